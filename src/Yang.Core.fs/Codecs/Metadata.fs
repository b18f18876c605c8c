namespace Yang.Core

/// The value of `yang:key`: the keys of a list entry.
[<Sealed>]
type internal KeyPredicates(step: RouteStep) =
    member _.Step: RouteStep = step
    /// The predicates as text. `write` prints a route, from which the node's name is then removed.
    member _.Spell(write: RouteStep[] -> string) : string =
        let text = write [| step |]
        text.Substring(max 0 (text.IndexOf '['))
    override this.ToString() : string = this.Spell RouteText.json

/// Annotations in documents: those of the model, and those that NETCONF defines without an `md:annotation`.
module internal Metadata =
    let private builtin
        (owner: string)
        (uri: string)
        (prefix: string)
        (dataType: DataType)
        (name: string)
        : Annotation =
        Annotation({ Module = owner; Name = name }, uri, prefix, dataType, None)

    let operation: Annotation = builtin "ietf-netconf" XmlText.Netconf "nc" Builtins.text "operation"
    let insert: Annotation = builtin "yang" XmlText.Yang "yang" Builtins.text "insert"
    let key: Annotation = builtin "yang" XmlText.Yang "yang" Builtins.text "key"
    let value: Annotation = builtin "yang" XmlText.Yang "yang" Builtins.text "value"
    let defaultTag: Annotation =
        builtin
            "ietf-netconf-with-defaults"
            "urn:ietf:params:xml:ns:netconf:default:1.0"
            "wd"
            (Builtins.plain "boolean").Value
            "default"
    let defaultTagValue: Scalar = Scalar(defaultTag.Type.MemberTypes[0], "true", 1L, Traits.Plain, Scalars.noNotes)

    /// The attributes by which an edit says what to do.
    let directives: Annotation list = [ operation; insert; key; value ]

    /// The annotations that a document of this type may have.
    let known (model: Model) (kind: DocumentType) : Annotation list =
        (if kind.IsEdit then directives else []) @ model.Annotations @ [ defaultTag ]

    /// The value that an instance has for an annotation.
    let find (annotation: Annotation) (enclosing: Datum) : Scalar option =
        enclosing.Notes.Annotations
        |> List.tryPick (fun (one, content) -> if Lookup.same one annotation then Some content else None)

    /// The error for an annotation that is not among `all`. `shown` is its name as the document wrote it.
    let unknown (all: Annotation list) (shown: string) : Problem =
        let near = Names.nearestBy (fun (one: Annotation) -> one.Name.Name) (Names.local shown) all
        Problem.error ErrorCodes.UnknownAnnotation $"there is no annotation {Names.quote shown}"
        |> Problem.advise (
            match near with
            | Some one when string one = shown ->
                Hints.ofText $"its prefix must stand for the namespace '{one.Namespace}'"
            | Some one -> Hints.ofText (Names.didYouMean (string one))
            | None -> [ Words "implement the module that defines it with "; Hints.implementModule ]
        )

    /// Parses the value of an annotation on an instance of `node`. Invalid text gives a bad scalar.
    let parse
        (valueContext: ValueContext)
        (form: Form)
        (node: SchemaNode)
        (annotation: Annotation)
        (text: string)
        : Scalar =
        let bad (message: string) = Scalars.bad text None (Problem.error ErrorCodes.InvalidValue message)
        let oneOf (words: string list) =
            if List.contains text words then
                Scalars.ofText text
            else
                bad $"{Names.quote text} is not one of {Names.commaList words}"
        if Lookup.same annotation operation then
            oneOf [ "merge"; "replace"; "create"; "delete"; "remove" ]
        elif Lookup.same annotation insert then
            oneOf [ "first"; "last"; "before"; "after" ]
        elif Lookup.same annotation value then
            ValueFaults.parse
                valueContext
                Form.Lexical
                (if node.Kind.IsLeafList then node.DataType else Builtins.text)
                text
        elif Lookup.same annotation key then
            match
                RouteSyntax.keyPredicates text
                |> Result.bind (fun all -> Problem.attempt (fun () -> Routes.selector valueContext false node all))
            with
            | Ok(Selector.Keys _ as selector) ->
                Scalars.ofData Builtins.text.MemberTypes[0] (KeyPredicates { Node = node; Selector = selector })
            | Ok _ -> bad "expected the keys of an entry, as [name='value']"
            | Error problem -> bad problem.Message
        elif Lookup.same annotation defaultTag then
            ValueFaults.parse
                valueContext
                Form.Lexical
                annotation.Type
                (if text = "1" then "true"
                 elif text = "0" then "false"
                 else text)
        else
            ValueFaults.parse valueContext form annotation.Type text
            |> UnionMembers.flag valueContext annotation.Type

    /// The fault in an edit's `insert` attribute, if it has one (RFC 7950 sections 7.7.9, 7.8.6 and 8.3.1).
    let insertFault (node: SchemaNode) (annotations: (Annotation * Scalar) list) (offset: int) : Anomaly option =
        let inline given (wanted: Annotation) =
            if annotations.IsEmpty then
                None
            else
                annotations |> List.tryFind (fst >> Lookup.same wanted) |> Option.map snd
        let anchor = if node.Kind.IsList then key else value
        let about (annotation: Annotation) (problem: Problem) =
            Some { Scalars.anomaly problem offset with Annotation = annotation.Name.Name }
        match given insert with
        | Some _ when not node.IsUserOrdered ->
            about
                insert
                (Problem.error
                    ErrorCodes.UnknownAnnotation
                    $"{Nodes.describe node} is not ordered by user, and so takes no 'insert'")
        | Some place when (place.Text = "before" || place.Text = "after") && (given anchor).IsNone ->
            let message = $"insert=\"{place.Text}\" needs '{anchor.Name.Name}' to name an entry"
            about anchor { Problem.error ErrorCodes.InvalidAnnotation message with ErrorTag = Some "missing-attribute" }
        | _ -> None
