/// The statement grammar of RFC 7950 and RFC 6020 as a table: each keyword's argument and substatements.
module internal Yang.Core.Grammar

/// The syntax of a statement's argument.
type Argument =
    | NoArgument
    | AnyText
    | Identifier
    | PrefixedIdentifier
    | Date
    | Uri
    | OneOf of string list
    | Integer of least: int64 * most: int64
    /// A positive integer or `unbounded`.
    | ElementLimit
    | KeyList
    | UniqueList
    | AbsolutePath
    | DescendantPath
    /// A descendant path inside `uses`, and otherwise an absolute one.
    | AugmentPath
    | EnumName

/// How often a substatement may occur: its cardinality in RFC 7950.
[<Struct>]
type Count =
    | Never
    | Once
    | AtMostOnce
    | Many

/// The cardinality of each substatement in each YANG version, indexed by `Keyword`, and the mandatory substatements.
type Substatements = { Yang1: Count[]; Yang11: Count[]; Required: Keyword[] }

type Rule =
    {
        Argument: Argument
        /// The name of the argument in YIN, and whether it is an element there.
        YinName: string
        YinElement: bool
        Body: Substatements
    }

/// Parses a list of substatements, in which `name` is required, `name?` optional and `name*` repeatable. `name+` is
/// optional in YANG 1 and repeatable in YANG 1.1, and `^name` is new in YANG 1.1.
let substatements (spec: string) : Substatements =
    let yang1, yang11 = Array.create (int Keyword.Prefixed) Never, Array.create (int Keyword.Prefixed) Never
    let required = ResizeArray()
    for word in Names.words spec do
        let keyword = Keywords.find (System.MemoryExtensions.AsSpan(word.Trim('^', '?', '*', '+')))
        let old, recent =
            match word[word.Length - 1] with
            | '?' -> AtMostOnce, AtMostOnce
            | '*' -> Many, Many
            | '+' -> AtMostOnce, Many
            | _ -> Once, Once
        yang1[int keyword] <- if word[0] = '^' then Never else old
        yang11[int keyword] <- recent
        if recent.IsOnce then
            required.Add keyword
    { Yang1 = yang1; Yang11 = yang11; Required = required.ToArray() }

[<Literal>]
let private Docs: string = " description? reference? "

[<Literal>]
let Described: string = " status? " + Docs

[<Literal>]
let DataDefinitions: string = " container* leaf* leaf-list* list* choice* ^anydata* anyxml* uses* "

[<Literal>]
let Scoped: string = " typedef* grouping* "

[<Literal>]
let private Operations: string = " ^action* ^notification* "

[<Literal>]
let private Conditional: string = " when? if-feature* " + Described

[<Literal>]
let private Errors: string = " error-message? error-app-tag? " + Docs

[<Literal>]
let private Counted: string = " min-elements? max-elements? "

[<Literal>]
let private ModuleBody: string =
    " yang-version? import* include* organization? contact? revision* extension* feature* identity* augment* rpc* "
    + " notification* deviation* "
    + Docs
    + Scoped
    + DataDefinitions

