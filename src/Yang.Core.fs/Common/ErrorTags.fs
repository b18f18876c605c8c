/// What goes with each error code: its NETCONF tags (RFC 7950 sections 8.3 and 15), and whether validation reports it.
module internal Yang.Core.ErrorTags

/// The codes that validating a well-formed document can give.
let validationCodes: string list =
    [
        ErrorCodes.UnknownMember
        ErrorCodes.DuplicateMember
        ErrorCodes.WrongShape
        ErrorCodes.NeedlessQualifier
        ErrorCodes.InvalidValue
        ErrorCodes.InvalidAnnotation
        ErrorCodes.UnknownAnnotation
        ErrorCodes.MissingKey
        ErrorCodes.KeyOrder
        ErrorCodes.NonUniqueKey
        ErrorCodes.DuplicateValue
        ErrorCodes.DataNotUnique
        ErrorCodes.MissingMandatory
        ErrorCodes.MissingChoice
        ErrorCodes.MultipleCases
        ErrorCodes.TooFewElements
        ErrorCodes.TooManyElements
        ErrorCodes.WhenFalse
        ErrorCodes.MustViolation
        ErrorCodes.InstanceRequired
        ErrorCodes.StateInConfig
        ErrorCodes.InvalidOperation
        ErrorCodes.DataMissing
        ErrorCodes.Tolerated
        ErrorCodes.NotChecked
    ]

/// The NETCONF `error-tag` for a code. Codes of faults in modules have none.
let errorTag (code: string) : string option =
    match code with
    | ErrorCodes.MalformedDocument
    | ErrorCodes.BadEncoding -> Some "malformed-message"
    | ErrorCodes.UnknownMember
    | ErrorCodes.WhenFalse
    | ErrorCodes.StateInConfig -> Some "unknown-element"
    | ErrorCodes.DuplicateMember
    | ErrorCodes.WrongShape
    | ErrorCodes.KeyOrder
    | ErrorCodes.MultipleCases
    | ErrorCodes.InvalidOperation
    | ErrorCodes.InvalidChange -> Some "bad-element"
    | ErrorCodes.InvalidValue
    | ErrorCodes.InvalidRoute
    | ErrorCodes.WrongType
    | ErrorCodes.InvalidFilter -> Some "invalid-value"
    | ErrorCodes.InvalidAnnotation
    | ErrorCodes.MissingInstance -> Some "bad-attribute"
    | ErrorCodes.UnknownAnnotation -> Some "unknown-attribute"
    | ErrorCodes.MissingKey -> Some "missing-element"
    | ErrorCodes.NonUniqueKey
    | ErrorCodes.DuplicateValue
    | ErrorCodes.DataNotUnique
    | ErrorCodes.TooFewElements
    | ErrorCodes.TooManyElements
    | ErrorCodes.MustViolation -> Some "operation-failed"
    | ErrorCodes.MissingMandatory
    | ErrorCodes.MissingChoice
    | ErrorCodes.InstanceRequired
    | ErrorCodes.NoSuchInstance
    | ErrorCodes.DataMissing -> Some "data-missing"
    | ErrorCodes.DataExists -> Some "data-exists"
    | ErrorCodes.AccessDenied -> Some "access-denied"
    | ErrorCodes.LimitExceeded -> Some "too-big"
    | _ -> None

/// The `error-app-tag` that RFC 7950 section 15 gives a code, which is the code itself.
let appTag (code: string) : string option =
    match code with
    | ErrorCodes.DataNotUnique
    | ErrorCodes.TooManyElements
    | ErrorCodes.TooFewElements
    | ErrorCodes.MustViolation
    | ErrorCodes.InstanceRequired
    | ErrorCodes.MissingChoice
    | ErrorCodes.MissingInstance -> Some code
    | _ -> None
