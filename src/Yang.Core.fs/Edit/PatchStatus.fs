namespace Yang.Core

/// The outcome of a YANG Patch, which can be written as its `yang-patch-status`.
[<Sealed>]
type PatchStatus internal (model: Model, patch: YangPatch, outcome: PatchOutcome) =
    let edits = Array.ofList patch.Edits
    let errors =
        match outcome.Result with
        | Ok _ -> []
        | Error all -> all

    /// The new root, or the errors. Each names the edit that caused it, and has that edit's place in the patch.
    member val Result: Result<Instance, Diagnostic list> =
        let named (number: int, problem: Problem) =
            if number < 0 then
                problem
            else
                { problem with
                    Message = $"{edits[number]}: {problem.Message}"
                    Position = Some edits[number].Position
                }
        outcome.Result |> Result.mapError (List.map named) |> Diagnostics.ofResults

    /// The edits that failed, or that made the result invalid.
    member _.FailedEdits: PatchEdit list =
        errors |> List.map fst |> List.distinct |> List.choose (fun number -> Array.tryItem number edits)

    member internal _.Print(format: DataFormat) : string =
        let byEdit =
            errors
            |> List.groupBy fst
            |> Map.ofList
            |> Map.map (fun _ all -> PatchWriter.errors (List.map snd all))
        let statusOf (number: int) =
            [
                PatchPart.Text("edit-id", edits[number].Id)
                defaultArg (byEdit.TryFind number) (PatchPart.Flag "ok")
            ]
        PatchWriter.print
            model
            format
            "yang-patch-status"
            [
                PatchPart.Text("patch-id", patch.Id)
                yield! Option.toList (if errors.IsEmpty then Some(PatchPart.Flag "ok") else byEdit.TryFind -1)
                if errors |> List.exists (fun (number, _) -> number >= 0) then
                    PatchPart.Container("edit-status", [ PatchPart.List("edit", Seq.init outcome.Reached statusOf) ])
            ]
