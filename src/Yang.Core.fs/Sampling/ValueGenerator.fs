namespace Yang.Core

open System
open System.Collections.Generic
open System.Globalization

/// Generates random values of types, without regard to other nodes. With `readable`, it prefers values that a person
/// would write.
[<Sealed>]
type internal ValueGenerator(model: Model, random: SeededRandom, readable: bool) =
    let serials = Dictionary<SchemaNode, int>()
    let identities = Dictionary<DataType, Identity[]>()
    let named = Dictionary<DataType, NamedNumber[]>()
    let conventions = Dictionary<DataType, (int -> string) option>()
    let mentionedValues = Dictionary<SchemaNode, Scalar[]>()

    let parse (node: SchemaNode) (text: string) : Scalar option =
        match ValueParser.tryParse (model.JsonContext node) Form.Lexical node.DataType (text.AsSpan()) with
        | null -> None
        | value -> Some value

    /// The enums, bits or identities that need no feature of an import-only module; all of them if each needs one.
    let portable (statementOf: 'T -> Statement) (all: 'T list) : 'T[] =
        match
            all
            |> List.filter (fun one ->
                (MissingModules.importedFeatureOwner model.Set (statementOf one).Children).IsNone)
        with
        | [] -> Array.ofList all
        | some -> Array.ofList some

    let items (dataType: DataType) : NamedNumber[] =
        Lookup.getOrAdd named dataType (fun () ->
            portable (fun (one: NamedNumber) -> one.Statement) (dataType.Enums @ dataType.Bits))

    /// A random item, or with `turn` the next one in order, so that every item is reached.
    let oneOf (turn: int option) (items: 'T[]) : 'T option =
        if items.Length = 0 then
            None
        else
            Some(turn |> Option.fold (fun _ index -> items[index % items.Length]) (random.Pick items))

    let number (turn: int option) (dataType: DataType) : string =
        let parts, unit = Array.ofList (Builtins.intervalsOf dataType).Parts, Ranges.unitOf dataType.FractionDigits
        let sizeOf (low: decimal, high: decimal) = (high - low) / unit + 1m
        let rec nth (part: int) (index: decimal) =
            if index < sizeOf parts[part] then
                fst parts[part] + index * unit
            else
                nth (part + 1) (index - sizeOf parts[part])
        let low, high = random.Pick parts
        match turn, random.Below 10 with
        | Some index, _ -> nth 0 (decimal index % Array.sumBy sizeOf parts)
        | None, (0 | 1 | 2) -> low
        | None, (3 | 4 | 5) -> high
        | None, 6 when not readable -> random.Pick [| min high (low + unit); max low (high - unit) |]
        | None, 7 when not readable -> low + decimal (random.Next()) % sizeOf (low, high) * unit
        | None, _ -> Math.Clamp(max low 0m + decimal (random.Below 100), low, high)
        |> _.ToString(CultureInfo.InvariantCulture)

    /// A length that the type allows: usually the nearest to `wish`, and sometimes the minimum or maximum.
    let length (dataType: DataType) (wish: int) : int =
        let low, high = random.Pick(Array.ofList (Builtins.intervalsOf dataType).Parts)
        let wanted =
            if readable || random.Percent 85 then decimal wish
            elif high <= 300m then random.Pick [| low; high |]
            else low
        int (min (Math.Clamp(wanted, low, high)) (decimal PatternStrings.Longest))

    /// A string made of the node's name and a serial number.
    let word (node: SchemaNode) (dataType: DataType) (serial: int) : string =
        let stem = if node.Name = "name" then (nonNull node.DataParent).DataName else node.Name
        let odd =
            if readable || random.Percent 85 then
                ""
            else
                random.Pick [| " "; "&<>"; "'"; "\""; "\\/,="; "é中\U0001D11E" |]
        let whole = $"{stem}-{odd}{serial}".EnumerateRunes() |> Seq.map string |> Array.ofSeq
        let wanted = length dataType whole.Length
        String.Join("", whole[max 0 (whole.Length - wanted) ..])
        + String('x', max 0 (wanted - whole.Length))

    /// A candidate string for the type. Later rounds try less ordinary strings.
    let text (node: SchemaNode) (dataType: DataType) (serial: int) (round: int) : string option =
        let patterns = dataType.Patterns |> List.filter (_.IsInverted >> not) |> Array.ofList
        match Lookup.getOrAdd conventions dataType (fun () -> WellKnownTypes.ofType model.Set dataType) with
        | Some convention when round = 0 -> Some(convention serial)
        | None when round = 0 && (readable || patterns.Length = 0) -> Some(word node dataType serial)
        | _ when patterns.Length = 0 || round % 8 = 7 ->
            Some(
                String(
                    Array.init (length dataType (random.Below 9)) (fun _ ->
                        random.Pick("abcxyzABC0189-_.".ToCharArray()))
                )
            )
        | _ ->
            let eagerness = if round < 2 then 50 else random.Pick [| 0; 30; 60; 85 |]
            let oddness = if round < 6 then (if readable then 0 else 10) else random.Pick [| 0; 20; 70 |]
            PatternStrings.draw random (length dataType 1) eagerness oddness (random.Pick patterns).Regexp

    /// The identities that data may name for an identityref.
    member _.Identities(dataType: DataType) : Identity[] =
        Lookup.getOrAdd identities dataType (fun () ->
            Identities.derivedFromAll dataType.Bases
            |> List.filter _.Module.IsImplemented
            |> portable (fun (one: Identity) -> one.Statement))

    /// The node's value with this text, if its type takes it.
    member _.Parse(node: SchemaNode, text: string) : Scalar option = parse node text

    /// A value of one member of the node's type. With `sweep`, repeated calls go through the values in order, so that
    /// all values of a small type are reached.
    member this.OfMemberType(node: SchemaNode, memberType: MemberType, sweep: bool) : Scalar option =
        let dataType = memberType.Type
        let serial = serials.GetValueOrDefault(node, 0) + 1
        serials[node] <- serial
        let turn = if sweep then Some serial else None
        let candidate (round: int) =
            match memberType.Builtin with
            | BuiltinType.Boolean -> oneOf turn [| "true"; "false" |]
            | BuiltinType.Empty -> Some ""
            | BuiltinType.Enumeration -> oneOf turn (items dataType) |> Option.map _.Name
            | BuiltinType.Identityref -> oneOf turn (this.Identities dataType) |> Option.map string
            | BuiltinType.Bits ->
                Some(String.Join(' ', items dataType |> Array.filter (fun _ -> random.Percent 50) |> Array.map _.Name))
            | BuiltinType.Binary ->
                Some(Convert.ToBase64String(Array.init (length dataType 6) (fun _ -> byte (random.Below 256))))
            | BuiltinType.InstanceIdentifier -> None
            | builtin when Builtins.isNumber builtin -> Some(number turn dataType)
            | _ -> text node dataType serial round
        let fits (text: string) =
            not (isNull (ValueParser.tryMemberType (model.JsonContext node) Form.Lexical memberType (text.AsSpan())))
        Seq.init (if memberType.Builtin.IsString then 200 else 1) id
        |> Seq.tryPick (candidate >> Option.filter fits)
        |> Option.bind (parse node)

    /// A value to try first, if any: often one that a condition compares a leaf of this name with, and in a readable
    /// sample the default.
    member _.Preferred(node: SchemaNode) : Scalar option =
        let mentioned =
            Lookup.getOrAdd mentionedValues node (fun () ->
                (ConditionLiterals.ofModel model)[node.Name] |> Seq.choose (parse node) |> Array.ofSeq)
        let isOpen = node.DataType.MemberTypes |> Array.forall (fun one -> one.Builtin.IsString)
        let common =
            if readable && node.DataType.Builtin.IsIdentityref then
                parse node WellKnownTypes.CommonIdentity
            else
                None
        if common.IsSome then
            common
        elif mentioned.Length > 0 && random.Percent(if isOpen then 15 else 70) then
            parse node (random.Pick mentioned).Text
        elif readable && node.Defaults.Length > 0 then
            parse node (random.Pick node.Defaults).Text
        else
            None
