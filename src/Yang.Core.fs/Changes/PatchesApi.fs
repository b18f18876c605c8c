namespace Yang.Core

open System
open System.Xml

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

/// Reads and applies YANG Patches (RFC 8072).
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module YangPatch =
    /// Whether the bytes begin as a YANG Patch does, in either encoding.
    let isPatch (bytes: ReadOnlyMemory<byte>) : bool =
        Problem.attempt (fun () -> PatchReader.isPatch Limits.Default "" (Decoding.document "" bytes))
        |> Result.defaultValue false

    /// The patch in JSON or XML. `name` is the file's name in diagnostics.
    let parseBytes (limits: Limits) (name: string) (bytes: ReadOnlyMemory<byte>) : Result<YangPatch, Diagnostic list> =
        Diagnostics.guard (fun () -> PatchReader.read limits name bytes)

    /// The patch in a JSON or XML text.
    let parse (text: string) : Result<YangPatch, Diagnostic list> =
        parseBytes Limits.Default "patch" (Decoder.bytesOf text)

    /// Applies the edits in order, with their targets starting at `resource`. Other cases of a choice and nodes whose
    /// `when` turned false are deleted.
    let applyWith (options: ChangeOptions) (patch: YangPatch) (resource: Instance) : PatchStatus =
        PatchStatus(resource.Model, patch, Patching.apply options patch resource)

    /// The root of the document after the patch, whose targets start at `resource`, if the result is valid.
    let apply (patch: YangPatch) (resource: Instance) : Result<Instance, Diagnostic list> =
        (applyWith ChangeOptions.Default patch resource).Result

    /// The `yang-patch-status` reply.
    let printStatus (format: DataFormat) (status: PatchStatus) : string = status.Print format

/// Applies the text of a change, whichever kind it is.
[<RequireQualifiedAccess>]
module Change =
    /// The `default-operation` of an `edit-config` element, which may be inside an `rpc`.
    let private defaultOperationIn (reader: XmlReader) : DefaultOperation option =
        let mutable found = None
        while not reader.EOF do
            let isOwn = reader.NamespaceURI = XmlText.Netconf || reader.NamespaceURI = ""
            if
                reader.NodeType <> XmlNodeType.Element
                || (isOwn && (reader.LocalName = "rpc" || reader.LocalName = "edit-config"))
            then
                reader.Read() |> ignore
            elif isOwn && reader.LocalName = "default-operation" then
                found <- Some(reader.ReadElementContentAsString().Trim())
            else
                reader.Skip()
        found
        |> Option.map (function
            | "merge" -> DefaultOperation.Merge
            | "replace" -> DefaultOperation.Replace
            | "none" -> DefaultOperation.None
            | other ->
                Problem.refuse (
                    Problem.error
                        Codes.InvalidValue
                        $"the default-operation {Names.quote other} is not one of merge, replace, none"
                ))

    /// The root of the document after a YANG Patch, whose targets start at `focus`, or after an edit-config in XML or
    /// JSON. An edit-config takes `defaultOperation` if that is given, or else its own. `name` is the file's name in
    /// diagnostics.
    let applyBytes
        (options: ChangeOptions)
        (defaultOperation: DefaultOperation option)
        (name: string)
        (bytes: ReadOnlyMemory<byte>)
        (focus: Instance)
        : Result<Instance, Diagnostic list> =
        let model = focus.Model
        if YangPatch.isPatch bytes then
            YangPatch.parseBytes model.Limits name bytes
            |> Result.bind (fun patch -> (YangPatch.applyWith options patch focus).Result)
        else
            let reading =
                { ReadOptions.Default with
                    Type = DocumentType.Edit
                    Name = name
                    Cancellation = options.Cancellation
                }
            let settings = ReadSettings(reading, focus.Context.Allowances.ForEdits, None)
            let own () =
                let utf8 = Decoding.document name bytes
                if Decoder.isXml utf8 then Decoder.withXml model.Limits name utf8 defaultOperationIn else None
            Document.load model settings (DocumentSource.Bytes bytes)
            |> Result.bind (fun edit ->
                Diagnostics.guard (fun () -> defaultOperation |> Option.orElseWith own)
                |> Result.bind (fun operation ->
                    EditConfig.applyWith options (defaultArg operation DefaultOperation.Merge) edit focus))

    /// Like `applyBytes`, for a text.
    let applyWith (options: ChangeOptions) (text: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        applyBytes options None "change" (Decoder.bytesOf text) focus

    /// The root of the document after the YANG Patch or edit-config in the text, if the result is valid.
    let apply (text: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        applyWith ChangeOptions.Default text focus
