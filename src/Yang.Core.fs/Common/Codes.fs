/// The stable codes of diagnostics (docs/error-codes.md), and their NETCONF tags (RFC 7950 sections 8.3 and 15).
module internal Yang.Core.Codes

[<Literal>]
let SyntaxError: string = "syntax-error"

[<Literal>]
let LimitExceeded: string = "limit-exceeded"

[<Literal>]
let UnreadableFile: string = "unreadable-file"

[<Literal>]
let BadEncoding: string = "bad-encoding"

[<Literal>]
let UnknownEscape: string = "unknown-escape"

[<Literal>]
let UnknownStatement: string = "unknown-statement"

[<Literal>]
let UnexpectedStatement: string = "unexpected-statement"

[<Literal>]
let MissingStatement: string = "missing-statement"

[<Literal>]
let DuplicateStatement: string = "duplicate-statement"

[<Literal>]
let InvalidArgument: string = "invalid-argument"

[<Literal>]
let StatementOrder: string = "statement-order"

[<Literal>]
let YangVersion: string = "yang-version"

[<Literal>]
let FileName: string = "file-name"

[<Literal>]
let DuplicateRevision: string = "duplicate-revision"

[<Literal>]
let ModuleNotFound: string = "module-not-found"

[<Literal>]
let ModuleMismatch: string = "module-mismatch"

[<Literal>]
let CircularDependency: string = "circular-dependency"

[<Literal>]
let DuplicateName: string = "duplicate-name"

[<Literal>]
let UnknownPrefix: string = "unknown-prefix"

[<Literal>]
let UndefinedName: string = "undefined-name"

[<Literal>]
let InvalidRestriction: string = "invalid-restriction"

[<Literal>]
let InvalidPattern: string = "invalid-pattern"

[<Literal>]
let InvalidDefault: string = "invalid-default"

[<Literal>]
let InvalidKey: string = "invalid-key"

[<Literal>]
let InvalidUnique: string = "invalid-unique"

[<Literal>]
let InvalidConfig: string = "invalid-config"

[<Literal>]
let InvalidStatus: string = "invalid-status"

[<Literal>]
let InvalidLeafref: string = "invalid-leafref"

[<Literal>]
let InvalidXPath: string = "invalid-xpath"

[<Literal>]
let XPathMissingNode: string = "xpath-missing-node"

[<Literal>]
let MissingTarget: string = "missing-target"

[<Literal>]
let InvalidAugment: string = "invalid-augment"

[<Literal>]
let InvalidRefine: string = "invalid-refine"

[<Literal>]
let InvalidDeviation: string = "invalid-deviation"

[<Literal>]
let InvalidExtension: string = "invalid-extension"

[<Literal>]
let InvalidFeature: string = "invalid-feature"

[<Literal>]
let InvalidLibrary: string = "invalid-library"

[<Literal>]
let MalformedDocument: string = "malformed-document"

[<Literal>]
let UnknownMember: string = "unknown-member"

[<Literal>]
let DuplicateMember: string = "duplicate-member"

[<Literal>]
let WrongShape: string = "wrong-shape"

[<Literal>]
let NeedlessQualifier: string = "needless-qualifier"

[<Literal>]
let InvalidValue: string = "invalid-value"

[<Literal>]
let InvalidAnnotation: string = "invalid-annotation"

[<Literal>]
let UnknownAnnotation: string = "unknown-annotation"

[<Literal>]
let MissingKey: string = "missing-key"

[<Literal>]
let KeyOrder: string = "key-order"

[<Literal>]
let NonUniqueKey: string = "non-unique-key"

[<Literal>]
let DuplicateValue: string = "duplicate-value"

[<Literal>]
let DataNotUnique: string = "data-not-unique"

[<Literal>]
let MissingMandatory: string = "missing-mandatory"

[<Literal>]
let MissingChoice: string = "missing-choice"

[<Literal>]
let MultipleCases: string = "multiple-cases"

[<Literal>]
let TooFewElements: string = "too-few-elements"

[<Literal>]
let TooManyElements: string = "too-many-elements"

[<Literal>]
let WhenFalse: string = "when-false"

[<Literal>]
let MustViolation: string = "must-violation"

[<Literal>]
let InstanceRequired: string = "instance-required"

[<Literal>]
let StateInConfig: string = "state-in-config"

[<Literal>]
let InvalidOperation: string = "invalid-operation"

[<Literal>]
let InvalidRoute: string = "invalid-route"

[<Literal>]
let NoSuchInstance: string = "no-such-instance"

[<Literal>]
let WrongType: string = "wrong-type"

[<Literal>]
let InvalidChange: string = "invalid-change"

[<Literal>]
let DataExists: string = "data-exists"

[<Literal>]
let DataMissing: string = "data-missing"

[<Literal>]
let MissingInstance: string = "missing-instance"

[<Literal>]
let AccessDenied: string = "access-denied"

[<Literal>]
let InvalidFilter: string = "invalid-filter"

[<Literal>]
let Unsatisfiable: string = "unsatisfiable"

[<Literal>]
let Tolerated: string = "tolerated"

[<Literal>]
let NotChecked: string = "not-checked"

[<Literal>]
let NotEncodable: string = "not-encodable"

[<Literal>]
let InexactEncoding: string = "inexact-encoding"

/// The codes that validating a well-formed document can give.
let ofDocuments: string list =
    [
        UnknownMember
        DuplicateMember
        WrongShape
        NeedlessQualifier
        InvalidValue
        InvalidAnnotation
        UnknownAnnotation
        MissingKey
        KeyOrder
        NonUniqueKey
        DuplicateValue
        DataNotUnique
        MissingMandatory
        MissingChoice
        MultipleCases
        TooFewElements
        TooManyElements
        WhenFalse
        MustViolation
        InstanceRequired
        StateInConfig
        InvalidOperation
        DataMissing
        Tolerated
        NotChecked
    ]

/// The NETCONF `error-tag` for a code. Codes of faults in modules have none.
let errorTag (code: string) : string option =
    match code with
    | MalformedDocument
    | BadEncoding -> Some "malformed-message"
    | UnknownMember
    | WhenFalse
    | StateInConfig -> Some "unknown-element"
    | DuplicateMember
    | WrongShape
    | KeyOrder
    | MultipleCases
    | InvalidOperation
    | InvalidChange -> Some "bad-element"
    | InvalidValue
    | InvalidRoute
    | WrongType
    | InvalidFilter -> Some "invalid-value"
    | InvalidAnnotation
    | MissingInstance -> Some "bad-attribute"
    | UnknownAnnotation -> Some "unknown-attribute"
    | MissingKey -> Some "missing-element"
    | NonUniqueKey
    | DuplicateValue
    | DataNotUnique
    | TooFewElements
    | TooManyElements
    | MustViolation -> Some "operation-failed"
    | MissingMandatory
    | MissingChoice
    | InstanceRequired
    | NoSuchInstance
    | DataMissing -> Some "data-missing"
    | DataExists -> Some "data-exists"
    | AccessDenied -> Some "access-denied"
    | LimitExceeded -> Some "too-big"
    | _ -> None

/// The `error-app-tag` that RFC 7950 section 15 gives a code, which is the code itself.
let appTag (code: string) : string option =
    match code with
    | DataNotUnique
    | TooManyElements
    | TooFewElements
    | MustViolation
    | InstanceRequired
    | MissingChoice
    | MissingInstance -> Some code
    | _ -> None
