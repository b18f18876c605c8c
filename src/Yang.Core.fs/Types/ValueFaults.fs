/// Explains why a type rejected a value: what was expected, and how to fix it.
module internal Yang.Core.ValueFaults

open System

let private invalid (message: string) : Problem = Problem.error ErrorCodes.InvalidValue message

/// Applies a constraint's `error-message` and `error-app-tag` to a problem. The generated message then becomes the
/// hint.
let withOwnTexts (message: string option) (appTag: string option) (problem: Problem) : Problem =
    { problem with
        Message = defaultArg message problem.Message
        AppTag = appTag |> Option.orElse problem.AppTag
        Hint = if message.IsSome then Some(Hints.ofText problem.Message) else problem.Hint
    }

let private outside (intervals: Intervals) (message: string) : Problem =
    invalid message |> withOwnTexts intervals.ErrorMessage intervals.ErrorAppTag

/// The error for a value of the wrong JSON kind, such as a string for a number.
let private wrongKind (form: Form) (builtin: BuiltinType) (text: string) : Problem =
    let found =
        match form with
        | Form.JsonString -> "the string " + Names.quote text
        | Form.JsonEmpty -> "[null]"
        | Form.JsonBoolean -> text
        | _ -> "the number " + text
    let wanted, cure =
        match builtin with
        | _ when Builtins.isJsonNumber builtin ->
            "a number", (if form.IsJsonString then Some "write it without quotes" else None)
        | BuiltinType.Boolean ->
            "true or false", (if form.IsJsonString then Some "write it in lower case, without quotes" else None)
        | BuiltinType.Empty -> "[null]", None
        | _ when Builtins.isNumber builtin ->
            "a string", Some $"RFC 7951 writes 64-bit and decimal numbers in quotes: \"{text}\""
        | _ -> "a string", (if form.IsJsonEmpty then None else Some $"write it in quotes: \"{text}\"")
    invalid $"expected {wanted} for the type {builtin.ToString()}, but found {found}"
    |> Problem.hint cure

/// The if-feature statements among these, as a message quotes them.
let quoteFeatures (statements: Statement seq) : string =
    statements
    |> Seq.filter (fun one -> one.Kind = Keyword.IfFeature)
    |> Seq.map (fun one -> "if-feature \"" + String.Join(' ', Names.words one.Arg) + "\"")
    |> Seq.distinct
    |> String.concat " or "

let private identityFault (valueContext: ValueContext) (dataType: DataType) (text: string) : Problem =
    let struct (prefix, name) = Names.split text
    let bases = String.Join(" and ", dataType.Bases)
    match ValueParser.findIdentity valueContext text with
    | Some found when not (List.forall found.IsDerivedFrom dataType.Bases) ->
        invalid $"the identity {found} is not derived from {bases}"
    | Some found when not found.IsEnabled ->
        invalid $"the identity {found} is disabled by {quoteFeatures found.Statement.Children}"
    | Some found ->
        invalid $"the identity {found} belongs to a module that is imported but not implemented"
        |> Problem.advise
            [
                Words "implement the module with "
                Hints.setting RemedyKind.ImplementModule [ found.Module.Name ]
            ]
    | None ->
        let message, advice =
            if prefix = "" || (valueContext.Resolve prefix).IsSome then
                $"there is no identity {Names.quote text}; expected one derived from {bases}",
                if prefix = "" && valueContext.IsJson then
                    Some [ Words "an identity of another module is written 'module:name'" ]
                else
                    None
            elif valueContext.IsJson then
                $"the identity {Names.quote text} belongs to the module '{prefix}', which is not in the model",
                Some
                    [
                        Words
                            $"JSON has the module's name before the colon, not its prefix; if '{prefix}' is a name, add the module with "
                        Hints.setting RemedyKind.ImplementModule [ prefix ]
                    ]
            else
                $"the prefix of the identity {Names.quote text} is not declared, or its module is not in the model",
                Some [ Words "declare the prefix with xmlns, and add the module with "; Hints.implementModule ]
        match Names.nearestBy (fun (one: Identity) -> one.Name) name (Identities.derivedFromAll dataType.Bases) with
        | Some near when valueContext.IsJson -> invalid message |> Problem.hint (Some(Names.didYouMean (string near)))
        | Some near -> invalid message |> Problem.hint (Some $"did you mean '{near.Name}' of {near.Module.Namespace}?")
        | None -> { invalid message with Hint = advice }

let private nameFault (dataType: DataType) (what: string) (name: string) : Problem =
    let names = dataType.Items |> Array.filter _.IsEnabled |> Array.map _.Name
    match dataType.Item name |> Option.map (_.Statement.Children >> quoteFeatures) with
    | Some "" ->
        invalid $"the {what} {Names.quote name} is disabled by an if-feature of the type that this one restricts"
    | Some features -> invalid $"the {what} {Names.quote name} is disabled by {features}"
    | None ->
        invalid $"there is no {what} {Names.quote name}; expected one of {Names.commaList names}"
        |> Problem.hint (Names.suggest name names)

