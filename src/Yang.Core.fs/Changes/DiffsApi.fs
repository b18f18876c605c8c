namespace Yang.Core

open System.IO

/// How a node differs between two versions.
[<Struct; RequireQualifiedAccess>]
type DifferenceKind =
    /// It is only in the new version, with all that is in it.
    | Created
    /// It is only in the old version, with all that is in it.
    | Deleted
    /// It has another value. A list whose entries nothing tells apart changes as a whole.
    | Changed
    /// An entry of a list ordered by user has another place.
    | Moved
    /// Its annotations differ.
    | Annotated

/// One way in which a node differs between two versions.
[<NoEquality; NoComparison>]
type Difference =
    {
        Kind: DifferenceKind
        /// The node in the old version.
        Old: Instance option
        /// The node in the new version.
        New: Instance option
    }

    /// The route to the node.
    member this.Route: Route = Instance.route (Option.orElse this.Old this.New).Value

module internal Differences =
    let ofDelta (before: Instance) (after: Instance) (root: Delta) : Difference list =
        let found = ResizeArray<Difference>()
        let rec visit (olds: Instance option) (news: Instance option) (delta: Delta) =
            let below (parent: Instance option) (absent: bool) (value: Datum) (index: int) =
                parent
                |> Option.filter (fun _ -> not absent)
                |> Option.map (fun above -> Instance(above.Context, above, delta.Node, value, index, false, above.Now))
            let old = below olds delta.Kind.IsCreated delta.Old delta.OldIndex
            let next = below news delta.Kind.IsDeleted delta.New delta.NewIndex
            let add (kind: DifferenceKind) = found.Add { Kind = kind; Old = old; New = next }
            match delta.Kind with
            | DeltaKind.Created -> add DifferenceKind.Created
            | DeltaKind.Deleted -> add DifferenceKind.Deleted
            | DeltaKind.Replaced -> add DifferenceKind.Changed
            | DeltaKind.Kept -> ()
            if delta.IsMoved then
                add DifferenceKind.Moved
            if delta.IsAnnotated then
                add DifferenceKind.Annotated
            List.iter (visit old next) delta.Inner
        List.iter (visit (Some before) (Some after)) root.Inner
        List.ofSeq found

    let private valueOf (focus: Instance) : string =
        let value = if focus.Datum :? ListValue then focus.Datum else focus.Datum.WithNotes Scalars.noNotes
        match value with
        // Where JSON would hide a part of it, anydata is shown as the XML that it came in.
        | :? AnyValue as any when any.IsXml && not (AnyLosses.ofAny focus.Model false focus.Schema any).IsEmpty ->
            Encoder.xmlText focus.Schema any
        | _ -> Encoder.jsonValue focus.Schema value

    /// A subtree takes the lines below its path.
    let private contentOf (focus: Instance) : string =
        match focus.Datum with
        | :? Scalar when focus.Slot >= 0 -> ""
        | :? Scalar
        | :? AnyValue -> ": " + valueOf focus
        | value ->
            let json = JsonText.text true (fun writer -> JsonWriter(writer).Value(focus.Schema, value))
            ": " + json.Replace("\n", "\n  ")

    let private annotationsOf (focus: Instance) : string =
        JsonText.text false (fun writer ->
            JsonText.object writer (fun () ->
                for annotation, content in focus.Datum.Notes.Annotations do
                    writer.WritePropertyName(annotation.ToString())
                    JsonWriter(writer).Value(focus.Schema, content)))

    let describe (difference: Difference) : string =
        let path, old, next = difference.Route.ToString(), difference.Old, difference.New
        match difference.Kind with
        | DifferenceKind.Created -> "+ " + path + contentOf next.Value
        | DifferenceKind.Deleted -> "- " + path + contentOf old.Value
        | DifferenceKind.Changed -> $"~ {path}: {valueOf old.Value} -> {valueOf next.Value}"
        | DifferenceKind.Annotated -> $"@ {path}: {annotationsOf old.Value} -> {annotationsOf next.Value}"
        | DifferenceKind.Moved ->
            match Zipper.neighbour -1 next.Value with
            | Ok previous -> $"> {path}: moved after {RouteText.json([| previous.Steps.Head |]).Substring 1}"
            | Error _ -> $"> {path}: moved first"

/// The differences between two versions of a document.
[<Sealed>]
type Diff internal (before: Instance, after: Instance, root: Delta) =
    let differences = lazy Differences.ofDelta before after root

    /// Whether the versions hold the same.
    member _.IsEmpty: bool = root.Inner.IsEmpty
    /// The differences in schema order; in a list, the deleted entries and then the others in their new order.
    member _.Differences: Difference list = differences.Value
    member internal _.Before: Instance = before
    member internal _.Root: Delta = root

    /// Each difference on a line, with the content of a subtree below it.
    override _.ToString() : string =
        differences.Value |> Seq.map (fun one -> Differences.describe one + "\n") |> String.concat ""

/// Compares two versions of a document, and writes the changes from one to the other.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Diff =
    /// The differences between the whole documents that the nodes are in, which must be of the same modules. Entries
    /// match by key, and what the versions share is not visited.
    let between (before: Instance) (after: Instance) : Result<Diff, Diagnostic list> =
        Diagnostics.guard (fun () ->
            let old, next = Zipper.top before, Transplant.document before.Model after
            Diff(old, next, Deltas.ofRoots old next))

    /// One difference as the text of a diff has it.
    let describe (difference: Difference) : string = Differences.describe difference

    /// The document of type `Edit` that turns the old version into the new, with `merge` as the default operation.
    /// It is refused if it would delete a sibling of a member that the new version has unknown, or had dropped when it
    /// was read.
    let toEdit (diff: Diff) : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () ->
            UnknownDeletions.refuse diff.Root
            Zipper.ofRoot
                { diff.Before.Context with Type = DocumentType.Edit; Resource = None; Source = None }
                (DeltaEdits.editConfig diff.Root))

    /// What a YANG Patch or edit-config in the encoding cannot carry of the changes, as `Document.losses` says it.
    let losses (format: DataFormat) (diff: Diff) : Diagnostic list =
        toEdit diff |> Result.map (Document.losses format) |> Result.defaultValue []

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
                DeltaEdits.patch diff.Root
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
