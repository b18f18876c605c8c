namespace Yang.Core

open System.IO

/// The differences between two versions of a document.
[<Sealed>]
type Diff internal (before: Instance, after: Instance, root: Delta) =
    let differences = lazy Differences.ofDelta before after root

    /// Whether the two versions have the same content.
    member _.IsEmpty: bool = root.Inner.IsEmpty
    /// The differences in schema order; in a list, the deleted entries and then the others in their new order.
    member _.Differences: Difference list = differences.Value
    member internal _.Before: Instance = before
    member internal _.After: Instance = after
    member internal _.Root: Delta = root

    /// Each difference on a line, with the content of a subtree below it.
    override _.ToString() : string =
        differences.Value |> Seq.map (fun one -> DiffText.describe one + "\n") |> String.concat ""

/// Compares two versions of a document, and writes the changes from one to the other.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Diff =
    /// The differences between the whole documents that the nodes are in, which must be of the same modules. Entries
    /// match by key, and what the versions share is not visited.
    let between (before: Instance) (after: Instance) : Result<Diff, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let old, next = Zipper.top before, Rebinding.document before.Model after
            Diff(old, next, Deltas.ofRoots old next))

    /// The differences between two instances of one schema node, such as two entries of a list. The keys of the two
    /// entries are not compared. The differences have the paths of `before`, so the diff's edit makes it like `after`.
    let betweenSubtrees (before: Instance) (after: Instance) : Result<Diff, Diagnostic list> =
        Diagnostics.guard (fun () -> Subtrees.transplant after before) |> Result.bind (between before)

    /// One difference as text, as it appears in the text of a diff.
    let describe (difference: Difference) : string = DiffText.describe difference

    let private editOf (diff: Diff) (finish: Datum -> Datum) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () ->
            UnknownDeletions.refuse diff.Root
            Zipper.ofRoot
                { diff.Before.Context with Type = DocumentType.Edit; Resource = None; Source = None }
                (finish (DeltaEdits.editConfig diff.Before.Model diff.Root)))

    /// The document of type `Edit` that turns the old version into the new, with `merge` as the default operation. It
    /// is refused if it would delete a sibling of an unknown member of the new version, since that member may be a
    /// misspelling. A member that was dropped on reading counts as unknown.
    let toEdit (diff: Diff) : Result<Instance, Diagnostic list> = editOf diff DefaultTags.strip

    /// What a YANG Patch or edit-config in this encoding would lose of the changes; see `Document.losses`. No edit can
    /// store the tag `default="true"` of RFC 6243, so each one in the new content is a warning.
    let losses (format: DataFormat) (diff: Diff) : Diagnostic list =
        match editOf diff id with
        | Ok edit ->
            let tags = DefaultTags.losses edit |> Seq.truncate edit.Model.Limits.Errors |> List.ofSeq
            Diagnostics.ofProblems (Losses.all format.IsXml edit @ tags)
        | Error _ -> []

    /// The edit, unless the encoding would drop a part of it.
    let private encodable (format: DataFormat) (diff: Diff) : Result<Instance, Diagnostic list> =
        toEdit diff
        |> Result.bind (fun edit ->
            Losses.check format.IsXml edit |> Result.map (fun () -> edit) |> Diagnostics.ofResults)

    /// The YANG Patch of the datastore that turns the old version into the new. It is refused where `toEdit` is, and if
    /// `losses` has an error.
    let toYangPatch (format: DataFormat) (patchId: string) (diff: Diff) : Result<string, Diagnostic list> =
        let print () =
            let edits =
                DeltaEdits.patch diff.Before.Model diff.Root
                |> List.mapi (fun index parts -> PatchPart.Text("edit-id", $"edit{index + 1}") :: parts)
            PatchWriter.print
                diff.Before.Model
                format
                "yang-patch"
                [ PatchPart.Text("patch-id", patchId); PatchPart.List("edit", edits) ]
        encodable format diff |> Result.bind (fun _ -> Diagnostics.guard print)

    /// What `toEdit` gives, as the `config` element of an edit-config. It is refused if `losses` has an error.
    let toEditConfig (diff: Diff) : Result<string, Diagnostic list> =
        encodable DataFormat.Xml diff
        |> Result.map (fun edit ->
            use output = new StringWriter()
            let writer = XmlDataWriter(output, true)
            for one in Objects.membersOf edit.Datum do
                writer.Member(1, "", one.Node, one.Value)
            "<config" + XmlText.attribute "xmlns" XmlText.Netconf + ">\n" + output.ToString() + "</config>\n")
