/// Checks and applies the substatements of `type` (RFC 7950 section 9). Faults go to the load's log.
module internal Yang.Core.Restrictions

open System.Collections.Concurrent
open System.Collections.Generic

let private invalid (set: ModuleSet) (statement: Statement) (message: string) : unit =
    set.Log.Error(statement, ErrorCodes.InvalidRestriction, message)

let private errorMessage (statement: Statement) : string option = Statements.argument Keyword.ErrorMessage statement
let private errorAppTag (statement: Statement) : string option = Statements.argument Keyword.ErrorAppTag statement

/// Whether a substatement is allowed in a `type` that names this built-in type, or with `isDerived` a typedef of it. If
/// not, an error is logged.
let isAllowed (set: ModuleSet) (builtin: BuiltinType) (isDerived: bool) (child: Statement) : bool =
    let isYang11 = set.Of(child).Main.IsYang11
    let applies, mayRestrictTypedef =
        match child.Kind with
        | Keyword.Range -> Builtins.isNumber builtin, true
        | Keyword.Length -> builtin.IsString || builtin.IsBinary, true
        | Keyword.Pattern -> builtin.IsString, true
        | Keyword.Enum -> builtin.IsEnumeration, isYang11
        | Keyword.Bit -> builtin.IsBits, isYang11
        | Keyword.RequireInstance -> builtin.IsLeafref || builtin.IsInstanceIdentifier, true
        | Keyword.FractionDigits -> builtin.IsDecimal64, false
        | Keyword.Path -> builtin.IsLeafref, false
        | Keyword.Base -> builtin.IsIdentityref, false
        | _ -> builtin.IsUnion, false
    if not applies then
        invalid set child $"'{child.Word}' does not apply to the type {builtin.ToString()}"
    elif isDerived && not mayRestrictTypedef then
        let cure = if child.Kind = Keyword.Enum || child.Kind = Keyword.Bit then " without 'yang-version 1.1'" else ""
        invalid set child $"a derived type cannot be restricted by '{child.Word}'{cure}"
    elif child.Kind = Keyword.RequireInstance && builtin.IsLeafref && not isYang11 then
        set.Log.Recover(
            child,
            ErrorCodes.YangVersion,
            "'require-instance' on a leafref needs 'yang-version 1.1'",
            "the statement applies as in YANG 1.1"
        )
    applies && (mayRestrictTypedef || not isDerived)

/// The substatement without which a built-in type cannot be used.
let required (builtin: BuiltinType) : Keyword voption =
    match builtin with
    | BuiltinType.Decimal64 -> ValueSome Keyword.FractionDigits
    | BuiltinType.Enumeration -> ValueSome Keyword.Enum
    | BuiltinType.Bits -> ValueSome Keyword.Bit
    | BuiltinType.Leafref -> ValueSome Keyword.Path
    | BuiltinType.Identityref -> ValueSome Keyword.Base
    | BuiltinType.Union -> ValueSome Keyword.Type
    | _ -> ValueNone

/// The ranges and lengths of one load that have no message or tag of their own, by what they narrow and their text.
/// Modules repeat a few of them thousands of times.
type NarrowedRanges = ConcurrentDictionary<struct (BuiltinType * Intervals * string), Intervals option * int64[]>

/// The properties narrowed by a `range` or `length`.
let narrow
    (set: ModuleSet)
    (known: NarrowedRanges)
    (statement: Statement)
    (properties: TypeProperties)
    : TypeProperties =
    let key, isShared =
        struct (properties.Builtin, Builtins.intervalsIn properties, statement.Arg), statement.Children.Length = 0
    let withIntervals (intervals: Intervals option) =
        if statement.Kind = Keyword.Range then
            { properties with Range = intervals }
        else
            { properties with Length = intervals }
    match known.TryGetValue key with
    | true, (intervals, bounds) when isShared -> { withIntervals intervals with Bounds = bounds }
    | _ ->
        match
            Ranges.restrict
                (Builtins.intervalsIn properties)
                statement.Arg
                (errorMessage statement)
                (errorAppTag statement)
        with
        | Ok intervals ->
            let narrowed = Builtins.withBounds (withIntervals (Some intervals))
            if isShared then
                known[key] <- (Some intervals, narrowed.Bounds)
            narrowed
        | Error problem ->
            set.Log.Recover(Statements.locate statement problem, "the restriction is ignored")
            properties

