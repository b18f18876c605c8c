namespace Yang.Core

/// What an edit does to a node (RFC 6241 section 7.2).
[<Struct; RequireQualifiedAccess>]
type internal EditOperation =
    | Merge
    | Replace
    | Create
    | Delete
    | Remove
    /// The default operation `none`: the node is left as it is, and only leads to nodes with an operation of their own.
    | None

    member this.Deletes: bool = this.IsDelete || this.IsRemove

/// Raised by the editor at the node of the edit that cannot be applied.
[<Sealed>]
type internal EditFailure(at: Cursor, culprit: Culprit, problem: Problem) =
    inherit System.Exception(problem.Message)
    member _.Finding: Finding = { Finding.Of(at, problem) with Culprit = culprit }

/// Reads and builds the content of an edit-config: data whose annotations carry `operation`, `insert`, `key` and
/// `value`.
module internal Edits =
    /// The node's own operation, or else the one that it inherits.
    let operationOf (inherited: EditOperation) (edit: Datum) : EditOperation =
        match Metadata.find Metadata.operation edit |> Option.map _.Text with
        | Some "merge" -> EditOperation.Merge
        | Some "replace" -> EditOperation.Replace
        | Some "create" -> EditOperation.Create
        | Some "delete" -> EditOperation.Delete
        | Some "remove" -> EditOperation.Remove
        | _ -> inherited

    /// Whether an annotation tells the editor what to do, and so is not stored.
    let isDirective (annotation: Annotation) : bool = List.exists (Lookup.same annotation) Metadata.directives

    /// Whether the edit returns the node to its default (RFC 6243 section 4.5.2).
    let resets (edit: Datum) : bool =
        Metadata.find Metadata.defaultTag edit |> Option.exists (fun tag -> tag.Text = "true")

    /// Whether the edit returns the node to its default, or a descendant that is reached through non-presence
    /// containers.
    let rec resetsWithin (inherited: EditOperation) (node: SchemaNode) (edit: Datum) : bool =
        let operation = operationOf inherited edit
        match edit with
        | _ when operation.Deletes -> false
        | :? ListValue as list -> node.Kind.IsLeafList && Array.exists resets list.Entries
        | :? ObjectValue as target ->
            node.IsNonPresenceContainer
            && target.Members |> Array.exists (fun one -> resetsWithin operation one.Node one.Value)
        | _ -> resets edit

    /// Whether the edit of an entry can move it: by `insert`, or by deleting it and creating it again.
    let repositions (edit: Datum) : bool =
        (Metadata.find Metadata.insert edit).IsSome || (operationOf EditOperation.Merge edit).Deletes

    /// The keys of the entry before or after which this entry is to be inserted.
    let pointOf (at: Cursor) : Scalar[] option =
        Metadata.find (if at.Node.Kind.IsLeafList then Metadata.value else Metadata.key) at.Value
        |> Option.map (fun point ->
            match point.Data with
            | :? KeyPredicates as predicates ->
                match predicates.Step.Selector with
                | Selector.Keys keys -> keys
                | _ -> [||]
            | _ -> [| point |])

    /// Sets a directive, such as `operation`, on a node of an edit.
    let direct (annotation: Annotation) (text: string) (edit: Datum) : Datum =
        Content.annotate annotation (Some(Scalars.ofText text)) edit

    /// Sets the `key` or `value` attribute, which names the entry that an `insert` refers to.
    let pointAt (list: SchemaNode) (keys: Scalar[]) (edit: Datum) : Datum =
        if list.Kind.IsLeafList then
            Content.annotate Metadata.value (Some(Scalars.withNotes Scalars.noNotes keys[0])) edit
        else
            let predicates = KeyPredicates { Node = list; Selector = Selector.Keys keys }
            Content.annotate Metadata.key (Some(Scalars.ofData Builtins.text.MemberTypes[0] predicates)) edit

    /// An entry with nothing but these keys.
    let entryOf (list: SchemaNode) (keys: Scalar[]) : Datum =
        let plain = keys |> Array.map (Scalars.withNotes Scalars.noNotes)
        if list.Kind.IsLeafList then
            plain[0]
        else
            ObjectValue.Create(
                Array.map2 (fun node key -> { Node = node; Value = key }) list.Keys plain,
                Scalars.noNotes
            )

    /// Whether the edit stores data in the node. It does not if it only passes through the node or deletes.
    let rec writes (inherited: EditOperation) (node: SchemaNode) (edit: Datum) : bool =
        let operation = operationOf inherited edit
        match edit with
        | _ when operation.Deletes || resets edit -> false
        | :? ListValue as list -> list.Entries |> Array.exists (writes operation node)
        | :? ObjectValue as target when
            operation.IsNone || (node.IsNonPresenceContainer && (Content.instances target).Length > 0)
            ->
            target.Members |> Array.exists (fun one -> writes operation one.Node one.Value)
        | _ -> not operation.IsNone

    /// Whether the edit of a whole document stores data in the node at the end of the steps.
    let rec writesAt (inherited: EditOperation) (steps: RouteStep list) (edit: Datum) : bool =
        let operation = operationOf inherited edit
        match steps, edit with
        | step :: rest, (:? ObjectValue as target) when not operation.Deletes ->
            match target.Find step.Node, step.Selector with
            | null, _ -> false
            | value, _ when rest.IsEmpty -> writes operation step.Node value
            | (:? ListValue as list), Selector.Keys keys ->
                list.FindAll keys |> List.exists (fun index -> writesAt operation rest list[index])
            | :? ListValue, _ -> true
            | value, _ -> writesAt operation rest value
        | _ -> false

    /// The faults that an edit has regardless of the document (RFC 7950 section 8.3.1). Choices and `max-elements` are
    /// checked later, since an edit may delete some nodes and create others.
    let faults (root: Instance) (operation: EditOperation) (edit: Datum) : Finding[] =
        let rules =
            { Validator.rulesFor DocumentType.Edit ValidationScope.Syntax System.Threading.CancellationToken.None with
                ConfigOnly = root.DocumentType.IsConfigOnly
            }
        let checks, top = Checks rules, Cursor(null, root.Schema, edit, -1)
        Walker(checks, true).Instance(top, Plans.ofNode root.Schema)
        if edit.Has Traits.Excused then
            checks.Found.AddRange(Replacements.findings operation.IsReplace top)
        checks.Found
        |> Seq.filter (fun { Problem = problem } ->
            problem.IsError
            && problem.Code <> ErrorCodes.MultipleCases
            && problem.Code <> ErrorCodes.TooManyElements)
        |> Array.ofSeq

    /// The route to the node that a finding is about.
    let stepsOf (finding: Finding) : RouteStep[] =
        Array.append
            (AccessibleTree.steps finding.At)
            [| for node in Option.toList finding.Member -> { Node = node; Selector = Selector.Whole } |]
