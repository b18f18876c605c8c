namespace Yang.Core

/// A way in which devices depart from the RFCs. A document that does so is accepted only if that kind is tolerated.
[<Struct; RequireQualifiedAccess>]
type Tolerance =
    /// Members, elements and annotations that the model lacks. They are left out.
    | Unknown
    /// Values of the wrong JSON kind, an entry without its array, and a container given in parts.
    | Spelling
    /// A member, element or identity whose module is missing or wrong, if only one module has that name.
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
    /// A constraint on configuration may read state data, and is not checked if the document has no state data.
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

/// Whether a fault counts against its document, and if not, why not.
[<RequireQualifiedAccess>]
type internal Excuse =
    /// The fault counts.
    | None
    /// The fault counts, but would not if these kinds were tolerated.
    | Tolerable of Tolerance list
    /// The fault does not count, because these kinds are tolerated.
    | Tolerated of Tolerance list
    /// The fault counts even under the kind `unknown`: it is an unknown top-level member of a document that has no
    /// known one.
    | NotTolerable
    /// An ignore rule covers the fault.
    | Ignored
    /// The constraint reads data that was not given, so it was not checked.
    | NotChecked

    /// Whether the fault is excused, and so does not make the document invalid.
    member this.IsExcused: bool = not (this.IsNone || this.IsTolerable || this.IsNotTolerable)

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

    /// The excuse for a fault that needs the kinds `needed`, in a document that tolerates the kinds `tolerated`.
    let excuse (tolerated: Tolerance list) (needed: Tolerance list) : Excuse =
        match List.except tolerated needed with
        | [] -> Excuse.Tolerated needed
        | missing -> Excuse.Tolerable missing

    /// Adds to an error the hint that tolerating these kinds would avoid it.
    let suggest (kinds: Tolerance list) (problem: Problem) : Problem =
        let outcome = if kinds = [ Tolerance.Unknown ] then "it is left out" else "it is accepted"
        Problem.suggestSetting (Hints.setting RemedyKind.Tolerate (kinds |> List.map _.ToString())) outcome problem
