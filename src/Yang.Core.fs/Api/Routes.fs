namespace Yang.Core

/// Parses and prints routes as RESTCONF resource identifiers and as instance identifiers. A route may end at a whole
/// list.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Route =
    /// The route of a resource identifier that starts at an instance of `start`.
    let parseRelative (model: Model) (start: SchemaNode) (text: string) : Result<Route, Diagnostic list> =
        Paths.resourceId model start text |> Diagnostics.ofResult
    /// The route of a resource identifier, such as `/m:top/list=a%2Cb,2/leaf`.
    let parseResourceId (model: Model) (text: string) : Result<Route, Diagnostic list> =
        parseRelative model model.Schema text

    /// The route of an instance identifier as RFC 7951 writes it, such as `/m:top/list[key='a']/leaf`.
    let parseInstanceId (model: Model) (text: string) : Result<Route, Diagnostic list> =
        Paths.instanceId model text |> Diagnostics.ofResult

    /// Like `parse`, for a path that starts at an instance of `start`. The tolerated kinds apply to the values of its
    /// keys.
    let parseWith
        (model: Model)
        (tolerated: Tolerance list)
        (start: SchemaNode)
        (text: string)
        : Result<Route, Diagnostic list> =
        Diagnostics.guard (fun () -> Paths.parse model tolerated start text)

    /// The route of a path in any form: a resource identifier, an instance identifier as errors print it, or a gNMI
    /// path such as `/top/list[key=a]/leaf`. A module may be left out wherever only one fits.
    let parse (model: Model) (text: string) : Result<Route, Diagnostic list> = parseWith model [] model.Schema text

    /// The resource identifier. An entry of a list without keys has none.
    let toResourceId (route: Route) : Result<string, Diagnostic list> =
        RouteText.resource route.Steps |> Diagnostics.ofResult

    /// The instance identifier. An entry whose key holds both kinds of quote has none.
    let toInstanceId (route: Route) : Result<string, Diagnostic list> =
        let unquotable (step: RouteStep) =
            match step.Selector with
            | Selector.Keys keys -> keys |> Array.exists (fun key -> key.Text.Contains '\'' && key.Text.Contains '"')
            | _ -> false
        match Array.tryFind unquotable route.Steps with
        | None -> Ok(route.ToString())
        | Some step ->
            [
                Problem.error
                    ErrorCodes.InvalidRoute
                    $"a key of '{step.Node.Name}' holds both kinds of quote, so it has no instance identifier"
                |> Problem.on (route.ToString())
                |> Problem.hint (Some "use its resource identifier")
            ]
            |> Diagnostics.ofProblems
            |> Error

    /// Each step's schema node, with the keys of an entry or the value of a leaf-list entry.
    let steps (route: Route) : (SchemaNode * Value list) list =
        [
            for step in route.Steps ->
                step.Node,
                (match step.Selector with
                 | Selector.Keys keys -> [ for key in keys -> PlainValues.ofScalar key ]
                 | _ -> [])
        ]

    /// Splits the route after the step for this schema node; none if it has no such step.
    let split (node: SchemaNode) (route: Route) : (Route * Route) option =
        (if node.Kind.IsRoot then
             Some -1
         else
             route.Steps |> Array.tryFindIndex (fun step -> Lookup.same step.Node node))
        |> Option.map (fun index -> Route route.Steps[..index], Route route.Steps[index + 1 ..])
