/// The kind `obsolete`. A device need not implement an obsolete node (RFC 7950 section 7.21.2), so none is mandatory.
module internal Yang.Core.Obsolete

/// The excuse for the absence of a mandatory node.
let excuse (tolerances: Tolerance list) (missing: SchemaNode) : Excuse =
    if missing.Status.IsObsolete then
        Tolerances.excuse tolerances [ Tolerance.Obsolete ]
    else
        Excuse.None
