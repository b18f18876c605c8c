namespace Yang.Core

open System

/// How a value was written, which decides the types that may take it (RFC 7951 section 6).
[<Struct; RequireQualifiedAccess>]
type internal Form =
    /// Text with no kind of its own: XML content, or a key in a route.
    | Lexical
    /// The argument of a `default` statement.
    | Default
    | JsonString
    | JsonNumber
    | JsonBoolean
    | JsonEmpty
    /// A number from a program, which suits every number type.
    | Number

/// What parsing a value needs to know about where it was written, chiefly what its prefixes mean.
[<Sealed>]
type internal ValueContext
    (
        modules: ModuleSet,
        isJson: bool,
        resolve: string -> YangModule option,
        parseRoute: ValueContext -> string -> Result<IInstanceIdentifier, string>
    ) =
    member _.Modules: ModuleSet = modules
    /// Whether prefixes are module names, and are left out where the module does not change.
    member _.IsJson: bool = isJson
    /// Where a reader of a large document keeps its strings.
    member val Arena: TextArena option = None with get, set
    /// Whether the name of an operation stands for its output, and not its input.
    member val IsReply: bool = false with get, set

    /// The module that a prefix stands for. The empty prefix gives the default module.
    member _.Resolve(prefix: string) : YangModule option = resolve prefix
    /// The namespace that XML declares for a prefix, even if no module of the model has it.
    member val Declared: string -> string option = (fun _ -> None) with get, set
    /// A fallback parser for a key in a route that its type rejects. Tolerance uses it.
    member val FallbackKeyParser: DataType -> string -> Scalar option = (fun _ _ -> None) with get, set
    /// The type and module of the leaf at a path of modules and names from the root.
    member val LeafAt: (string * string) list -> (DataType * YangModule) option = (fun _ -> None) with get, set
    /// Parses an instance-identifier and binds it to the schema.
    member this.Route(text: string) : Result<IInstanceIdentifier, string> = parseRoute this text

