namespace Yang.Core

open System
open System.Collections.Generic

/// What a reader is asked to do.
[<NoEquality; NoComparison>]
type internal ReadJob =
    {
        Model: Model
        Type: DocumentType
        /// The way to the input or output whose parameters an envelope holds without naming the operation.
        Operation: RouteStep[] option
        /// On the second reading, gets the place of every value.
        Places: Dictionary<Datum, int> option
        /// On the second reading, the list entries that hold a fault; a reader may skip the others.
        Needed: HashSet<struct (SchemaNode * int)> option
        Cancellation: Threading.CancellationToken
    }

/// An envelope holds parameters, and it has to be found out of which operation; of this module's, if one is given.
[<Sealed>]
type internal OperationNeeded(owner: string option) =
    inherit Exception()
    member _.Owner: string option = owner

/// Makes scalars, and shares one among the many places where a leaf has the same short text.
[<Sealed>]
type internal ScalarMaker(naming: Naming, kind: DocumentType, shares: bool) =
    [<Literal>]
    let Longest = 48
    let slots = if shares then 1024 else 0
    let texts = Array.zeroCreate<char>(slots * Longest)
    let shapes = Array.zeroCreate<int> slots
    let owners = Array.zeroCreate<SchemaNode> slots
    let values = Array.zeroCreate<Scalar> slots

    do
        naming.IsReply <- kind.IsReply
        if shares then
            naming.Arena <- Some(TextArena())

    /// A value that the type declines may still be one of the leaf's defaults, which can name any imported identity.
    member private _.Declined(node: SchemaNode, form: Form, text: string) : Scalar =
        let isNamed (identity: Identity) (value: Scalar) =
            obj.ReferenceEquals(value.Data, identity) && ValueParser.suits form BuiltinType.Identityref
        // XML Schema collapses the white space around every value but a string's, and devices indent such values.
        let trimmed = if form.IsLexical && not naming.IsJson then text.Trim Names.spaces else text
        let collapses (value: Scalar) = not (value.Branch.Builtin.IsString || value.Branch.Builtin.IsEmpty)
        (match ValueParser.tryParse naming form node.DataType (trimmed.AsSpan()) with
         | NonNull value when collapses value -> Some value
         | _ -> None)
        |> Option.orElseWith (fun () ->
            ValueParser.findIdentity naming trimmed
            |> Option.bind (fun identity -> Array.tryFind (isNamed identity) node.Defaults))
        |> Option.fold (fun _ value -> Some(Scalars.withNotes value.Notes value)) None
        |> Option.defaultWith (fun () -> ValueFaults.parse naming form node.DataType text)

    member private this.Fresh(node: SchemaNode, form: Form, text: ReadOnlySpan<char>) : Scalar =
        match ValueParser.tryParse naming form node.DataType text with
        | null -> this.Declined(node, form, text.ToString())
        | value -> value

    member this.Make(node: SchemaNode, form: Form, text: ReadOnlySpan<char>) : Scalar =
        let length = text.Length
        if slots = 0 || length > Longest || length = 0 then
            this.Fresh(node, form, text)
        else
            let mixed =
                ((int text[length - 1] * 31 + int text[max 0 (length - 2)]) * 31 + int text[max 0 (length - 3)])
                * 31
                + int text[length / 2]
            let slot =
                int (
                    (uint32 (mixed + length * 7919 + node.Position * 104729 + node.Name.Length * 1299709) * 2654435769u)
                    >>> 22
                )
            let shape =
                length * 4
                + (if form.IsJsonString then 0
                   elif form.IsJsonNumber then 1
                   else 2)
            if
                Lookup.same owners[slot] node
                && shapes[slot] = shape
                && text.SequenceEqual(ReadOnlySpan(texts, slot * Longest, length))
            then
                values[slot]
            else
                let value = this.Fresh(node, form, text)
                // In XML, what a prefix means differs from place to place.
                if
                    naming.IsJson || not (text.Contains ':' || (value.Data :? Identity) || value.Traits <> Traits.Plain)
                then
                    owners[slot] <- node
                    shapes[slot] <- shape
                    values[slot] <- value
                    text.CopyTo(Span(texts, slot * Longest, length))
                value

