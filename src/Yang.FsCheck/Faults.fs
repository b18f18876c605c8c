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
    override this.ToString() : string = $"{this.Error}\n{Document.toJson this.Root}"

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
        | FaultKind.WhenFalse -> (Plans.ofNode node).Gated
        | FaultKind.MustViolation -> not node.Musts.IsEmpty
        | FaultKind.InstanceRequired -> node.IsTerminal && node.DataType.MemberTypes |> Array.exists _.NeedsInstance
        | FaultKind.StateInConfig -> node.IsConfig && node.Members |> Array.exists _.IsState
        | _ -> false

    /// Values just outside the type's range or length, and some that suit few types.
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

    let private set (bench: Workbench) (place: Place) (value: Datum option) : bool =
        value |> Option.iter (fun value -> bench.Put(place, value))
        value.IsSome

    let private remove (bench: Workbench) (places: Place seq) : bool =
        for place in places do
            bench.Put(place, null)
        true

    let private whole (parent: Place) (node: SchemaNode) : Place = struct (node, -1) :: parent

    /// Changes or removes something that the condition reads.
    let private upset (bench: Workbench) (node: SchemaNode) (condition: Condition) (context: Place) : bool =
        let focus = { Scope = condition.Scope.Value; ConfigOnly = node.IsConfig; Current = context; Context = context }
        let solver = Solver(bench.Draft, bench.Builder)
        match solver.Reads(focus, condition.Expression) |> Array.filter (fun at -> at.Depth > 0) with
        | read when read.Length = 0 || bench.Chance.Percent 40 ->
            bench.Draft.Task(100, fun () -> solver.Make(focus, condition.Expression, false))
        | read ->
            let at = bench.Chance.Pick read
            if at.Node.IsTerminal && bench.Chance.Percent 75 then
                set bench (Places.ofCursor at) (bench.Loose at.Node)
            else
                remove bench [ Places.ofCursor at ]

    let private repeatUnique (bench: Workbench) (place: Place) (list: SchemaNode) : bool =
        let copy (other: Place) (path: SchemaNode[]) =
            let inside (entry: Place) = Array.fold whole entry path
            (bench.Draft.Has(inside place) || set bench (inside place) (bench.Loose(Array.last path)))
            && set bench (inside other) (Some (bench.Draft.At(inside place)).Value)
        let _, paths = bench.Chance.Pick(Array.ofList list.Uniques)
        bench.Add(place.Tail, list) |> Option.exists (fun other -> Array.forall (copy other) paths)

    let private addRival (bench: Workbench) (parent: Place) (node: SchemaNode) : bool =
        let rivals = (nonNull node.DataParent).Members |> Array.filter (fun one -> (Content.conflict node one).IsSome)
        let before = bench.Draft.Object parent
        let rival = bench.Chance.Pick rivals
        bench.Put(parent, Content.withoutOtherCases rival before)
        (bench.AddGrown(parent, rival)).IsSome
        && before.Members |> Array.forall (fun one -> set bench (whole parent one.Node) (Some one.Value))

    /// The builder keeps to the maximum, so one entry is set aside while it fills the list.
    let private overfill (bench: Workbench) (place: Place) (list: SchemaNode) : bool =
        let parent, most = place.Tail, int list.MaxElements
        let rec fill () = bench.Draft.Instances(parent, list) >= most || ((bench.Add(parent, list)).IsSome && fill ())
        fill ()
        && (let aside = (bench.Draft.At place).Value
            remove bench [ place ] && fill () && set bench (Places.entry parent list most) (Some aside))

    let private damage (bench: Workbench) (kind: FaultKind) (place: Place) : bool =
        let chance, draft = bench.Chance, bench.Draft
        let at = draft.At place
        let node = at.Node
        let datumOf (value: Value) = PlainValues.toDatum (Reading.job draft.Model DocumentType.Data) node true value
        match kind with
        | FaultKind.InvalidValue ->
            chance.Shuffled(wrongValues node.DataType)
            |> Seq.map datumOf
            |> Seq.tryFind (fun value -> (bench.Draws.Parse(node, string value)).IsNone)
            |> set bench place
        | FaultKind.UnknownMember ->
            set
                bench
                place
                (Some(at.Value.WithNotes (datumOf (Value.Object [ "no-such-node", Value.String "x" ])).Notes))
        | FaultKind.MissingKey
        | FaultKind.MissingMandatory -> remove bench [ place ]
        | FaultKind.NonUniqueKey
        | FaultKind.DuplicateValue -> set bench (Places.entry place.Tail node Int32.MaxValue) (Some at.Value)
        | FaultKind.DataNotUnique -> repeatUnique bench place node
        | FaultKind.MissingChoice ->
            remove
                bench
                (Nodes.members (List.find (fun (one: SchemaNode) -> one.IsMandatory) (choices node))
                 |> Seq.map (whole place.Tail))
        | FaultKind.MultipleCases ->
            (nonNull node.DataParent).Members |> Array.exists (fun one -> (Content.conflict node one).IsSome)
            && addRival bench place.Tail node
        | FaultKind.TooFewElements ->
            let last = draft.Instances(place.Tail, node) - 1
            remove bench [ for index in last .. -1 .. int node.MinElements - 1 -> Places.entry place.Tail node index ]
        | FaultKind.TooManyElements -> overfill bench place node
        | FaultKind.WhenFalse ->
            let condition = chance.Pick(Array.ofList (Nodes.governingWhens node))
            (Builder.Shows(node, at.Value) || set bench place (bench.Loose node))
            && upset
                bench
                node
                condition
                (if condition.IsOnSelf then whole place.Tail condition.Owner.Value else place.Tail)
        | FaultKind.MustViolation -> upset bench node (chance.Pick(Array.ofList node.Musts)) place
        | FaultKind.InstanceRequired ->
            let targets = draft.Env.Targets at
            if targets.Count > 0 && chance.Percent 40 then
                remove
                    bench
                    [ Places.ofCursor (if targets[0].Node.IsKey then nonNull targets[0].Parent else targets[0]) ]
            else
                set bench place (bench.Loose node)
        | _ ->
            let state = chance.Pick(node.Members |> Array.filter _.IsState)
            set bench (Places.entry place state 0) (bench.Loose state)

    let private sitesTable: TableKey<ValueTable<ConcurrentDictionary<string, SchemaNode[]>>> = TableKey()

    let private schemaSites (model: Model) (kind: FaultKind) : SchemaNode[] =
        let rec below (node: SchemaNode) = node.Members |> Array.collect (fun one -> Array.append [| one |] (below one))
        model
            .Derived(sitesTable, ConcurrentDictionary)
            .GetOrAdd(codeOf kind, fun _ -> below model.Schema |> Array.filter (suits kind))

    /// Tries at the fault, at nodes that are there and at nodes that are added for it. A try may break no rule, or many.
    let attempts (chance: Chance) (kind: FaultKind) (root: Instance) : Instance seq =
        let bench = Workbench(root, chance)
        let present = bench.Sites |> Array.filter (fun at -> at.Depth > 0 && suits kind at.Node)
        let possible = schemaSites root.Model kind |> Array.filter bench.Builder.Admits
        let attempt (_: int) =
            bench.Reset()
            (if present.Length > 0 && chance.Percent 60 then
                 Some(Places.ofCursor (chance.Pick present))
             else
                 bench.Reach(chance.Pick possible))
            |> Option.filter (damage bench kind)
            |> Option.map (fun _ -> Zipper.ofRoot root.Context (Repair.tidy bench.Draft.Root))
        Seq.init (if possible.Length = 0 then 0 else 24) id |> Seq.choose attempt

    /// The document as a `Faulty`, if its one error is of this kind.
    let confirm (kind: FaultKind) (root: Instance) : Faulty option =
        match (Instance.validate root).Errors with
        | [ only ] when only.Code = codeOf kind -> Some { Root = root; Kind = kind; Error = only }
        | _ -> None

    let inject (chance: Chance) (wanted: FaultKind seq) (root: Instance) : Faulty option =
        chance.Shuffled wanted
        |> Array.tryPick (fun kind -> attempts chance kind root |> Seq.tryPick (confirm kind))