/// Parses values from module text, XML and JSON. It only accepts or rejects, which is fast; `ValueFaults` explains a
/// rejection.
module internal ValueParser =
    /// Whether a value of this built-in type may be written in this form.
    let suits (form: Form) (builtin: BuiltinType) : bool =
        match form with
        | Form.Lexical
        | Form.Default -> true
        | Form.JsonString -> not (Builtins.isJsonNumber builtin || builtin.IsBoolean || builtin.IsEmpty)
        | Form.JsonNumber -> Builtins.isJsonNumber builtin
        | Form.JsonBoolean -> builtin.IsBoolean
        | Form.JsonEmpty -> builtin.IsEmpty
        | Form.Number -> Builtins.isNumber builtin

    /// Whether a number is in one of the intervals of `TypeProperties.Bounds`. Empty bounds allow any number.
    let within (bounds: int64[]) (value: int64) : bool =
        let mutable index = 0
        while index < bounds.Length && value > bounds[index + 1] do
            index <- index + 2
        bounds.Length = 0 || (index < bounds.Length && value >= bounds[index])

    let readNumber (form: Form) (dataType: DataType) (text: ReadOnlySpan<char>) : Lexical.ParsedNumber =
        if form.IsDefault && not dataType.Builtin.IsDecimal64 then
            Lexical.moduleInteger text
        else
            Lexical.number text dataType.FractionDigits

    let private number (form: Form) (memberType: MemberType) (text: ReadOnlySpan<char>) : Scalar | null =
        match readNumber form memberType.Type text with
        | Lexical.Exactly(negative, magnitude) ->
            let value = if negative then -(int64 magnitude) else int64 magnitude
            let fits =
                if memberType.Builtin.IsUInt64 then
                    (not negative || magnitude = 0UL) && within memberType.Type.Bounds (value ^^^ Int64.MinValue)
                else
                    (magnitude = 0UL || (value < 0L) = negative) && within memberType.Type.Bounds value
            if fits then Scalars.ofNumber memberType value else null
        | _ -> null

    let private isString (dataType: DataType) (text: ReadOnlySpan<char>) : bool =
        let mutable fits = dataType.Bounds.Length = 0 || within dataType.Bounds (Names.length text)
        let mutable patterns = dataType.Patterns
        while fits && not patterns.IsEmpty do
            fits <- patterns.Head.Permits text
            patterns <- patterns.Tail
        fits && Names.illegalCharacter text < 0

    let private enumeration (memberType: MemberType) (text: ReadOnlySpan<char>) : Scalar | null =
        match memberType.Type.Item(text.ToString()) with
        | Some item when item.IsEnabled -> Scalar(memberType, item.Name, item.Number, Traits.Plain, Scalars.noNotes)
        | _ -> null

    let private bits (memberType: MemberType) (text: string) : Scalar | null =
        let names = Names.words text
        let items =
            names
            |> Array.choose memberType.Type.Item
            |> Array.filter _.IsEnabled
            |> Array.distinct
            |> Array.sortBy _.Number
        if items.Length = names.Length then
            Scalars.ofData memberType (String.Join(' ', items |> Array.map _.Name))
        else
            null

    let private binary (memberType: MemberType) (text: string) : Scalar | null =
        match Lexical.base64 text with
        | Some octets when within memberType.Type.Bounds octets.Length ->
            Scalars.ofData memberType (Convert.ToBase64String octets)
        | _ -> null

    let findIdentity (valueContext: ValueContext) (text: string) : Identity option =
        let struct (prefix, name) = Names.split text
        valueContext.Resolve prefix |> Option.bind (fun owner -> Identities.find owner name)

    let private identity
        (valueContext: ValueContext)
        (form: Form)
        (memberType: MemberType)
        (text: string)
        : Scalar | null =
        match findIdentity valueContext text with
        | Some found when
            found.IsEnabled
            && (found.Module.IsImplemented || form.IsDefault)
            && List.forall found.IsDerivedFrom memberType.Type.Bases
            ->
            Scalars.ofData memberType found
        | _ -> null

    let readXPath (valueContext: ValueContext) (form: Form) (text: string) : XPathText =
        let declared (prefix: string) =
            match valueContext.Resolve prefix with
            | Some owner -> Some(Namespaces.ofModule owner)
            | None ->
                valueContext.Declared prefix
                |> Option.map (fun uri -> Namespaces.ofUri valueContext.Modules uri prefix)
        XPathTextReader.Read(
            {
                Modules = valueContext.Modules
                IsJson = valueContext.IsJson
                Declared = declared
                // Defaults are read before the schema is complete.
                LeafAt = if form.IsDefault then (fun _ -> None) else valueContext.LeafAt
            },
            text
        )

    let private xpath (valueContext: ValueContext) (form: Form) (memberType: MemberType) (text: string) : Scalar =
        let value = readXPath valueContext form text
        Scalar(memberType, value, 0L, Scalar.TraitsOfData value, Scalars.noNotes)

    /// A value for a type that accepts anything. It keeps its JSON kind, so that it is written back as it came.
    let private anything (form: Form) (text: string) : Scalar =
        let plain name = (Builtins.plain name).Value.MemberTypes[0]
        match form, Int64.TryParse text with
        | Form.JsonBoolean, _ ->
            Scalar(plain "boolean", text, (if text = "true" then 1L else 0L), Traits.Plain, Scalars.noNotes)
        | Form.JsonEmpty, _ -> Scalars.ofData (plain "empty") ""
        | (Form.JsonNumber | Form.Number), (true, value) -> Scalars.ofNumber (plain "int32") value
        | _ -> Scalars.ofText text

    /// The value as one member type parses it, or null if that type rejects it.
    let tryMemberType
        (valueContext: ValueContext)
        (form: Form)
        (memberType: MemberType)
        (text: ReadOnlySpan<char>)
        : Scalar | null =
        if memberType.TakesAnything then
            if Names.illegalCharacter text < 0 then anything form (text.ToString()) else null
        elif not (suits form memberType.Builtin) then
            null
        else
            match memberType.Builtin with
            | BuiltinType.String ->
                match valueContext.Arena with
                | _ when not (isString memberType.Type text) -> null
                | _ when memberType.IsXPath -> xpath valueContext form memberType (text.ToString())
                | Some arena -> arena.Keep(memberType, text)
                | None -> Scalars.ofData memberType (text.ToString())
            | BuiltinType.Boolean ->
                if text.SequenceEqual("true".AsSpan()) then
                    Scalar(memberType, "true", 1L, Traits.Plain, Scalars.noNotes)
                elif text.SequenceEqual("false".AsSpan()) then
                    Scalars.ofData memberType "false"
                else
                    null
            | BuiltinType.Empty -> if text.IsEmpty && not form.IsDefault then Scalars.ofData memberType "" else null
            | BuiltinType.Enumeration -> enumeration memberType text
            | BuiltinType.Bits -> bits memberType (text.ToString())
            | BuiltinType.Binary -> binary memberType (text.ToString())
            | BuiltinType.Identityref -> identity valueContext form memberType (text.ToString())
            | BuiltinType.InstanceIdentifier ->
                match valueContext.Route(text.ToString()) with
                | Ok route -> Scalars.ofData memberType route
                | Error _ -> null
            | _ -> number form memberType text

    /// The value as the first member type that accepts it parses it, or null if none does. If that member requires an
    /// instance, the later members that accept the text are kept in `Notes.Candidates`.
    let tryParse
        (valueContext: ValueContext)
        (form: Form)
        (dataType: DataType)
        (text: ReadOnlySpan<char>)
        : Scalar | null =
        let memberTypes = dataType.MemberTypes
        let mutable found: Scalar | null = null
        let mutable next = 0
        while isNull found && next < memberTypes.Length do
            found <- tryMemberType valueContext form memberTypes[next] text
            next <- next + 1
        match found with
        | null -> null
        | first when first.MemberType.NeedsInstance && next < memberTypes.Length ->
            let mutable later = []
            for index in memberTypes.Length - 1 .. -1 .. next do
                match tryMemberType valueContext form memberTypes[index] text with
                | null -> ()
                | other -> later <- other :: later
            if later.IsEmpty then
                first
            else
                Scalars.withNotes { Scalars.noNotes with Candidates = first :: later } first
        | first -> first
