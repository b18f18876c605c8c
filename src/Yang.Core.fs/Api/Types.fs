namespace Yang.Core

/// Builds and narrows intervals.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Intervals =
    /// Intervals of numbers with that many fraction digits. The parts must be disjoint and ascending.
    let create (fractionDigits: int) (parts: (decimal * decimal) list) : Result<Intervals, Diagnostic list> =
        let isAscending = parts |> List.pairwise |> List.forall (fun ((_, high), (low, _)) -> high < low)
        if parts.IsEmpty || not isAscending || parts |> List.exists (fun (low, high) -> low > high) then
            Diagnostics.fail (
                Problem.error ErrorCodes.InvalidRestriction "intervals must be one or more, disjoint and ascending"
            )
        elif fractionDigits < 0 || fractionDigits > 18 then
            Diagnostics.fail (Problem.error ErrorCodes.InvalidRestriction "the fraction digits must be from 0 to 18")
        else
            Ok(Intervals(parts, fractionDigits, None, None))

    /// Narrows the intervals by the argument of a `range` or `length`, such as "2..4 | 8..max". The error-message and
    /// error-app-tag are kept.
    let restrict (range: string) (intervals: Intervals) : Result<Intervals, Diagnostic list> =
        Ranges.restrict intervals range intervals.ErrorMessage intervals.ErrorAppTag |> Diagnostics.ofResult

    /// The same intervals with this error-message and error-app-tag.
    let withError (message: string option) (appTag: string option) (intervals: Intervals) : Intervals =
        Intervals(intervals.Parts, intervals.FractionDigits, message, appTag)

/// Builds patterns.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Pattern =
    /// The pattern of an XML Schema regular expression.
    let create (regex: string) : Result<Pattern, Diagnostic list> =
        PatternSyntax.parse Limits.Default regex
        |> Result.map (fun (regexp, _) -> Pattern(regex, regexp, lazy Automaton regexp, false, None, None))
        |> Diagnostics.ofResult

    let private copy (inverted: bool) (message: string option) (appTag: string option) (pattern: Pattern) : Pattern =
        Pattern(pattern.Text, pattern.Regexp, lazy Automaton pattern.Regexp, inverted, message, appTag)

    /// The pattern that accepts exactly the strings that this one rejects.
    let invert (pattern: Pattern) : Pattern =
        copy (not pattern.IsInverted) pattern.ErrorMessage pattern.ErrorAppTag pattern
    /// The same pattern with this error-message and error-app-tag.
    let withError (message: string option) (appTag: string option) (pattern: Pattern) : Pattern =
        copy pattern.IsInverted message appTag pattern

/// Parses, tests and prints values of a type. Identities and instance identifiers are written as in JSON.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module DataType =
    let private textOf (model: Model) (dataType: DataType) : YangModule option =
        dataType.Statement |> Option.bind model.Set.TryOf
    let private valueContext (model: Model) (dataType: DataType) : ValueContext =
        Routes.jsonContext model.Set model.Schema (fun () -> textOf model dataType)

    let private checkedScalar (scalar: Scalar) : Result<Scalar, Diagnostic list> =
        match Scalars.problemOf scalar with
        | Some problem -> Diagnostics.fail problem
        | None -> Ok scalar

    let private scalarOf (model: Model) (value: Value) (dataType: DataType) : Result<Scalar, Diagnostic list> =
        let valueContext = valueContext model dataType
        Diagnostics.guard (fun () ->
            let form, text = PlainValues.formOf valueContext dataType value
            ValueFaults.parse valueContext form dataType text)
        |> Result.bind checkedScalar

    /// The value of a text in the lexical form of RFC 7950 section 9.
    let parse (model: Model) (text: string) (dataType: DataType) : Result<Value, Diagnostic list> =
        checkedScalar (ValueFaults.parse (valueContext model dataType) Form.Lexical dataType text)
        |> Result.map PlainValues.ofScalar

    /// The value of a text as a `default` statement in that module would write it.
    let parseDefault
        (model: Model)
        (written: YangModule)
        (text: string)
        (dataType: DataType)
        : Result<Value, Diagnostic list> =
        checkedScalar (
            ValueFaults.parse
                (Routes.prefixContext model.Set model.Schema (Scopes.tryPrefix written))
                Form.Default
                dataType
                text
        )
        |> Result.map PlainValues.ofScalar

    /// The value converted to the type, or the reason why the type rejects it. `Value.Json` is read by RFC 7951.
    let check (model: Model) (value: Value) (dataType: DataType) : Result<Value, Diagnostic list> =
        scalarOf model value dataType |> Result.map PlainValues.ofScalar

    /// Whether the type accepts the value.
    let contains (model: Model) (value: Value) (dataType: DataType) : bool = Result.isOk (scalarOf model value dataType)
    /// The canonical text of a value.
    let print (model: Model) (value: Value) (dataType: DataType) : Result<string, Diagnostic list> =
        scalarOf model value dataType |> Result.map _.Text

    /// The RFC 7951 JSON of a value.
    let toJson (model: Model) (value: Value) (dataType: DataType) : Result<string, Diagnostic list> =
        scalarOf model value dataType |> Result.map (Encoder.jsonValue model.Schema)

    /// The default that a typedef gives.
    let defaultValue (model: Model) (dataType: DataType) : Value option =
        dataType.DefaultStatement
        |> Option.bind (fun statement ->
            parseDefault model (model.Set.Of statement) statement.Arg dataType |> Result.toOption)

    /// The leaf or leaf-list that a leafref leads to.
    let target (dataType: DataType) : SchemaNode option =
        dataType.ReferencedType |> Option.map (fun _ -> (Nodes.referenceOf dataType).Target)

    /// All numbers of a number type, or all lengths of a string or binary, whether or not it is restricted.
    let bounds (dataType: DataType) : Intervals option =
        if Builtins.isNumber dataType.Builtin || dataType.Builtin.IsString || dataType.Builtin.IsBinary then
            Some(Builtins.intervalsOf dataType)
        else
            None
