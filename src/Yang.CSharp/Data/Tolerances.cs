namespace Yang;

/// <summary>The ways in which devices depart from the RFCs. Each is accepted only on request, and is reported by a warning when it occurs.</summary>
[Flags]
public enum Tolerances
{
    /// <summary>No departure is accepted.</summary>
    None = 0,

    /// <summary>Members, elements and annotations that the model lacks are dropped.</summary>
    Unknown = 1,

    /// <summary>A value may have the wrong JSON type, a list entry may lack its array, and a container may be given in several parts.</summary>
    Spelling = 2,

    /// <summary>A member, element or identity may have no module or the wrong one, provided that only one module fits.</summary>
    Names = 4,

    /// <summary>The keys of a list entry in XML may come in any order.</summary>
    KeyOrder = 8,

    /// <summary>A leading <c>^</c> and a trailing <c>$</c> in a pattern are anchors instead of literal characters.</summary>
    Anchors = 16,

    /// <summary>A comparison of a boolean leaf with <c>true()</c> or <c>false()</c> uses the leaf's value instead of its existence.</summary>
    BooleanLeaves = 32,

    /// <summary><c>A != B</c> is true if an operand is absent, and the <c>must</c> of an absent non-presence container is not checked.</summary>
    AbsentNodes = 64,

    /// <summary>An obsolete node is never mandatory.</summary>
    Obsolete = 128,

    /// <summary>A constraint on configuration may read state data, and is skipped if the document has no state data.</summary>
    StateConditions = 256,

    /// <summary>Every tolerance applies, including those that later releases add.</summary>
    All = ~0,
}
