namespace Yang.FsCheck

open System.Collections.Concurrent
open System
open Yang.Core

/// A rule that a document can break. Each is named after the code of its diagnostic.
type FaultKind =
    /// A value that its type does not take, in JSON or in XML.
    | InvalidValue = 0
    /// A member that the schema does not have. Only JSON output keeps it.
    | UnknownMember = 1
    /// A list entry without one of its keys.
    | MissingKey = 2
    /// Two list entries with the same keys.
    | NonUniqueKey = 3
    /// A leaf-list with a value twice.
    | DuplicateValue = 4
    /// Two list entries that agree in the leaves of a `unique`.
    | DataNotUnique = 5
    /// A mandatory leaf, anydata or anyxml that is absent.
    | MissingMandatory = 6
    /// A mandatory choice with no case.
    | MissingChoice = 7
    /// Nodes from two cases of one choice.
    | MultipleCases = 8
    /// Fewer entries than `min-elements`.
    | TooFewElements = 9
    /// More entries than `max-elements`.
    | TooManyElements = 10
    /// A node whose `when` is false.
    | WhenFalse = 11
    /// A `must` that is false.
    | MustViolation = 12
    /// A leafref or instance identifier that points at nothing.
    | InstanceRequired = 13
    /// State data in configuration.
    | StateInConfig = 14

/// A document in which validation finds exactly one error.
[<NoEquality; NoComparison; StructuredFormatDisplay("{Display}")>]
type Faulty =
    {
        /// The root of the document.
        Root: Instance
        /// The rule that is broken.
        Kind: FaultKind
        /// The error, with its code and path.
        Error: Diagnostic
    }

    member private this.Display: string = this.ToString()
    /// The error and the document.
    override this.ToString() : string = $"{this.Error}\n{this.Root}"

