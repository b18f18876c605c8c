namespace Yang.Core

open System.Xml

/// What an edit-config does to nodes that name no operation (RFC 6241 section 7.2).
[<Struct; RequireQualifiedAccess>]
type DefaultOperation =
    | Merge
    /// The edit replaces the whole document.
    | Replace
    /// Nodes without an operation must exist, and are left as they are.
    | None

/// Applies the edit-config of NETCONF (RFC 6241 section 7.2, RFC 7950 sections 8.2 and 8.3).
module internal EditConfigs =
    /// The `default-operation` of an `edit-config` element, which may be inside an `rpc`.
    let defaultOperationIn (reader: XmlReader) : DefaultOperation option =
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
                        ErrorCodes.InvalidValue
                        $"the default-operation {Names.quote other} is not one of merge, replace, none"
                ))

    /// Gives each problem that lacks a position the position in the edit of its node. If the edit lacks only the last
    /// step of the path, the position is that of the parent.
    let private positionIn (edit: Instance) (problems: Problem list) : Problem list =
        let rec locationOf (value: Datum) (steps: RouteStep list) =
            match steps, value with
            | step :: rest, (:? ObjectValue as target) ->
                match target.Find step.Node, step.Selector with
                | null, _ -> if rest.IsEmpty then Some [] else None
                | (:? ListValue as list), Selector.Keys keys ->
                    List.tryLast (list.FindAll keys)
                    |> Option.bind (fun index ->
                        locationOf list[index] rest |> Option.map (fun below -> struct (step.Node, index) :: below))
                | inner, _ -> locationOf inner rest |> Option.map (fun below -> struct (step.Node, -1) :: below)
            | _ -> if steps.IsEmpty then Some [] else None
        let locations =
            problems
            |> List.map (fun problem ->
                problem.Path
                |> Option.filter (fun _ -> problem.Position.IsNone)
                |> Option.bind (Paths.instanceId edit.Model >> Result.toOption)
                |> Option.bind (fun route -> locationOf edit.Datum (List.ofArray route.Steps))
                |> Option.filter (List.isEmpty >> not))
        match edit.Context.Source with
        | Some(read, locate) when Lookup.same read edit.Datum && List.exists Option.isSome locations ->
            let positions = locate [| for steps in locations -> { Steps = defaultArg steps []; Anomaly = -1 } |]
            List.mapi2
                (fun index (problem: Problem) (location: _ option) ->
                    if location.IsSome then { problem with Position = positions[index] } else problem)
                problems
                locations
        | _ -> problems

    /// The root of `document` after the edit, or the errors.
    let apply
        (settings: EditSettings)
        (defaultOperation: DefaultOperation)
        (edit: Instance)
        (document: Instance)
        : Result<Instance, Problem list> =
        let before = Zipper.top document
        let content =
            Problem.attempt (fun () -> Rebinding.document before.Model edit)
            |> Result.defaultValue (Zipper.top edit)
        let operation =
            match defaultOperation with
            | DefaultOperation.Merge -> EditOperation.Merge
            | DefaultOperation.Replace -> EditOperation.Replace
            | DefaultOperation.None -> EditOperation.None
        let finish (edited: Instance) =
            let after, written =
                WhenDeletion.apply
                    (fun steps -> Edits.writesAt operation (List.ofArray steps) content.Datum)
                    before
                    edited
            EditSteps.authorizeSideEffects settings before edited after
            |> Result.bind (fun () ->
                match
                    (if written.Length > 0 then
                         Some written
                     else
                         EditSteps.rejection settings after |> Option.map _.Findings)
                with
                | None -> Ok after
                | Some findings -> Error(EditSteps.errorsFor settings after findings))
        Problem.guard (fun () ->
            EditSteps.requireDatastore before
            if
                not (Lookup.same content.Schema before.Schema)
                || Validator.isMessage content.DocumentType content.Datum
            then
                Problem.refuse (Problem.error ErrorCodes.InvalidChange "the edit is not data of the document's model")
            EditSteps.authorizedEdit settings operation content.Context content.Datum before)
        |> Result.bind (Result.bind finish)
        |> Result.mapError (positionIn content)
