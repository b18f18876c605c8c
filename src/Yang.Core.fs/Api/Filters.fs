namespace Yang.Core

open System.Xml.Linq

/// The filters of NETCONF and RESTCONF. They select only what is stored, so add defaults first to have them too.
[<RequireQualifiedAccess>]
module Filter =
    /// The part of the whole document that a subtree filter selects (RFC 6241 section 6). The filter is the children
    /// of the element.
    let subtree (filter: XElement) (document: Instance) : Instance =
        PartialDocuments.ofRoot (NetconfFilters.subtree filter) document

    /// The part of the whole document that an XPath filter selects (RFC 6241 section 8.9). A prefix is one that is
    /// declared at the element, or else a module's name.
    let xpath
        (declarations: XElement option)
        (select: string)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () -> PartialDocuments.ofRoot (NetconfFilters.xpath declarations select) document)

    /// The part of the whole document that a NETCONF `filter` element of either type selects.
    let netconf (filter: XElement) (document: Instance) : Result<Instance, Diagnostic list> =
        let attribute (name: string) =
            filter.Attributes()
            |> Seq.tryFind (fun one -> one.Name.LocalName = name && not one.IsNamespaceDeclaration)
            |> Option.map _.Value
        let wrong (tag: string) (message: string) =
            Diagnostics.fail { Problem.error ErrorCodes.InvalidFilter message with ErrorTag = Some tag }
        match defaultArg (attribute "type") "subtree", attribute "select" with
        | "subtree", _ -> Ok(subtree filter document)
        | "xpath", Some select -> xpath (Some filter) select document
        | "xpath", None -> wrong "missing-attribute" "an XPath filter needs the attribute 'select'"
        | other, _ -> wrong "bad-attribute" $"a filter's type is 'subtree' or 'xpath', not {Names.quote other}"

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
