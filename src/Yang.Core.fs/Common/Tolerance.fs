namespace Yang.Core

/// A way in which devices depart from the RFCs. A document is read in spite of it only on request.
[<Struct; RequireQualifiedAccess>]
type Tolerance =
    /// Members, elements and annotations that the model lacks. They are left out.
    | Unknown
    /// Values of the wrong JSON kind, an entry without its array, and a container given in parts.
    | Spelling
    /// A member, element or identity with no module or the wrong one, where only one fits.
    | Names
    /// XML keys in any order.
    | KeyOrder
    /// A pattern's leading `^` and trailing `$` are anchors.
    | Anchors
    /// A boolean leaf that is compared with `true()` or `false()` counts by its value.
    | BooleanLeaves
    /// `A != B` holds if a side is absent, and an absent non-presence container has no `must`.
    | AbsentNodes
    /// An obsolete node is never mandatory.
    | Obsolete
    /// A constraint of configuration may read state, and is not checked when the document has none.
    | StateConditions

    /// The name of the kind, such as `key-order`.
    override this.ToString() : string =
        match this with
        | Unknown -> "unknown"
        | Spelling -> "spelling"
        | Names -> "names"
        | KeyOrder -> "key-order"
        | Anchors -> "anchors"
        | BooleanLeaves -> "boolean-leaves"
        | AbsentNodes -> "absent-nodes"
        | Obsolete -> "obsolete"
        | StateConditions -> "state-conditions"

/// Why a fault does not make its document invalid, or how it could be made not to.
[<RequireQualifiedAccess>]
type internal Excuse =
    | None
    /// The fault counts, but would not if these kinds were tolerated.
    | Offered of Tolerance list
    | Tolerated of Tolerance list
    /// An unknown member that is not left out, since nothing else of its document would be left.
    | Withheld
    /// An ignore rule covers the fault.
    | Ignored
    /// The constraint reads data that was not given, so it was not checked.
    | Undecided

    /// Whether the fault is left out of the verdict.
    member this.Holds: bool = not (this.IsNone || this.IsOffered || this.IsWithheld)

module internal Tolerances =
    let all: Tolerance list =
        [
            Tolerance.Unknown
            Tolerance.Spelling
            Tolerance.Names
            Tolerance.KeyOrder
            Tolerance.Anchors
            Tolerance.BooleanLeaves
            Tolerance.AbsentNodes
            Tolerance.Obsolete
            Tolerance.StateConditions
        ]

    /// The excuse for a fault that `needed` would read, when `tolerated` was asked for.
    let excuse (tolerated: Tolerance list) (needed: Tolerance list) : Excuse =
        match List.except tolerated needed with
        | [] -> Excuse.Tolerated needed
        | missing -> Excuse.Offered missing

    /// The error, with a hint that names the kinds that would read the document.
    let offer (kinds: Tolerance list) (problem: Problem) : Problem =
        let outcome = if kinds = [ Tolerance.Unknown ] then "it is left out" else "it is accepted"
        Problem.offer (Hints.setting RemedyKind.Tolerate (kinds |> List.map _.ToString())) outcome problem
