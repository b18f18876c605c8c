/// Writes an XPath filter as a NETCONF server needs it (RFC 6241 section 8.9.1).
module internal Yang.Core.XPathFilterText

open System.Collections.Generic

/// The names of elements that have no declared prefix, and so match nothing. Text that does not parse is left to the
/// server.
let private unresolvedIn (limits: Limits) (isDeclared: string -> bool) (text: string) : string list =
    let found = ResizeArray()
    let visit (expression: XPathExpr) =
        match expression with
        | XPathExpr.Path(_, steps) ->
            for step in steps do
                match step.Test with
                | XPathTest.Name(None, name) when not step.Axis.IsAttribute -> found.Add name
                | XPathTest.Name(Some prefix, name) when not (isDeclared prefix) -> found.Add $"{prefix}:{name}"
                | _ -> ()
        | _ -> ()
    XPathParser.parse limits text |> Result.iter (XPathExprs.iterate visit)
    List.distinct (List.ofSeq found)

/// The expression with a prefix on every name whose module is known, the prefixes to declare, and a warning for the
/// other names.
let forXml
    (model: Model)
    (given: (string * string) list)
    (select: string)
    : string * (string * string) list * Problem list =
    let declarations = Dictionary<string, string>(dict given)
    let declared (prefix: string) =
        match given |> List.tryFind (fun (one, _) -> one = prefix), model.Set.Named prefix with
        | Some(_, uri), owner ->
            // The reader renames a prefix that is a module's name but stands for an unknown namespace.
            let name = model.Set.WithNamespace uri |> Option.orElse owner |> Option.map _.Name
            Some(Namespace(uri, name, prefix))
        | None, Some owner -> Some(Namespaces.ofModule owner)
        | None, None ->
            match model.Modules |> List.filter (fun one -> one.Prefix = prefix) |> List.distinctBy _.Name with
            | [ only ] -> Some(Namespaces.ofModule only)
            | _ -> None
    // Some servers ignore declarations and know only each module's own prefix, so that is tried first.
    let prefixOf (space: Namespace) =
        let isFree (prefix: string) =
            prefix <> "xml"
            && prefix <> "xmlns"
            && (declarations.TryAdd(prefix, space.Uri) || declarations[prefix] = space.Uri)
        if Namespaces.isStandIn space then
            space.Prefix
        else
            Seq.initInfinite (fun index -> if index = 0 then space.Prefix else $"{space.Prefix}{index}")
            |> Seq.find isFree
    let leafAt = (Routes.jsonContext model.Set model.Schema (fun () -> None)).LeafAt
    let read =
        XPathTextReader.Read({ Modules = model.Set; IsJson = true; Declared = declared; LeafAt = leafAt }, select)
    for prefix, uri in read.LiteralPrefixes do
        declarations.TryAdd(prefix, uri) |> ignore
    let text = read.InXml prefixOf
    text,
    [ for pair in declarations -> pair.Key, pair.Value ],
    [
        for name in unresolvedIn model.Limits declarations.ContainsKey text ->
            Problem.warning
                ErrorCodes.InvalidFilter
                $"the module of {Names.quote name} in the XPath filter is not known, so it may select nothing; write it as MODULE:NAME"
    ]