let private namedNumber
    (set: ModuleSet)
    (statement: Statement)
    (number: int64)
    (inherited: NamedNumber option)
    : NamedNumber =
    let isEnabled = Features.allHold set statement && inherited |> Option.forall _.IsEnabled
    let isConditional = Statements.mentions Keyword.IfFeature statement || inherited |> Option.exists _.IsConditional
    NamedNumber(statement, number, isEnabled, isConditional)

let private distinctNames (set: ModuleSet) (statements: Statement list) : Statement list =
    let names = HashSet<string>()
    statements
    |> List.filter (fun statement ->
        let isFirst = names.Add statement.Arg
        if not isFirst then
            set.Log.Error(statement, ErrorCodes.DuplicateName, $"{Statements.describe statement} is defined twice")
        isFirst)

/// The enums or bits of a new type. `numbering` is `value` or `position`; without it, an item gets the next number.
let newItems (set: ModuleSet) (numbering: Keyword) (greatest: int64) (statements: Statement list) : NamedNumber[] =
    let owners, what = Dictionary<int64, string>(), Keywords.name numbering
    let numbered (highest: int64 option) (statement: Statement) =
        let given = Statements.find numbering statement
        let number =
            match given, highest with
            | Some one, _ -> int64 one.Arg
            | None, Some earlier -> earlier + 1L
            | None, None -> 0L
        if number > greatest then
            invalid
                set
                statement
                $"{Statements.describe statement} needs a '{what}', since an earlier one already has the highest possible {what}"
        elif not (owners.TryAdd(number, statement.Arg)) then
            invalid set (defaultArg given statement) $"the {what} {number} already belongs to '{owners[number]}'"
        namedNumber set statement number None, Some(Option.fold max number highest)
    distinctNames set statements |> Array.ofList |> Array.mapFold numbered None |> fst

/// The enums or bits of a type that restricts `parent` to a subset of its own.
let keptItems (set: ModuleSet) (numbering: Keyword) (parent: DataType) (statements: Statement list) : NamedNumber[] =
    [|
        for statement in distinctNames set statements do
            match parent.Item statement.Arg with
            | None -> invalid set statement $"{Statements.describe statement} is not in the type that is restricted"
            | Some inherited ->
                for given in Statements.all numbering statement do
                    if int64 given.Arg <> inherited.Number then
                        invalid
                            set
                            given
                            $"{Statements.describe statement} must keep its {given.Word} {inherited.Number}"
                namedNumber set statement inherited.Number (Some inherited)
    |]

/// Makes the patterns of one load. Statements with the same expression share an automaton.
[<Sealed>]
type PatternCompiler(set: ModuleSet) =
    let compiled = ConcurrentDictionary<string * bool, Result<Regexp * bool * Lazy<Automaton>, Problem>>()
    let posixModules = ConcurrentDictionary<YangModule, bool>()

    /// Whether the module or submodule says, by OpenConfig's extension, that its patterns have anchors.
    let isPosix (sourceModule: YangModule) =
        [ sourceModule; sourceModule.Main ]
        |> List.exists (
            _.Statement.Children >> Array.exists (Scopes.isExtension set "openconfig-extensions" "regexp-posix")
        )

    let compile (expression: string, hasAnchors: bool) =
        PatternSyntax.parse set.Limits expression
        |> Result.map (fun (written, lacksEscape) ->
            let regexp = if hasAnchors then PatternSyntax.withoutAnchors written else written
            regexp, lacksEscape, lazy Automaton regexp)

    /// The pattern of a `pattern` statement; none if it is faulty.
    member _.Of(statement: Statement) : Pattern option =
        match compiled.GetOrAdd((statement.Arg, posixModules.GetOrAdd(set.Of statement, isPosix)), compile) with
        | Ok(regexp, lacksEscape, automaton) ->
            if lacksEscape then
                set.Log.Warn(
                    statement,
                    ErrorCodes.InvalidPattern,
                    "a '-' inside a character class, or a ']' just after one, should be escaped; it is taken as a literal"
                )
            let isInverted = (Statements.find Keyword.Modifier statement).IsSome
            Some(Pattern(statement.Arg, regexp, automaton, isInverted, errorMessage statement, errorAppTag statement))
        | Error problem when problem.Code = ErrorCodes.LimitExceeded ->
            set.Log.At(statement, problem)
            None
        | Error problem ->
            set.Log.Recover(Statements.locate statement problem, "the pattern is ignored")
            None
