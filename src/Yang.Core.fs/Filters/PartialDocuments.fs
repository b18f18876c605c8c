/// Wraps what a filter selected as a document of type `Get` or `GetConfig`, which need not be complete.
module internal Yang.Core.PartialDocuments

/// The node with `value` as its content, in a document of a partial type.
let make (value: Datum) (focus: Instance) : Instance =
    let kind =
        match focus.DocumentType with
        | DocumentType.Data -> DocumentType.Get
        | DocumentType.Config -> DocumentType.GetConfig
        | other -> other
    let context = { focus.Context with Type = kind; Source = None }
    let rec copy (content: Datum) (changed: bool) (at: Instance) =
        let parent = Option.ofObj at.Parent |> Option.map (fun above -> copy above.Datum above.IsChanged above)
        Instance(context, Option.toObj parent, at.Schema, content, at.EntryIndex, changed, at.Now)
    copy value true focus

/// The partial document whose root content `cut` selects from the whole document.
let ofRoot (cut: Instance -> Datum) (focus: Instance) : Instance =
    let root = Zipper.top focus
    make (cut root) root