let private stringFault (dataType: DataType) (text: string) : Problem =
    let length = Names.length (text.AsSpan())
    match
        Names.illegalCharacter (text.AsSpan()),
        dataType.Patterns |> List.tryFind (fun pattern -> not (pattern.Allows text))
    with
    | -1, Some pattern when ValueParser.within dataType.Bounds length ->
        let verb = if pattern.IsInverted then "matches the forbidden pattern" else "does not match the pattern"
        let owner = dataType.Name |> Option.fold (fun _ name -> $" of the type {name.Name}") ""
        invalid $"{Names.quote text} {verb} {Names.quote pattern.Text}{owner}"
        |> withOwnTexts pattern.ErrorMessage pattern.ErrorAppTag
    | -1, _ ->
        let allowed = Builtins.intervalsOf dataType
        outside allowed $"{Names.quote text} has {length} characters; expected {allowed}"
    | index, _ -> invalid $"a string may not hold the character {Names.codePoint (text.AsSpan()) index}"

let private memberTypeFault (valueContext: ValueContext) (form: Form) (dataType: DataType) (text: string) : Problem =
    let builtin = dataType.Builtin
    match builtin with
    | _ when not (ValueParser.suits form builtin) -> wrongKind form builtin text
    | BuiltinType.String -> stringFault dataType text
    | BuiltinType.Boolean -> invalid $"{Names.quote text} is not a boolean; expected true or false, in lower case"
    | BuiltinType.Empty when form.IsDefault -> invalid "the type empty has no default"
    | BuiltinType.Empty -> invalid $"the type empty has no value, but found {Names.quote text}"
    | BuiltinType.Enumeration -> nameFault dataType "enum" text
    | BuiltinType.Bits ->
        match
            Names.words text
            |> Array.tryFind (fun name -> not (dataType.Item name |> Option.exists _.IsEnabled))
        with
        | Some name -> nameFault dataType "bit" name
        | None -> invalid $"{Names.quote text} names a bit twice"
    | BuiltinType.Binary ->
        let allowed = Builtins.intervalsOf dataType
        match Lexical.base64 text with
        | Some octets -> outside allowed $"the value has {octets.Length} octets; expected {allowed}"
        | None -> invalid $"{Names.quote text} is not base64, which is padded with '=' and has no white space"
    | BuiltinType.Identityref -> identityFault valueContext dataType text
    | BuiltinType.InstanceIdentifier ->
        match valueContext.Route text with
        | Error cause -> invalid cause
        | Ok _ -> invalid $"{Names.quote text} is not an instance identifier"
    | _ ->
        let allowed = Builtins.intervalsOf dataType
        match ValueParser.readNumber form dataType (text.AsSpan()) with
        | Lexical.NotANumber ->
            let wanted = if builtin.IsDecimal64 then "a decimal number with a point, not a comma," else "an integer"
            invalid $"{Names.quote text} is not of the type {builtin.ToString()}; expected {wanted} in {allowed}"
        | Lexical.TooPrecise -> invalid $"{Names.quote text} has more than {dataType.FractionDigits} fraction digits"
        | _ -> outside allowed $"{Names.quote text} is out of range; expected {allowed}"

/// The error for a text that `ValueParser.tryParse` rejected.
let explain (valueContext: ValueContext) (form: Form) (dataType: DataType) (text: string) : Problem =
    match dataType.MemberTypes |> Array.filter (fun memberType -> ValueParser.suits form memberType.Builtin) with
    | [||] -> memberTypeFault valueContext form dataType.MemberTypes[0].Type text
    | [| only |] when dataType.MemberTypes.Length = 1 -> memberTypeFault valueContext form only.Type text
    | suitable ->
        let faults =
            suitable
            |> Array.truncate 8
            |> Array.map (fun memberType -> memberTypeFault valueContext form memberType.Type text)
        let members = dataType.MemberTypes |> Seq.map (fun memberType -> memberType.Type.ToString()) |> Seq.distinct
        let misquoted =
            dataType.MemberTypes
            |> Array.tryFind (fun memberType ->
                not (isNull (ValueParser.tryMemberType valueContext Form.Lexical memberType (text.AsSpan()))))
        let hint =
            match misquoted with
            | Some memberType when not form.IsDefault -> (wrongKind form memberType.Builtin text).Hint
            | _ ->
                faults
                |> Array.truncate 3
                |> Array.collect (fun fault -> [| Hints.ofText fault.Message; yield! Option.toList fault.Hint |])
                |> Hints.join "; "
                |> Some
        { invalid $"{Names.quote text} fits no member of the union: {Names.commaList members}" with
            Hint = hint
            AppTag = faults |> Array.tryPick _.AppTag
        }

/// Parses a value. A rejected text gives a bad scalar that holds the reason.
let parse (valueContext: ValueContext) (form: Form) (dataType: DataType) (text: string) : Scalar =
    match ValueParser.tryParse valueContext form dataType (text.AsSpan()) with
    | null ->
        let json =
            match form with
            | Form.JsonNumber
            | Form.JsonBoolean
            | Form.Number -> Some text
            | Form.JsonEmpty -> Some "[null]"
            | _ -> None
        let namesModules (memberType: MemberType) =
            memberType.Builtin.IsIdentityref || memberType.Builtin.IsInstanceIdentifier || memberType.IsXPath
        if Array.exists namesModules dataType.MemberTypes then
            Scalars.bad text json (explain valueContext form dataType text)
        else
            // Of very many faults only some are reported, so a reason that needs no prefixes is worded on demand.
            let modules, isJson = valueContext.Modules, valueContext.IsJson
            Scalars.rejected text json (fun text ->
                explain (ValueContext(modules, isJson, (fun _ -> None), (fun _ _ -> Error ""))) form dataType text)
    | value -> value
