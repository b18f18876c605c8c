namespace Yang.Core

open System.Xml.Linq

/// The filters of NETCONF and RESTCONF. They select only what is stored, so add defaults first to have them too.
[<RequireQualifiedAccess>]
module Filter =
    /// The part of the whole document that a subtree filter selects (RFC 6241 section 6). The filter is the children
    /// of the element.
    let subtree (filter: XElement) (document: Instance) : Instance =
        PartialDocuments.ofRoot (NetconfFilters.subtree Selection.keep filter) document

    /// The part of the whole document that an XPath filter selects (RFC 6241 section 8.9). A prefix is one that is
    /// declared at the element, or else a module's name.
    let xpath
        (declarations: XElement option)
        (select: string)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () ->
            PartialDocuments.ofRoot (NetconfFilters.xpath Selection.keep declarations select) document)

    let private ofElement
        (keep: Cursor -> Cursor seq -> Datum)
        (filter: XElement)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        let attribute (name: string) =
            filter.Attributes()
            |> Seq.tryFind (fun one -> one.Name.LocalName = name && not one.IsNamespaceDeclaration)
            |> Option.map _.Value
        let wrong (tag: string) (message: string) =
            Diagnostics.fail { Problem.error ErrorCodes.InvalidFilter message with ErrorTag = Some tag }
        match defaultArg (attribute "type") "subtree", attribute "select" with
        | "subtree", _ -> Ok(PartialDocuments.ofRoot (NetconfFilters.subtree keep filter) document)
        | "xpath", Some select ->
            Diagnostics.guard (fun () ->
                PartialDocuments.ofRoot (NetconfFilters.xpath keep (Some filter) select) document)
        | "xpath", None -> wrong "missing-attribute" "an XPath filter needs the attribute 'select'"
        | other, _ -> wrong "bad-attribute" $"a filter's type is 'subtree' or 'xpath', not {Names.quote other}"

    /// The part of the whole document that a NETCONF `filter` element of either type selects.
    let netconf (filter: XElement) (document: Instance) : Result<Instance, Diagnostic list> =
        ofElement Selection.keep filter document

    /// Like `netconf`, with only some levels of each selected node, which is itself level 1 (`max-depth` of RFC 8526).
    let netconfToDepth (levels: int) (filter: XElement) (document: Instance) : Result<Instance, Diagnostic list> =
        ofElement (MaxDepth.keep (max levels 1)) filter document

    /// Rewrites an XPath filter for a server, to which a name without a prefix is in no namespace. A prefix is one of
    /// `declared`, or else a module's name or own prefix, and a name without one is in the module of the step before
    /// it. The result is the expression, the prefixes to declare with their URIs, and a warning for the names whose
    /// namespace stays unknown.
    let qualifyXPath
        (model: Model)
        (declared: (string * string) list)
        (select: string)
        : string * (string * string) list * Diagnostic list =
        let text, declarations, warnings = XPathFilterText.forXml model declared select
        text, declarations, Diagnostics.ofProblems warnings

    /// The node with only the configuration below it, or only the state and the keys that locate it.
    let content (wanted: ContentType) (focus: Instance) : Instance =
        match wanted with
        | ContentType.All -> focus
        | ContentType.Config -> PartialDocuments.make (RestconfFilters.config focus.Datum) focus
        | ContentType.State when focus.Schema.IsState -> focus
        | ContentType.State -> PartialDocuments.make (RestconfFilters.state focus.Datum) focus

    /// Applies RESTCONF's `depth` and `fields` parameters to the node (RFC 8040 section 4.8). The node itself has depth
    /// 1, as do the selected fields and their ancestors.
    let restconf (depth: int option) (fields: string option) (focus: Instance) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () ->
            match depth, fields with
            | Some levels, _ when levels < 1 || levels > 65535 ->
                Problem.refuse (
                    Problem.error ErrorCodes.InvalidFilter $"the depth must be from 1 to 65535, not {levels}"
                )
            | _, Some text ->
                PartialDocuments.make
                    (RestconfFilters.fields depth (RestconfFilters.parseFields focus.Schema text) focus.Datum)
                    focus
            | Some levels, None -> PartialDocuments.make (RestconfFilters.depth levels focus.Datum) focus
            | None, None -> focus)
