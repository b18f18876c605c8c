namespace Yang.Core

/// What an edit of a YANG Patch does (RFC 8072 section 2.5).
[<Struct; RequireQualifiedAccess>]
type PatchOperation =
    | Create
    | Delete
    | Insert
    | Merge
    | Move
    | Replace
    | Remove

    /// The name that a patch uses.
    override this.ToString() : string =
        match this with
        | Create -> "create"
        | Delete -> "delete"
        | Insert -> "insert"
        | Merge -> "merge"
        | Move -> "move"
        | Replace -> "replace"
        | Remove -> "remove"

    member internal this.HasValue: bool = not (this.IsDelete || this.IsMove || this.IsRemove)
    /// Whether the operation positions an entry, and so takes `where` and `point`.
    member internal this.Places: bool = this.IsInsert || this.IsMove

/// One edit of a YANG Patch, as it was written.
[<Sealed>]
type PatchEdit
    internal
    (
        id: string,
        operation: PatchOperation,
        target: string,
        where: string option,
        point: string option,
        value: string option,
        position: Position Lazy
    ) =
    /// The `edit-id`.
    member _.Id: string = id
    /// What the edit does.
    member _.Operation: PatchOperation = operation
    /// The resource identifier of its node, from the resource that the patch is applied to.
    member _.Target: string = target
    /// For an insert or a move: `first`, `last`, `before` or `after`.
    member _.Where: string option = where
    /// The resource identifier of the entry that it goes before or after.
    member _.Point: string option = point
    /// The content of `value`, in the patch's encoding.
    member _.Value: string option = value
    member internal _.Position: Position = position.Value
    override _.ToString() : string = $"edit {Names.quote id} ({operation.ToString()} {target})"

/// A YANG Patch (RFC 8072). It is bound to a model only when it is applied.
[<Sealed>]
type YangPatch internal (id: string, comment: string option, edits: PatchEdit list, format: DataFormat) =
    /// The `patch-id`.
    member _.Id: string = id
    /// The `comment`.
    member _.Comment: string option = comment
    /// The edits, in the order that they are applied in.
    member _.Edits: PatchEdit list = edits
    /// The encoding that it was written in.
    member _.Format: DataFormat = format
    override _.ToString() : string = $"patch {Names.quote id} with {edits.Length} edit(s)"
