/// Binds a path in any of the forms that people write: a resource identifier, an instance identifier as errors print
/// it, or a gNMI path. A module may be left out, of a step or of an identity in a key, wherever only one fits.
module internal Yang.Core.Paths

open Yang.Core.RouteSyntax

/// Adds its module to each segment that lacks one, where only one module has a node of that name.
let private qualified (start: SchemaNode) (segments: Segment list) : Segment list =
    let qualify (parent: SchemaNode option) (segment: Segment) =
        let prefix, name = nameOf segment
        let written = Option.fold (fun name prefix -> prefix + ":" + name) name prefix
        let found =
            match parent |> Option.map (fun parent -> Routes.byMemberName parent written, parent.MembersNamed name) with
            | Some([||], namesakes) when prefix.IsNone && namesakes.Length > 0 ->
                match Array.distinctBy (fun (node: SchemaNode) -> node.Owner.Name) namesakes with
                | [| only |] -> Some only
                | several ->
                    Problem.error ErrorCodes.InvalidRoute $"more than one module has a '{name}' there"
                    |> Problem.hint (
                        Some("write one of " + Names.commaList (several |> Seq.map (_.QualifiedName >> string)))
                    )
                    |> Problem.refuse
            | Some(exact, _) -> Array.tryHead exact
            | None -> None
        let owner = found |> Option.map _.Owner.Name |> Option.orElse prefix
        match segment with
        | Predicated(_, _, predicates) -> Predicated(owner, name, predicates), found
        | Resource(_, _, values) -> Resource(owner, name, values), found
    fst (List.mapFold qualify (Some start) segments)

/// The context for the keys of a path. An identity needs no module, and the tolerated kinds apply.
let keyContext (model: Model) (tolerated: Tolerance list) (start: SchemaNode) : ValueContext =
    let valueContext = model.JsonContext start
    valueContext.FallbackKeyParser <-
        fun dataType key ->
            match Misnamed.identity valueContext Form.Lexical dataType key with
            | Some(value, _) when (unbox<Identity> value.Data).Module.IsImplemented && not (key.Contains ':') ->
                Some value
            | _ ->
                Some(TolerantValues.read tolerated valueContext Form.Lexical dataType key)
                |> Option.filter (_.IsBad >> not)
    valueContext

/// The route of a path that starts at an instance of `start`. The tolerated kinds apply to the values of its keys.
let parse (model: Model) (tolerated: Tolerance list) (start: SchemaNode) (text: string) : Route =
    let valueContext = keyContext model tolerated start
    Problem.attempt (fun () -> Routes.bind valueContext false start (qualified start (Problem.orRefuse (path text))))
    |> Result.mapError (fun problem ->
        if text.StartsWith("/restconf/", System.StringComparison.Ordinal) then
            Problem.hint (Some "a path starts below /restconf/data or /restconf/operations; leave that out") problem
        else
            problem)
    |> Result.defaultWith (Problem.on text >> Problem.refuse)

/// The root, and the data node of each step of a path. Keys are optional, and are not checked.
let schemaNodes (model: Model) (text: string) : SchemaNode list =
    let step (parent: SchemaNode) (segment: Segment) =
        let prefix, name = nameOf segment
        let written = Option.fold (fun name prefix -> prefix + ":" + name) name prefix
        defaultArg (parse model [] parent ("/" + written)).Target parent
    path text |> Problem.orRefuse |> List.scan step model.Schema

/// Refuses an ignore rule with a misspelt path: one that starts in the model but has a step that the model lacks. A
/// path that starts in another model is accepted and matches nothing. In a rule for `unknown-member`, the last step is
/// not checked.
let checkIgnored (model: Model) (rule: IgnoreRule) : unit =
    let known =
        if rule.Code = ErrorCodes.UnknownMember then
            List.truncate (rule.Steps.Length - 1) rule.Steps
        else
            rule.Steps
    let descend (parents: SchemaNode list) (owner: string option, name: string) =
        match
            [
                for parent in parents do
                    for node in parent.MembersNamed name do
                        if Option.forall ((=) node.Owner.Name) owner then
                            node
            ]
        with
        | [] when
            parents
            |> List.exists (fun parent ->
                owner
                |> Option.fold
                    (fun _ name -> model.Set.Named name |> Option.exists _.IsImplemented)
                    (not parent.Kind.IsRoot))
            ->
            let problem, _ = Routes.noMember parents.Head name name Routes.jsonSpelling
            Problem.refuse
                { Problem.error
                      ErrorCodes.InvalidRoute
                      $"the path of the ignore rule '{rule}' is wrong: {problem.Message}" with
                    Hint = problem.Hint
                }
        | found -> found
    List.fold descend [ model.Schema ] known |> ignore

let private bind
    (model: Model)
    (start: SchemaNode)
    (text: string)
    (parsed: Result<RouteSyntax.Segment list, Problem>)
    : Result<Route, Problem> =
    Problem.attempt (fun () -> Routes.bind (model.JsonContext start) false start (Problem.orRefuse parsed))
    |> Result.mapError (Problem.on text)

/// The route of a RESTCONF resource identifier that starts at an instance of `start`.
let resourceId (model: Model) (start: SchemaNode) (text: string) : Result<Route, Problem> =
    bind model start text (RouteSyntax.resourceId text)

/// The route of an instance identifier in the form of RFC 7951.
let instanceId (model: Model) (text: string) : Result<Route, Problem> =
    bind model model.Schema text (if text = "/" then Ok [] else RouteSyntax.instanceId text)