/// Breaks one rule of a valid document.
module internal Faults =
    let kinds: FaultKind[] = Enum.GetValues<FaultKind>()

    let codeOf (kind: FaultKind) : string = Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString())

    /// The choices around a data node, the innermost first.
    let rec private choices (node: SchemaNode) : SchemaNode list =
        match node.ParentOrNull with
        | NonNull case when case.Kind.IsCase -> nonNull case.ParentOrNull :: choices (nonNull case.ParentOrNull)
        | _ -> []

    /// Whether the fault can be made at an instance of the node.
    let private suits (kind: FaultKind) (node: SchemaNode) : bool =
        match kind with
        | FaultKind.InvalidValue -> node.IsTerminal
        | FaultKind.UnknownMember -> not (node.IsTerminal || node.IsAny)
        | FaultKind.MissingKey -> node.IsKey
        | FaultKind.NonUniqueKey -> node.Keys.Length > 0
        | FaultKind.DuplicateValue -> node.Kind.IsLeafList && Checks.HasDistinctKeys node
        | FaultKind.DataNotUnique -> not node.Uniques.IsEmpty
        | FaultKind.MissingMandatory -> node.IsMandatory && not node.IsKey
        | FaultKind.MissingChoice -> choices node |> List.exists _.IsMandatory
        | FaultKind.MultipleCases -> choices node |> List.exists (fun choice -> choice.Nodes.Length > 1)
        | FaultKind.TooFewElements -> node.MinElements > 0L
        | FaultKind.TooManyElements -> node.MaxElements <= 1024L
        | FaultKind.WhenFalse -> (Plans.ofNode node).HasWhen
        | FaultKind.MustViolation -> not node.Musts.IsEmpty
        | FaultKind.InstanceRequired -> node.IsTerminal && node.DataType.MemberTypes |> Array.exists _.NeedsInstance
        | FaultKind.StateInConfig -> node.IsConfig && node.Members |> Array.exists _.IsState
        | _ -> false

    /// Values just outside the type's range or length, and two strings that few types accept.
    let private wrongValues (dataType: DataType) : Value list =
        let text (number: decimal) = number.ToString Globalization.CultureInfo.InvariantCulture
        [
            for memberType in dataType.MemberTypes do
                let unit = Ranges.unitOf memberType.Type.FractionDigits
                for low, high in (Builtins.intervalsOf memberType.Type).Parts do
                    for beyond in [ low - unit; high + unit ] do
                        if Builtins.isJsonNumber memberType.Builtin then Value.Json(text beyond)
                        elif Builtins.isNumber memberType.Builtin then Value.String(text beyond)
                        elif beyond < 0m || beyond > 5000m then ()
                        elif memberType.Builtin.IsBinary then Value.Binary(Array.zeroCreate (int beyond))
                        else Value.String(String('a', int beyond))
            yield! List.map Value.String [ "no such value!"; "" ]
        ]

    let private set (editor: DraftEditor) (place: Place) (value: Datum option) : bool =
        value |> Option.iter (fun value -> editor.Put(place, value))
        value.IsSome

    let private remove (editor: DraftEditor) (places: Place seq) : bool =
        for place in places do
            editor.Put(place, null)
        true

    let private whole (parent: Place) (node: SchemaNode) : Place = struct (node, -1) :: parent

    /// Changes or removes something that the condition reads.
    let private falsify (editor: DraftEditor) (node: SchemaNode) (condition: Condition) (context: Place) : bool =
        let focus = { Scope = condition.Scope.Value; ConfigOnly = node.IsConfig; Current = context; Context = context }
        let solver = Solver(editor.Draft, editor.Builder)
        match solver.Reads(focus, condition.Expression) |> Array.filter (fun at -> at.Depth > 0) with
        | read when read.Length = 0 || editor.Random.Percent 40 ->
            editor.Draft.AttemptWithin(100, fun () -> solver.Make(focus, condition.Expression, false))
        | read ->
            let at = editor.Random.Pick read
            if at.Node.IsTerminal && editor.Random.Percent 75 then
                set editor (Places.ofCursor at) (editor.Unconstrained at.Node)
            else
                remove editor [ Places.ofCursor at ]

    let private repeatUnique (editor: DraftEditor) (place: Place) (list: SchemaNode) : bool =
        let copy (other: Place) (path: SchemaNode[]) =
            let inside (entry: Place) = Array.fold whole entry path
            (editor.Draft.Has(inside place) || set editor (inside place) (editor.Unconstrained(Array.last path)))
            && set editor (inside other) (Some (editor.Draft.At(inside place)).Value)
        let _, paths = editor.Random.Pick(Array.ofList list.Uniques)
        editor.Add(place.Tail, list) |> Option.exists (fun other -> Array.forall (copy other) paths)

    let private addOtherCase (editor: DraftEditor) (parent: Place) (node: SchemaNode) : bool =
        let others =
            (nonNull node.DataParent).Members
            |> Array.filter (fun one -> (Content.conflictingChoice node one).IsSome)
        let before = editor.Draft.Object parent
        let other = editor.Random.Pick others
        editor.Put(parent, Content.withoutOtherCases other before)
        (editor.AddGrown(parent, other)).IsSome
        && before.Members |> Array.forall (fun one -> set editor (whole parent one.Node) (Some one.Value))

    /// The builder keeps to the maximum, so one entry is set aside while it fills the list.
    let private overfill (editor: DraftEditor) (place: Place) (list: SchemaNode) : bool =
        let parent, most = place.Tail, int list.MaxElements
        let rec fill () = editor.Draft.Instances(parent, list) >= most || ((editor.Add(parent, list)).IsSome && fill ())
        fill ()
        && (let aside = (editor.Draft.At place).Value
            remove editor [ place ] && fill () && set editor (Places.entry parent list most) (Some aside))

    /// Tries to make a fault of this kind at the place. False if it could change nothing.
    let private damage (editor: DraftEditor) (kind: FaultKind) (place: Place) : bool =
        let random, draft = editor.Random, editor.Draft
        let at = draft.At place
        let node = at.Node
        let datumOf (value: Value) = PlainValues.toDatum (Reading.job draft.Model DocumentType.Data) node true value
        match kind with
        | FaultKind.InvalidValue ->
            random.Shuffled(wrongValues node.DataType)
            |> Seq.map datumOf
            |> Seq.tryFind (fun value -> (editor.ValueGenerator.Parse(node, string value)).IsNone)
            |> set editor place
        | FaultKind.UnknownMember ->
            set
                editor
                place
                (Some(at.Value.WithNotes (datumOf (Value.Object [ "no-such-node", Value.String "x" ])).Notes))
        | FaultKind.MissingKey
        | FaultKind.MissingMandatory -> remove editor [ place ]
        | FaultKind.NonUniqueKey
        | FaultKind.DuplicateValue -> set editor (Places.entry place.Tail node Int32.MaxValue) (Some at.Value)
        | FaultKind.DataNotUnique -> repeatUnique editor place node
        | FaultKind.MissingChoice ->
            remove
                editor
                (Nodes.members (List.find (fun (one: SchemaNode) -> one.IsMandatory) (choices node))
                 |> Seq.map (whole place.Tail))
        | FaultKind.MultipleCases ->
            (nonNull node.DataParent).Members
            |> Array.exists (fun one -> (Content.conflictingChoice node one).IsSome)
            && addOtherCase editor place.Tail node
        | FaultKind.TooFewElements ->
            let last = draft.Instances(place.Tail, node) - 1
            remove editor [ for index in last .. -1 .. int node.MinElements - 1 -> Places.entry place.Tail node index ]
        | FaultKind.TooManyElements -> overfill editor place node
        | FaultKind.WhenFalse ->
            let condition = random.Pick(Array.ofList (Nodes.governingWhens node))
            (Builder.HasContent(node, at.Value) || set editor place (editor.Unconstrained node))
            && falsify
                editor
                node
                condition
                (if condition.IsOnSelf then whole place.Tail condition.Owner.Value else place.Tail)
        | FaultKind.MustViolation -> falsify editor node (random.Pick(Array.ofList node.Musts)) place
        | FaultKind.InstanceRequired ->
            let targets = draft.Env.Targets at
            if targets.Count > 0 && random.Percent 40 then
                remove
                    editor
                    [ Places.ofCursor (if targets[0].Node.IsKey then nonNull targets[0].Parent else targets[0]) ]
            else
                set editor place (editor.Unconstrained node)
        | _ ->
            let state = random.Pick(node.Members |> Array.filter _.IsState)
            set editor (Places.entry place state 0) (editor.Unconstrained state)

    let private sitesTable: TableKey<ValueTable<ConcurrentDictionary<string, SchemaNode[]>>> = TableKey()

    let private schemaSites (model: Model) (kind: FaultKind) : SchemaNode[] =
        let rec below (node: SchemaNode) = node.Members |> Array.collect (fun one -> Array.append [| one |] (below one))
        model
            .Derived(sitesTable, ConcurrentDictionary)
            .GetOrAdd(codeOf kind, fun _ -> below model.Schema |> Array.filter (suits kind))

    /// Candidate documents for a fault, made at existing nodes and at nodes that are added for it. A candidate may
    /// break no rule, or several.
    let attempts (random: SeededRandom) (kind: FaultKind) (root: Instance) : Instance seq =
        let editor = DraftEditor(root, random)
        let present = editor.Sites |> Array.filter (fun at -> at.Depth > 0 && suits kind at.Node)
        let possible = schemaSites root.Model kind |> Array.filter editor.Builder.Admits
        let attempt (_: int) =
            editor.Reset()
            (if present.Length > 0 && random.Percent 60 then
                 Some(Places.ofCursor (random.Pick present))
             else
                 editor.Follow(random.Pick possible))
            |> Option.filter (damage editor kind)
            |> Option.map (fun _ -> Zipper.ofRoot root.Context (Repair.withoutEmptyContainers editor.Draft.Root))
        Seq.init (if possible.Length = 0 then 0 else 24) id |> Seq.choose attempt

    /// The document as a `Faulty`, if its one error is of this kind.
    let confirm (kind: FaultKind) (root: Instance) : Faulty option =
        match (Instance.validate root).Errors with
        | [ only ] when only.Code = codeOf kind -> Some { Root = root; Kind = kind; Error = only }
        | _ -> None

    let inject (random: SeededRandom) (wanted: FaultKind seq) (root: Instance) : Faulty option =
        random.Shuffled wanted
        |> Array.tryPick (fun kind -> attempts random kind root |> Seq.tryPick (confirm kind))
