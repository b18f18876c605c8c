namespace Yang.Core

open System

/// The prefixes that one element declares for its value and attributes. They are chosen only here, on output.
[<Sealed>]
type internal XmlPrefixes() =
    let declared = ResizeArray<string * string>()
    let isTaken (prefix: string) = declared.Exists(fun (taken, _) -> taken = prefix)

    /// Declares a prefix that must not be renamed, because some text uses it. An empty URI reserves the prefix without
    /// declaring it.
    member _.Fix(prefix: string, uri: string) : unit =
        if not (isTaken prefix) then
            declared.Add((prefix, uri))

    /// Declares the prefixes that a value needs unchanged. Call it before `For` chooses any prefix.
    member this.FixFor(value: Scalar) : unit =
        match value.Data with
        | :? XPathText as xpath ->
            List.iter this.Fix xpath.LiteralPrefixes
            for space in xpath.Namespaces do
                if space.Uri = "" then
                    this.Fix(space.Prefix, "")
        | _ -> ()

    /// The prefix for a namespace. If the element has none for it yet, `wanted` is declared, with a number added if it
    /// is taken.
    member _.For(uri: string, wanted: string) : string =
        match declared |> Seq.tryFind (fun (prefix, known) -> known = uri && prefix <> "") with
        | _ when uri = "" -> wanted
        | _ when uri = XmlText.Xml -> "xml"
        | Some(prefix, _) -> prefix
        | None ->
            let stem = if wanted.StartsWith("xml", StringComparison.OrdinalIgnoreCase) then "_" + wanted else wanted
            let prefix =
                Seq.initInfinite (fun n -> if n = 0 then stem else stem + string n) |> Seq.find (isTaken >> not)
            declared.Add((prefix, uri))
            prefix

    member this.Name(owner: YangModule, name: string) : string = this.For(owner.Namespace, owner.Prefix) + ":" + name
    member this.Route(steps: RouteStep[]) : string =
        RouteText.predicated (fun node -> this.Name(node.Owner, node.DataName)) this.Text steps

    /// The value as XML spells it, not yet escaped.
    member this.Text(value: Scalar) : string =
        match value.Data with
        | :? Identity as identity -> this.Name(identity.Module, identity.Name)
        | :? Route as route -> this.Route route.Steps
        | :? XPathText as xpath -> xpath.InXml(fun space -> this.For(space.Uri, space.Prefix))
        | :? KeyPredicates as keys -> keys.Spell this.Route
        | :? Fault as fault when fault.ToString() = "" -> XmlText.escapeIllegal (defaultArg fault.Json "")
        | :? Fault -> XmlText.escapeIllegal value.Text
        | _ -> value.Text

    /// Each prefix with its URI. The empty prefix is the default namespace, and it alone may have no URI.
    member _.Declared: (string * string) list =
        [
            for prefix, uri in declared do
                if uri <> "" || prefix = "" then
                    prefix, uri
        ]

    static member Attributes(declarations: (string * string) list) : string =
        String.Concat
            [|
                for prefix, uri in declarations ->
                    XmlText.attribute (if prefix = "" then "xmlns" else "xmlns:" + prefix) uri
            |]

    member this.Declarations: string = XmlPrefixes.Attributes this.Declared
