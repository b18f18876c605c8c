/// Adds and deletes schema nodes, by compiling the model again with the edit recorded in its load request.
module internal Yang.Core.ModelEdits

/// The model compiled again with one more edit. `change` makes the edit from the schema path of `node`.
let apply (node: SchemaNode) (change: QualifiedName list -> SchemaEdit) (model: Model) : Result<Model, Problem list> =
    let rec path (node: SchemaNode) = node.Parent |> Option.fold (fun _ up -> path up @ [ node.QualifiedName ]) []
    if not (Lookup.same (Nodes.root node) model.Schema) then
        Error [ Problem.error ErrorCodes.MissingTarget $"{Nodes.describe node} belongs to another model" ]
    else
        Loader.build { model.LoadRequest with Edits = model.LoadRequest.Edits @ [ change (path node) ] }

/// Compiles the model again with a node added. The definition is printed inside a made-up submodule and parsed again,
/// so that its grammar is checked.
let addNode
    (parent: SchemaNode)
    (owner: YangModule)
    (definition: Statement)
    (model: Model)
    : Result<Model, Problem list> =
    let wrapper =
        ModuleParser.parse model.Limits "added node" (fun () ->
            let body = StatementPrinter.yang definition
            let content = if definition.Kind = Keyword.Rpc then "\n" + body else "augment /m {\n" + body + "}"
            ModuleContent.Text(
                "submodule added { yang-version "
                + owner.YangVersion
                + "; belongs-to m { prefix m; } "
                + content
                + "}"
            ))
    let problems = wrapper.Problems @ List.map fst wrapper.Recoverable
    match wrapper.Root with
    | Some root when not (Problem.anyError problems) ->
        let last = Array.last root.Children
        apply
            parent
            (fun path ->
                AddNodes(path, owner.Main.Name, root, (if last.Kind = Keyword.Rpc then last else last.Children[0])))
            model
    | _ -> Error problems
