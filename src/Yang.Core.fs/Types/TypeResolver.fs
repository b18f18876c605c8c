namespace Yang.Core

open System
open System.Collections.Concurrent
open System.Collections.Generic

/// Turns `type` statements into types, once each, and reports their faults (RFC 7950 sections 7.3, 7.4 and 9).
[<Sealed>]
type internal TypeResolver(set: ModuleSet) =
    let log = set.Log
    let patterns = ConcurrentDictionary<string * bool, Result<Regexp * bool * Lazy<Automaton>, Problem>>()
    let invalid (statement: Statement) message = log.Error(statement, Codes.InvalidRestriction, message)
    let errorMessage = Statements.argument Keyword.ErrorMessage
    let errorAppTag = Statements.argument Keyword.ErrorAppTag

    let posixTexts = ConcurrentDictionary<YangModule, bool>()

    /// Whether the module or submodule says, by OpenConfig's extension, that its patterns have anchors.
    let isPosix (text: YangModule) =
        [ text; text.Main ]
        |> List.exists (
            _.Statement.Children >> Array.exists (Scopes.isExtension set "openconfig-extensions" "regexp-posix")
        )

    let patternOf (statement: Statement) =
        let compile (text: string, hasAnchors: bool) =
            PatternSyntax.parse set.Limits text
            |> Result.map (fun (regexp, anomaly) ->
                (if hasAnchors then PatternSyntax.withoutAnchors regexp else regexp), anomaly)
            |> Result.map (fun (regexp, anomaly) -> regexp, anomaly, lazy Automaton regexp)
        match patterns.GetOrAdd((statement.Arg, posixTexts.GetOrAdd(set.Of statement, isPosix)), compile) with
        | Ok(regexp, unescaped, automaton) ->
            if unescaped then
                log.Warn(
                    statement,
                    Codes.InvalidPattern,
                    "a '-' inside a character class, or a ']' just after one, should be escaped; it is taken as a literal"
                )
            let inverted = (Statements.find Keyword.Modifier statement).IsSome
            [
                Pattern(statement.Arg, regexp, automaton, inverted, errorMessage statement, errorAppTag statement)
            ]
        | Error problem ->
            if problem.Code = Codes.LimitExceeded then
                log.At(statement, problem)
            else
                log.Tolerate(Statements.locate statement problem, "the pattern is ignored")
            []

    let narrowed (target: DataType) (statement: Statement) =
        match
            Ranges.restrict (Builtins.intervalsOf target) statement.Arg (errorMessage statement) (errorAppTag statement)
        with
        | Ok intervals ->
            if statement.Kind = Keyword.Range then
                target.Range <- Some intervals
            else
                target.Length <- Some intervals
            Builtins.refreshBounds target
        | Error problem -> log.Tolerate(Statements.locate statement problem, "the restriction is ignored")

    let itemOf (statement: Statement) (number: int64) (inherited: NamedNumber option) =
        let enabled = Features.allHold set statement && inherited |> Option.forall _.IsEnabled
        NamedNumber(
            statement,
            number,
            enabled,
            Statements.mentions Keyword.IfFeature statement || inherited |> Option.exists _.IsConditional
        )

    /// Enums and bits are numbered alike; `parent` is the type that they restrict, if any.
    let itemsOf (parent: DataType option) (numbering: Keyword) (most: int64) (statements: Statement list) =
        let names, numbers = HashSet<string>(), Dictionary<int64, string>()
        let mutable highest = None
        let items = ResizeArray()
        for statement in statements do
            let given = Statements.find numbering statement
            let number = given |> Option.map (fun one -> int64 one.Arg)
            let what = Keywords.name numbering
            if not (names.Add statement.Arg) then
                log.Error(statement, Codes.DuplicateName, $"{Statements.describe statement} is defined twice")
            else
                match parent |> Option.map (fun parent -> parent.Item statement.Arg) with
                | Some None ->
                    invalid statement $"{Statements.describe statement} is not in the type that is restricted"
                | Some(Some inherited) ->
                    if number |> Option.exists ((<>) inherited.Number) then
                        invalid given.Value $"{Statements.describe statement} must keep its {what} {inherited.Number}"
                    items.Add(itemOf statement inherited.Number (Some inherited))
                | None ->
                    let number = defaultArg number (Option.fold (fun _ high -> high + 1L) 0L highest)
                    if number > most then
                        invalid
                            statement
                            $"{Statements.describe statement} needs a '{what}', since none is left above the highest"
                    elif not (numbers.TryAdd(number, statement.Arg)) then
                        invalid
                            (defaultArg given statement)
                            $"the {what} {number} already belongs to '{numbers[number]}'"
                    highest <- Some(Option.fold max number highest)
                    items.Add(itemOf statement number None)
        items.ToArray()

    /// What a substatement may do: specify a built-in type, or also restrict a derived one.
    let checkPlace (builtin: BuiltinType) (derived: bool) (yang11: bool) (child: Statement) =
        let applies, restricts =
            match child.Kind with
            | Keyword.Range -> Builtins.isNumber builtin, true
            | Keyword.Length -> builtin.IsString || builtin.IsBinary, true
            | Keyword.Pattern -> builtin.IsString, true
            | Keyword.Enum -> builtin.IsEnumeration, yang11
            | Keyword.Bit -> builtin.IsBits, yang11
            | Keyword.RequireInstance -> builtin.IsLeafref || builtin.IsInstanceIdentifier, true
            | Keyword.FractionDigits -> builtin.IsDecimal64, false
            | Keyword.Path -> builtin.IsLeafref, false
            | Keyword.Base -> builtin.IsIdentityref, false
            | _ -> builtin.IsUnion, false
        if not applies then
            invalid child $"'{child.Word}' does not apply to the type {builtin.ToString()}"
        elif derived && not restricts then
            let cure =
                if child.Kind = Keyword.Enum || child.Kind = Keyword.Bit then " without 'yang-version 1.1'" else ""
            invalid child $"a derived type cannot be restricted by '{child.Word}'{cure}"
        elif child.Kind = Keyword.RequireInstance && builtin.IsLeafref && not yang11 then
            log.Tolerate(
                child,
                Codes.YangVersion,
                "'require-instance' on a leafref needs 'yang-version 1.1'",
                "it is obeyed all the same"
            )
        applies && (restricts || not derived)

    let specification (builtin: BuiltinType) =
        match builtin with
        | BuiltinType.Decimal64 -> ValueSome Keyword.FractionDigits
        | BuiltinType.Enumeration -> ValueSome Keyword.Enum
        | BuiltinType.Bits -> ValueSome Keyword.Bit
        | BuiltinType.Leafref -> ValueSome Keyword.Path
        | BuiltinType.Identityref -> ValueSome Keyword.Base
        | BuiltinType.Union -> ValueSome Keyword.Type
        | _ -> ValueNone

    let rec restrict (chain: Statement list) (parent: DataType) (derived: bool) (statement: Statement) : DataType =
        let yang11 = set.Of(statement).Main.IsYang11
        let target = parent.Copy()
        target.Statement <- Some statement
        let given =
            statement.Children
            |> Array.filter (fun child ->
                child.Kind < Keyword.Prefixed
                && not child.Rejected
                && checkPlace parent.Builtin derived yang11 child)
        let restricted = if derived then Some parent else None
        for digits in Statements.allIn Keyword.FractionDigits given do
            target.FractionDigits <- int digits.Arg
            Builtins.refreshBounds target
        for child in given do
            match child.Kind with
            | Keyword.Range
            | Keyword.Length -> narrowed target child
            | Keyword.Pattern -> target.Patterns <- target.Patterns @ patternOf child
            | Keyword.RequireInstance -> target.RequireInstance <- child.Arg = "true"
            | Keyword.Base ->
                match Identities.ofBase set child with
                | Some identity -> target.Bases <- target.Bases @ [ identity ]
                | None -> target.IsUnknown <- true
            | Keyword.Path ->
                target.Path <- Expressions.ofStatement set child
                target.PathStatement <- Some child
            | _ -> ()
        match
            Statements.allIn Keyword.Enum given, Statements.allIn Keyword.Bit given, Statements.allIn Keyword.Type given
        with
        | (_ :: _ as enums), _, _ -> target.Items <- itemsOf restricted Keyword.Value (int64 Int32.MaxValue) enums
        | _, (_ :: _ as bits), _ ->
            target.Items <- itemsOf restricted Keyword.Position (int64 UInt32.MaxValue) bits |> Array.sortBy _.Number
        | _, _, (_ :: _ as members) ->
            target.Members <- members |> List.map (memberOf chain yang11)
            let nested = target.Members |> List.sumBy _.Breadth
            if nested > set.Limits.Chain then
                Problem.refuse (Statements.locate statement (Limit.chain set.Limits "unions inside unions"))
            target.Breadth <- members.Length + nested
            target.IsUnbound <- target.Members |> List.exists _.IsUnbound
        | _ -> ()
        match specification parent.Builtin with
        | ValueSome needed when not derived && (Statements.findIn needed given).IsNone ->
            if not (Statements.mentions needed statement) then
                log.Error(
                    statement,
                    Codes.MissingStatement,
                    $"the type {statement.Arg} needs a '{Keywords.name needed}' statement"
                )
            Builtins.unknown
        | _ -> target

    and memberOf (chain: Statement list) (yang11: bool) (statement: Statement) : DataType =
        let found = resolve (statement :: chain) statement
        if not yang11 && (found.Builtin.IsEmpty || found.Builtin.IsLeafref) then
            log.Tolerate(
                statement,
                Codes.YangVersion,
                $"a union member of type {found.Builtin.ToString()} needs 'yang-version 1.1'",
                "it is a member all the same"
            )
        found

    and typedefOf (chain: Statement list) (typedef: Statement) : DataType =
        Scopes.memo set typedef (fun () ->
            let own =
                Statements.find Keyword.Type typedef
                |> Option.fold (fun _ inner -> resolve (typedef :: chain) inner) Builtins.unknown
            let named = own.Copy()
            named.Name <- Some { Module = set.Of(typedef).Main.Name; Name = typedef.Arg }
            named.Typedef <- Some typedef
            named.Units <- Statements.argument Keyword.Units typedef |> Option.orElse own.Units
            named.DefaultStatement <- Statements.find Keyword.Default typedef |> Option.orElse own.DefaultStatement
            named)

    and resolve (chain: Statement list) (statement: Statement) : DataType =
        Scopes.memo set statement (fun () ->
            match Builtins.plain statement.Arg with
            | Some plain when statement.Children.Length = 0 && (specification plain.Builtin).IsNone -> plain
            | Some plain -> restrict chain plain false statement
            | None ->
                match Scopes.findWith Builtins.byName.Keys set Keyword.Typedef statement statement.Arg with
                | Some typedef when
                    not (List.exists (Lookup.same typedef) chain || Limit.passed (2 * set.Limits.Chain) chain.Length)
                    ->
                    let parent = typedefOf chain typedef
                    if statement.Children.Length = 0 || parent.IsUnknown then
                        parent
                    else
                        restrict chain parent true statement
                // `CheckChains` reports circles and long chains.
                | _ -> Builtins.unknown)

    member _.Of(statement: Statement) : DataType = resolve [] statement
    member _.OfTypedef(typedef: Statement) : DataType = typedefOf [] typedef

    member _.CheckChains(typedefs: Statement seq) : unit =
        let rec named (statement: Statement) =
            Statements.all Keyword.Type statement
            |> List.collect (fun inner ->
                if Builtins.byName.ContainsKey inner.Arg then
                    named inner
                else
                    [
                        for typedef in Option.toList (Scopes.tryFind set Keyword.Typedef inner inner.Arg) ->
                            inner, typedef
                    ])
        let circle statement (members: Statement list) =
            log.Error(
                statement,
                Codes.CircularDependency,
                "the typedefs form a circle: " + String.Join(" -> ", members |> List.map _.Arg)
            )
        Lookup.checkGraph
            set.Limits.Chain
            named
            circle
            (fun statement -> log.At(statement, Limit.chain set.Limits "typedefs"))
            typedefs
