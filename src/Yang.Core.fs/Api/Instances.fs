namespace Yang.Core

open System
open System.Threading

/// How an instance is validated. Start from `ValidateOptions.Default`.
[<NoEquality; NoComparison>]
type ValidateOptions =
    {
        Scope: ValidationScope
        /// The type of document whose rules apply. By default it is the type that the document was read as.
        Type: DocumentType option
        /// The data that an operation or notification refers to. Without it, its ancestors are taken to exist.
        Datastore: Instance option
        Cancellation: CancellationToken
    }

    /// Every rule of the document's own type.
    static member Default: ValidateOptions =
        {
            Scope = ValidationScope.All
            Type = None
            Datastore = None
            Cancellation = CancellationToken.None
        }

/// Moves in a document and edits it. Every function gives a new instance and leaves the old one as it was.
/// A value that breaks the schema is kept, and validation reports it.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Instance =
    let inline private moving
        ([<InlineIfLambda>] move: unit -> Result<Instance, Problem>)
        : Result<Instance, Diagnostic list> =
        try
            move () |> Diagnostics.ofResult
        with :? Refusal as refusal ->
            Diagnostics.fail refusal.Problem

    let private editing (focus: Instance) (edit: unit -> Instance) : Result<Instance, Diagnostic list> =
        try
            Ok(edit ())
        with :? Refusal as refusal ->
            Diagnostics.fail (
                if refusal.Problem.Path.IsSome then refusal.Problem else Problem.on focus.Path refusal.Problem
            )

    let private datumOf (focus: Instance) (node: SchemaNode) (single: bool) (value: Value) : Datum =
        PlainValues.toDatum (Reading.editJob focus) node single value

    /// The node's content as plain data, without annotations.
    let value (focus: Instance) : Value = PlainValues.ofDatum focus.Schema focus.Datum
    /// The node's content with its annotations, to be copied to a node of any document.
    let stored (focus: Instance) : Value = Value.Stored(StoredValue(focus.Model, focus.Schema, focus.Datum))
    /// The canonical text of a leaf or leaf-list entry; none for anything else.
    let text (focus: Instance) : string option =
        match focus.Datum with
        | :? Scalar as scalar -> Some scalar.Text
        | _ -> None
    /// The type of a leaf's value, which for a union is the member that accepted it. None for an invalid value.
    let valueType (focus: Instance) : DataType option =
        match focus.Datum with
        | :? Scalar as scalar when not scalar.IsBad -> Some scalar.MemberType.Type
        | _ -> None
    /// The entries of a list or leaf-list, or the members of an object.
    let children (focus: Instance) : Instance seq = Zipper.children focus
    /// The number of `children`.
    let count (focus: Instance) : int =
        match focus.Datum with
        | :? ListValue as list -> list.Count
        | :? ObjectValue as target -> target.Values.Length
        | _ -> 0
    /// Whether both nodes have the same content, annotations included. Order counts only in lists ordered by user or
    /// without keys.
    let contentEquals (other: Instance) (focus: Instance) : bool = Content.equal focus.Datum other.Datum

    /// The member with this JSON name.
    let child (name: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        moving (fun () -> Zipper.memberNamed name focus)

    /// The member with this JSON name, if it is there.
    let tryChild (name: string) (focus: Instance) : Instance option =
        if focus.Datum :? ObjectValue then
            Zipper.allowedIn focus.DocumentType (Routes.byMemberName focus.Schema name)
            |> Option.bind (fun node -> Zipper.tryChild node focus)
        else
            None

    /// The entry at an index from 0; a negative one counts from the end.
    let entry (index: int) (focus: Instance) : Result<Instance, Diagnostic list> =
        moving (fun () -> Zipper.entry index focus)
    /// The parent, with all edits so far; none at the root. The parent of an entry is its list.
    let tryUp (focus: Instance) : Instance option = Zipper.tryUp focus
    /// The parent, with all edits so far. The parent of an entry is its list.
    let up (focus: Instance) : Result<Instance, Diagnostic list> = moving (fun () -> Ok(Zipper.up focus))
    /// The root, with all edits so far.
    let top (focus: Instance) : Instance = Zipper.top focus
    /// The member with this JSON name in the same object as this node.
    let sibling (name: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        up focus |> Result.bind (child name)
    /// The entry before this one.
    let previous (focus: Instance) : Result<Instance, Diagnostic list> = moving (fun () -> Zipper.neighbour -1 focus)
    /// The entry after this one.
    let next (focus: Instance) : Result<Instance, Diagnostic list> = moving (fun () -> Zipper.neighbour 1 focus)

    let private scalarOf (focus: Instance) (leaf: SchemaNode) (value: Value) : Scalar =
        match datumOf focus leaf true value with
        | :? Scalar as scalar when leaf.IsTerminal -> scalar
        | _ -> Zipper.refuse ErrorCodes.WrongType focus $"{Nodes.describe leaf} has no value to look for"

    /// The entry with these keys, in the order of the list's `key`; for a leaf-list, with this value.
    let byKey (keys: Value list) (list: Instance) : Result<Instance, Diagnostic list> =
        moving (fun () ->
            let leaves = if list.Schema.Kind.IsLeafList then [| list.Schema |] else (Zipper.listOf list).Node.Keys
            if leaves.Length <> keys.Length then
                Error(
                    Zipper.fault
                        ErrorCodes.WrongType
                        list
                        $"{Zipper.describe list} has {leaves.Length} key(s), but {keys.Length} are given"
                )
            else
                Zipper.select (Selector.Keys(Array.map2 (scalarOf list) leaves (Array.ofList keys))) list)

    /// The first entry whose leaves have these values. The leaves need not be keys. Defaults are not considered.
    let lookUp (leaves: (string * Value) list) (list: Instance) : Result<Instance, Diagnostic list> =
        moving (fun () ->
            Zipper.listOf list |> ignore
            let wanted =
                [
                    for name, value in leaves ->
                        let leaf = Problem.orRefuse (Zipper.findNode name list) in leaf, scalarOf list leaf value
                ]
            EntrySearch.byLeaves wanted list)

    /// The instance that a route leads to from here.
    let goto (route: Route) (focus: Instance) : Result<Instance, Diagnostic list> =
        moving (fun () -> Zipper.goto route.Steps focus)

    let private stepsOf (path: string) (focus: Instance) : RouteStep[] =
        (Paths.parse focus.Model focus.Context.FaultPolicy.Tolerated focus.Schema path).Steps

    /// The instance that a path leads to from here, in any form that `Route.parse` takes.
    let gotoPath (path: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        moving (fun () -> Zipper.goto (stepsOf path focus) focus)

    /// The instance that a route leads to from here, or none if it is absent. A route that does not fit is an error.
    let find (route: Route) (focus: Instance) : Result<Instance option, Diagnostic list> =
        Diagnostics.guard (fun () -> PathEdits.find route.Steps focus)

    /// Like `find`, for a path in any form that `Route.parse` takes.
    let findPath (path: string) (focus: Instance) : Result<Instance option, Diagnostic list> =
        Diagnostics.guard (fun () -> PathEdits.find (stepsOf path focus) focus)

    /// Every stored leaf and leaf-list entry at or below the node, in document order.
    let leaves (focus: Instance) : Instance seq = PathEdits.leaves focus

    /// The value that a route leads to from here, if there is one.
    let peek (route: Route) (focus: Instance) : Value option = goto route focus |> Result.toOption |> Option.map value
    /// The route from the top to here.
    let route (focus: Instance) : Route = Route(Array.ofList (List.rev focus.Steps))

    /// The JSON pointer (RFC 6901) of the node.
    let rec jsonPointer (focus: Instance) : string =
        match focus.Parent with
        | null ->
            if focus.Schema.Kind.IsRoot then
                ""
            else
                "/" + focus.Schema.QualifiedName.ToString() + (if focus.EntryIndex >= 0 then "/0" else "")
        | parent -> jsonPointer parent + "/" + (if focus.EntryIndex >= 0 then string focus.EntryIndex else focus.Name)

    /// The same node, whose edits from now on are stamped with this time. The core has no clock of its own.
    let at (time: DateTimeOffset) (focus: Instance) : Instance = Zipper.atTime time.UtcTicks focus

    /// When the node or anything in it last changed; none if no time was ever given.
    let timestamp (focus: Instance) : DateTimeOffset option =
        match (if focus.Datum.Notes.Modified <> 0L then focus.Datum.Notes.Modified else focus.Context.ReadAt) with
        | 0L -> None
        | ticks -> Some(DateTimeOffset(ticks, TimeSpan.Zero))

    /// A RESTCONF entity-tag, with its quotes. It depends on content alone.
    let entityTag (focus: Instance) : string = Content.entityTag focus.Datum

    /// The node with new content.
    let update (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () -> Zipper.update (datumOf focus focus.Schema (focus.EntryIndex >= 0) value) focus)

    /// Sets the member of that name, whether or not it exists, and gives that member.
    let put (name: string) (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () ->
            Zipper.objectOf focus |> ignore
            let node = Problem.orRefuse (Zipper.findNode name focus)
            Zipper.put node (datumOf focus node false value) focus)

    /// The node with the value merged into it: members match by name and entries by key, and new entries go last.
    let merge (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () ->
            match Content.merge focus.Now focus.Datum (datumOf focus focus.Schema (focus.EntryIndex >= 0) value) with
            | same when Lookup.same same focus.Datum -> focus
            | merged -> Zipper.replace merged focus)

    /// Sets the value at the end of a route from here, and gives the new root. Missing ancestors are created with their
    /// keys, and with any leaf of an entry that its key refers to. The other cases of a choice are removed. An array
    /// sets a whole list or leaf-list.
    let set (route: Route) (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () -> PathEdits.set route.Steps value focus)

    /// Like `set`, for a path in any form that `Route.parse` takes.
    let setPath (path: string) (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () -> PathEdits.set (stepsOf path focus) value focus)

    /// Removes the node at the end of a route from here, and gives the new root. An absent node is no error.
    let remove (route: Route) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () -> PathEdits.remove route.Steps focus)

    /// Like `remove`, for a path in any form that `Route.parse` takes.
    let removePath (path: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () -> PathEdits.remove (stepsOf path focus) focus)

    /// Deletes the node, and gives its parent.
    let delete (focus: Instance) : Result<Instance, Diagnostic list> = editing focus (fun () -> Zipper.delete focus)

    let private insert (offset: int) (value: Value) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () ->
            Zipper.insert (focus.EntryIndex + offset) (datumOf focus focus.Schema true value) (Zipper.listAbove focus))

    /// Inserts an entry just before this one, and gives the new entry.
    let insertBefore (value: Value) (entry: Instance) : Result<Instance, Diagnostic list> = insert 0 value entry
    /// Inserts an entry just after this one, and gives the new entry.
    let insertAfter (value: Value) (entry: Instance) : Result<Instance, Diagnostic list> = insert 1 value entry

    /// Adds an entry at the end of this list, and gives the new entry.
    let append (value: Value) (list: Instance) : Result<Instance, Diagnostic list> =
        editing list (fun () -> Zipper.insert (Zipper.listOf list).Count (datumOf list list.Schema true value) list)

    /// This entry, moved to an index in its list; a negative one counts from the end.
    let moveTo (index: int) (entry: Instance) : Result<Instance, Diagnostic list> =
        editing entry (fun () -> Zipper.moveTo index entry)

    /// The node's annotations. For anyxml, its XML attributes without a namespace follow, as names in the node's
    /// module.
    let annotations (focus: Instance) : (QualifiedName * Value) list =
        [
            for annotation, value in focus.Datum.Notes.Annotations -> annotation.Name, PlainValues.ofScalar value
            match focus.Datum with
            | :? AnyValue as any ->
                for name, text in any.Top.Attributes ->
                    { Module = focus.Schema.Owner.Name; Name = name.Local }, Value.String text.Written
            | _ -> ()
        ]

    /// The node with the annotation `module:name` set to a value. `None` removes the annotation.
    let annotate (name: string) (value: Value option) (focus: Instance) : Result<Instance, Diagnostic list> =
        editing focus (fun () ->
            let known = Metadata.known focus.Model focus.DocumentType
            let annotation =
                known
                |> List.tryFind (fun one -> one.ToString() = name)
                |> Option.defaultWith (fun () -> Problem.refuse (Metadata.unknown known name))
            if focus.Schema.Kind.IsRoot || focus.Datum :? ListValue then
                Zipper.refuse
                    ErrorCodes.InvalidAnnotation
                    focus
                    $"{Zipper.describe focus} cannot be annotated as a whole"
            let valueContext =
                Routes.jsonContext focus.Model.Set focus.Model.Schema (fun () ->
                    focus.Model.Set.Named annotation.Name.Module)
            let content =
                value
                |> Option.map (
                    PlainValues.formOf valueContext annotation.Type
                    >> fun (form, text) -> Metadata.parse valueContext form focus.Schema annotation text
                )
            Zipper.replace (Content.annotate annotation content focus.Datum) focus)

    let private rewritten (value: Datum) (focus: Instance) : Instance =
        if Lookup.same value focus.Datum then focus else Zipper.replace value focus

    /// The node with the defaults in use added below it, for configuration, state or both.
    let addDefaultsOf (content: ContentType) (focus: Instance) : Instance =
        let wanted (node: SchemaNode) = content.IsAll || content.IsState = node.IsState
        let add, at = DefaultAdder(wanted, focus.Now).AddAll, AccessibleTree.ofInstance focus
        rewritten
            (if focus.Datum :? ListValue then
                 WithDefaults.mapInstances add at { Node = focus.Schema; Value = focus.Datum }
             else
                 add at)
            focus

    /// The node with the defaults in use that its kind of document can hold.
    let addDefaults (focus: Instance) : Instance =
        addDefaultsOf (if focus.DocumentType.IsConfigOnly then ContentType.Config else ContentType.All) focus

    /// The node without the values below it that equal their defaults (RFC 6243 `trim`).
    let trimDefaults (focus: Instance) : Instance = rewritten (WithDefaults.trim focus.Datum) focus

    /// The node with all defaults, each annotated as one (RFC 6243 `report-all-tagged`).
    let tagDefaults (focus: Instance) : Instance =
        let full = addDefaults focus
        let tag (value: Datum) = WithDefaults.tag Metadata.defaultTag Metadata.defaultTagValue value
        if focus.Schema.IsTerminal && focus.EntryIndex < 0 then
            rewritten (Objects.membersOf (tag (Objects.single focus.Schema focus.Datum))).[0].Value focus
        else
            rewritten (tag full.Datum) full

    let private report (options: ValidateOptions) (region: Region option) (focus: Instance) : Report =
        let kind = defaultArg options.Type focus.DocumentType
        // Only a report for the user may stop at the limit. Code that works on the findings needs them all.
        let rules =
            { Validator.rulesOf focus.Context kind options.Scope options.Cancellation with
                Region = region
                ErrorLimit = focus.Model.Limits.Errors
            }
        let datastore =
            options.Datastore
            |> Option.map (fun data ->
                match Problem.attempt (fun () -> Rebinding.document focus.Model data) with
                | Ok root -> root.Datum
                | Error _ -> invalidArg (nameof options) "The datastore is of another model.")
        Report(focus, kind, rules, datastore, Validator.findings rules kind datastore focus)

    /// Validates the node and all below it. Expressions see the whole document.
    let validateWith (options: ValidateOptions) (focus: Instance) : Report = report options None focus

    /// Validates an operation or notification when the datastore may not be available. If the options have no
    /// datastore, constraints that read it are skipped and listed in `Report.NotChecked`. In that case `validateWith`
    /// would treat the datastore as empty.
    let validateMessage (options: ValidateOptions) (focus: Instance) : Report =
        report options (if options.Datastore.IsNone then Validator.regionOfMessage focus else None) focus

    /// Validates the node and all below it, by every rule of its kind of document.
    let validate (focus: Instance) : Report = validateWith ValidateOptions.Default focus
