/// Says why a type declined a value: what was expected, and the likely cure.
module internal Yang.Core.ValueFaults

open System

let private invalid (message: string) : Diagnostic = Problem.error Codes.InvalidValue message

/// A constraint's own message comes first, since the module's author wrote it for this case.
let withOwnTexts (message: string option) (appTag: string option) (problem: Diagnostic) : Diagnostic =
    { problem with
        Message = defaultArg message problem.Message
        AppTag = appTag |> Option.orElse problem.AppTag
        Hint = if message.IsSome then Some problem.Message else problem.Hint
    }

let private outside (intervals: Intervals) (message: string) : Diagnostic =
    invalid message |> withOwnTexts intervals.ErrorMessage intervals.ErrorAppTag

let private wrongKind (form: Form) (builtin: BuiltinType) (text: string) : Diagnostic =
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

let private identityFault (naming: Naming) (dataType: DataType) (text: string) : Diagnostic =
    let struct (prefix, name) = Names.split text
    let bases = String.Join(" and ", dataType.Bases)
    match ValueParser.findIdentity naming text with
    | Some found when not (List.forall found.IsDerivedFrom dataType.Bases) ->
        invalid $"the identity {found} is not derived from {bases}"
    | Some found when not found.IsEnabled ->
        invalid $"the identity {found} is disabled by {quoteFeatures found.Statement.Children}"
    | Some found ->
        invalid $"the identity {found} is of a module that is only imported"
        |> Problem.hint (Some $"implement the module with -m {found.Module.Name}")
    | None ->
        let near = Names.nearestBy (fun (one: Identity) -> one.Name) name (Identities.derivedFromAll dataType.Bases)
        let spelt (one: Identity) =
            if naming.IsJson then
                Names.didYouMean (string one)
            else
                $"did you mean '{one.Name}' of {one.Module.Namespace}?"
        if prefix = "" || (naming.Resolve prefix).IsSome then
            invalid $"there is no identity {Names.quote text}; expected one derived from {bases}"
            |> Problem.hint (
                near
                |> Option.map spelt
                |> Option.orElse (
                    if prefix = "" && naming.IsJson then
                        Some "an identity of another module is written 'module:name'"
                    else
                        None
                )
            )
        elif naming.IsJson then
            invalid $"the identity {Names.quote text} is of the module '{prefix}', which is not in the model"
            |> Problem.hint (
                near
                |> Option.map spelt
                |> Option.orElse (
                    Some
                        $"JSON has the module's name before the colon, not its prefix; if '{prefix}' is a name, add the module with -m {prefix}"
                )
            )
        else
            invalid $"the prefix of the identity {Names.quote text} is not declared, or its module is not in the model"
            |> Problem.hint (
                near
                |> Option.map spelt
                |> Option.orElse (Some "declare the prefix with xmlns, and add the module with -m")
            )

let private nameFault (dataType: DataType) (what: string) (name: string) : Diagnostic =
    let names = dataType.Items |> Array.filter _.IsEnabled |> Array.map _.Name
    match dataType.Item name |> Option.map (_.Statement.Children >> quoteFeatures) with
    | Some "" ->
        invalid $"the {what} {Names.quote name} is disabled by an if-feature of the type that this one restricts"
    | Some features -> invalid $"the {what} {Names.quote name} is disabled by {features}"
    | None ->
        invalid $"there is no {what} {Names.quote name}; expected one of {Names.some names}"
        |> Problem.hint (Names.suggest name names)

let private stringFault (dataType: DataType) (text: string) : Diagnostic =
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

let private branchFault (naming: Naming) (form: Form) (dataType: DataType) (text: string) : Diagnostic =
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
    | BuiltinType.Identityref -> identityFault naming dataType text
    | BuiltinType.InstanceIdentifier ->
        match naming.Route text with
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

let explain (naming: Naming) (form: Form) (dataType: DataType) (text: string) : Diagnostic =
    match dataType.Branches |> Array.filter (fun branch -> ValueParser.suits form branch.Builtin) with
    | [||] -> branchFault naming form dataType.Branches[0].Type text
    | [| only |] when dataType.Branches.Length = 1 -> branchFault naming form only.Type text
    | suitable ->
        let faults = suitable |> Array.truncate 8 |> Array.map (fun branch -> branchFault naming form branch.Type text)
        let members = dataType.Branches |> Seq.map (fun branch -> branch.Type.ToString()) |> Seq.distinct
        let misquoted =
            dataType.Branches
            |> Array.tryFind (fun branch ->
                not (isNull (ValueParser.tryBranch naming Form.Lexical branch (text.AsSpan()))))
        let hint =
            match misquoted with
            | Some branch when not form.IsDefault -> (wrongKind form branch.Builtin text).Hint
            | _ ->
                Some(
                    String.Join(
                        "; ",
                        faults
                        |> Array.truncate 3
                        |> Array.collect (fun fault -> [| fault.Message; yield! Option.toList fault.Hint |])
                    )
                )
        { invalid $"{Names.quote text} fits no member of the union: {Names.some members}" with
            Hint = hint
            AppTag = Array.tryPick _.AppTag faults
        }

/// The value, or else the text kept with the reason why it is none.
let parse (naming: Naming) (form: Form) (dataType: DataType) (text: string) : Scalar =
    match ValueParser.tryParse naming form dataType (text.AsSpan()) with
    | null ->
        let json =
            match form with
            | Form.JsonNumber
            | Form.JsonBoolean
            | Form.Number -> Some text
            | Form.JsonEmpty -> Some "[null]"
            | _ -> None
        Scalars.bad text json (explain naming form dataType text)
    | value -> value