/// The members of the objects that are being read, innermost last.
[<Sealed>]
type internal MemberStack(places: Dictionary<Datum, int> option) =
    let mutable members = Array.zeroCreate<Member> 32
    let mutable count = 0

    let sort (first: int) =
        let mutable index = first + 1
        while index < count && members[index - 1].Node.Position <= members[index].Node.Position do
            index <- index + 1
        if index < count && count - first > 32 then
            Array.blit
                (members[first .. count - 1] |> Seq.sortBy _.Node.Position |> Array.ofSeq)
                0
                members
                first
                (count - first)
        else
            for next in index .. count - 1 do
                let moved = members[next]
                let mutable slot = next
                while slot > first && members[slot - 1].Node.Position > moved.Node.Position do
                    members[slot] <- members[slot - 1]
                    slot <- slot - 1
                members[slot] <- moved

    member _.Count: int = count
    member _.Item
        with get (index: int): Member = members[index]

    member _.Push(node: SchemaNode, value: Datum) : unit =
        if count = members.Length then
            Array.Resize(&members, count * 2)
        members[count] <- { Node = node; Value = value }
        count <- count + 1

    member _.Place(value: Datum, offset: int) : unit =
        if places.IsSome then
            places.Value[value] <- offset
    member _.OffsetOf(value: Datum) : int = places |> Option.fold (fun _ known -> known.GetValueOrDefault(value, 0)) 0

    /// Takes the values from `first` on, as the entries of a list.
    member _.PopEntries(first: int) : Datum[] =
        let entries = Array.zeroCreate<Datum>(count - first)
        for index in 0 .. entries.Length - 1 do
            entries[index] <- members[first + index].Value
        count <- first
        entries

    /// Takes the members from `first` on, as an object. With `gathers`, list entries came one by one, in any order.
    member this.PopObject(first: int, notes: Notes, gathers: bool) : ObjectValue =
        sort first
        let mutable strays = []
        let mutable kept = first
        let mutable index = first
        while index < count do
            let one = members[index]
            let mutable limit = index + 1
            while limit < count && Lookup.same members[limit].Node one.Node do
                limit <- limit + 1
            if gathers && one.Node.IsSequence then
                let entries = Array.zeroCreate<Datum>(limit - index)
                for offset in 0 .. entries.Length - 1 do
                    entries[offset] <- members[index + offset].Value
                let list = Lists.ofEntries one.Node entries
                if places.IsSome then
                    this.Place(list, this.OffsetOf one.Value)
                members[kept] <- { Node = one.Node; Value = list }
            else
                for again in index + 1 .. limit - 1 do
                    let problem = Problem.error Codes.DuplicateMember $"'{one.Node.MemberName}' is given more than once"
                    strays <- Scalars.stray problem (this.OffsetOf members[again].Value) :: strays
                if kept < index then
                    members[kept] <- one
            kept <- kept + 1
            index <- limit
        count <- first
        let own = if kept = first then Array.Empty() else ReadOnlySpan(members, first, kept - first).ToArray()
        ObjectValue.Create(
            own,
            (if strays.IsEmpty then notes else { notes with Strays = notes.Strays @ List.rev strays })
        )

module internal Reading =
    let job (model: Model) (kind: DocumentType) : ReadJob =
        {
            Model = model
            Type = kind
            Operation = None
            Places = None
            Needed = None
            Cancellation = Threading.CancellationToken.None
        }

    let notes (annotations: (Annotation * Scalar) list) (strays: Stray list) : Notes =
        if annotations.IsEmpty && strays.IsEmpty then
            Scalars.noNotes
        else
            { Scalars.noNotes with Annotations = annotations; Strays = strays }

    /// The stray for a name that the parent lacks, or that this kind of document cannot hold.
    let unknown
        (kind: DocumentType)
        (parent: SchemaNode)
        (candidates: SchemaNode[])
        (shown: string)
        (spell: SchemaNode -> string)
        (offset: int)
        : Stray =
        match Array.tryHead candidates with
        | Some node ->
            let what, flag =
                if node.Realm.IsNotification then "a notification", "notification"
                elif node.Realm.IsStructure then "a structure", "data"
                else "an operation", "rpc or -t reply"
            let problem =
                Problem.error
                    Codes.InvalidOperation
                    $"'{node.DataName}' is {what}, which has no place in a document of type {kind.ToString()}"
            Scalars.stray (Problem.hint (Some("validate it with -t " + flag)) problem) offset
        | None ->
            let problem, meant = Routes.noMember parent shown (Names.local shown) spell
            let problem =
                if kind.IsReply && shown = "data" then
                    Problem.hint (Some "the reply to a get or get-config has the type get or get-config") problem
                else
                    problem
            { Scalars.stray problem offset with Meant = meant |> Option.fold (fun _ node -> node.Position) -1 }

    /// The root around parameters that came without their ancestors.
    let placed (steps: RouteStep[]) (parameters: Datum) : Datum =
        (steps, parameters)
        ||> Array.foldBack (fun step inner ->
            Lists.wrap [| step |] (if step.Selector.IsIndex then inner.WithNotes Objects.unnamed else inner))

    /// Where no near name explains an unknown member, its module may be missing. `shown` is how the document names that.
    let blameModule (owner: YangModule option) (shown: string) (stray: Stray) : Stray =
        if shown = "" || stray.Problem.Hint.IsSome || owner |> Option.exists _.IsImplemented then
            stray
        else
            let name = owner |> Option.fold (fun _ known -> known.Name) shown
            { stray with
                Problem.Hint = Some $"the model does not implement {Names.quote name}; add its module with -m"
            }

    /// The steps to the operation whose bare parameters an envelope holds.
    let operation (job: ReadJob) (owner: string option) : RouteStep[] =
        job.Operation |> Option.defaultWith (fun () -> raise (OperationNeeded owner))
