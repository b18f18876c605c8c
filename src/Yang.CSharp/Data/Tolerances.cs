namespace Yang;

/// <summary>The ways in which devices depart from the RFCs. A document is read in spite of one only on request.</summary>
[Flags]
public enum Tolerances
{
    /// <summary>Strict reading.</summary>
    None = 0,

    /// <summary>Members, elements and annotations that the model lacks. They are left out.</summary>
    Unknown = 1,

    /// <summary>Values of the wrong JSON kind, an entry without its array, and a container given in parts.</summary>
    Spelling = 2,

    /// <summary>A member, element or identity with no module or the wrong one, where only one fits.</summary>
    Names = 4,

    /// <summary>XML keys in any order.</summary>
    KeyOrder = 8,

    /// <summary>A pattern's leading <c>^</c> and trailing <c>$</c> are anchors.</summary>
    Anchors = 16,

    /// <summary>A boolean leaf that is compared with <c>true()</c> or <c>false()</c> counts by its value.</summary>
    BooleanLeaves = 32,

    /// <summary><c>A != B</c> holds if a side is absent, and an absent non-presence container has no <c>must</c>.</summary>
    AbsentNodes = 64,

    /// <summary>An obsolete node is never mandatory.</summary>
    Obsolete = 128,

    /// <summary>A constraint of configuration may read state, and is not checked when the document has none.</summary>
    StateConditions = 256,

    /// <summary>Every kind, those of later releases too.</summary>
    All = ~0,
}