/// Each row has keywords, their argument's syntax, its name in YIN (after `<` if it is an element), and their
/// substatements.
let private table: (string * Argument * string * string) list =
    let boolean = OneOf [ "true"; "false" ]
    [
        "module", Identifier, "name", "namespace prefix" + ModuleBody
        "submodule", Identifier, "name", "belongs-to" + ModuleBody
        "yang-version", OneOf [ "1"; "1.1" ], "value", ""
        "namespace", Uri, "uri", ""
        "prefix", Identifier, "value", ""
        "import", Identifier, "module", "prefix revision-date? ^description? ^reference?"
        "include", Identifier, "module", "revision-date? ^description? ^reference?"
        "belongs-to", Identifier, "module", "prefix"
        "revision", Date, "date", Docs
        "revision-date", Date, "date", ""
        "organization contact description reference", AnyText, "<text", ""
        "error-message", AnyText, "<value", ""
        "error-app-tag presence default", AnyText, "value", ""
        "units", AnyText, "name", ""
        "extension", Identifier, "name", "argument?" + Described
        "argument", Identifier, "name", "yin-element?"
        "yin-element config mandatory require-instance", boolean, "value", ""
        "feature", Identifier, "name", "if-feature*" + Described
        "if-feature", AnyText, "name", ""
        "identity", Identifier, "name", "^if-feature* base+" + Described
        "base", PrefixedIdentifier, "name", ""
        "typedef", Identifier, "name", "type units? default?" + Described
        "type",
        PrefixedIdentifier,
        "name",
        "fraction-digits? range? length? pattern* enum* bit* path? require-instance? base+ type*"
        "fraction-digits", Integer(1L, 18L), "value", ""
        "range length", AnyText, "value", Errors
        "pattern", AnyText, "value", "^modifier?" + Errors
        "modifier", OneOf [ "invert-match" ], "value", ""
        "enum", EnumName, "name", "^if-feature* value?" + Described
        "value", Integer(-2147483648L, 2147483647L), "value", ""
        "bit", Identifier, "name", "^if-feature* position?" + Described
        "position", Integer(0L, 4294967295L), "value", ""
        "path", AnyText, "value", ""
        "status", OneOf [ "current"; "deprecated"; "obsolete" ], "value", ""
        "ordered-by", OneOf [ "user"; "system" ], "value", ""
        "must", AnyText, "condition", Errors
        "when", AnyText, "condition", Docs
        "min-elements", Integer(0L, System.Int64.MaxValue), "value", ""
        "max-elements", ElementLimit, "value", ""
        "key", KeyList, "value", ""
        "unique", UniqueList, "tag", ""
        "grouping", Identifier, "name", Described + Scoped + DataDefinitions + Operations
        "container", Identifier, "name", "must* presence? config?" + Conditional + Scoped + DataDefinitions + Operations
        "leaf", Identifier, "name", "type units? must* default? config? mandatory?" + Conditional
        "leaf-list", Identifier, "name", "type units? must* ^default* config? ordered-by?" + Counted + Conditional
        "list",
        Identifier,
        "name",
        "must* key? unique* config? ordered-by?"
        + Counted
        + Conditional
        + Scoped
        + DataDefinitions
        + Operations
        "choice",
        Identifier,
        "name",
        "default? config? mandatory? case* container* leaf* leaf-list* list* ^choice* ^anydata* anyxml*"
        + Conditional
        "case", Identifier, "name", Conditional + DataDefinitions
        "anydata anyxml", Identifier, "name", "must* config? mandatory?" + Conditional
        "uses", PrefixedIdentifier, "name", "refine* augment*" + Conditional
        "refine",
        DescendantPath,
        "target-node",
        "^if-feature* must* presence? default+ config? mandatory?" + Counted + Docs
        "augment", AugmentPath, "target-node", "case*" + Conditional + DataDefinitions + Operations
        "rpc action", Identifier, "name", "if-feature* input? output?" + Described + Scoped
        "input output", NoArgument, "", "^must*" + Scoped + DataDefinitions
        "notification", Identifier, "name", "if-feature* ^must*" + Described + Scoped + DataDefinitions
        "deviation", AbsolutePath, "target-node", "deviate*" + Docs
        "deviate", OneOf [ "not-supported"; "add"; "replace"; "delete" ], "value", ""
    ]

let private rules: Rule[] =
    let all = Array.zeroCreate (int Keyword.Prefixed)
    for keywords, argument, yin, body in table do
        let rule =
            {
                Argument = argument
                YinName = yin.TrimStart '<'
                YinElement = yin.StartsWith '<'
                Body = substatements body
            }
        for word in Names.words keywords do
            all[int (Keywords.find (System.MemoryExtensions.AsSpan word))] <- rule
    all

/// The rule for a keyword, which must be a built-in one.
let rule (keyword: Keyword) : Rule = rules[int keyword]

let private deviateAdd: Substatements = substatements ("units? must* unique* default+ config? mandatory?" + Counted)
let private deviateDelete: Substatements = substatements "units? must* unique* default+"
let private deviateReplace: Substatements = substatements ("type? units? default+ config? mandatory?" + Counted)

/// The substatements that a built-in statement may have. For `deviate` they depend on its argument.
let bodyOf (statement: Statement) : Substatements =
    match statement.Kind, (if statement.Kind = Keyword.Deviate then statement.Arg else "") with
    | Keyword.Deviate, "add" -> deviateAdd
    | Keyword.Deviate, "delete" -> deviateDelete
    | Keyword.Deviate, "replace" -> deviateReplace
    | keyword, _ -> (rule keyword).Body

let isDataDefinition (keyword: Keyword) : bool =
    match keyword with
    | Keyword.Container
    | Keyword.Leaf
    | Keyword.LeafList
    | Keyword.List
    | Keyword.Choice
    | Keyword.Anydata
    | Keyword.Anyxml
    | Keyword.Uses -> true
    | _ -> false
