namespace Yang.Core

/// Says which diagnostics of a document are dropped: those of one code, everywhere or at and below one data path.
[<Sealed>]
type IgnoreRule internal (code: string, path: string option, steps: (string option * string) list) =
    /// The code of the diagnostics.
    member _.Code: string = code
    /// The data path, which has no keys; none for the whole document.
    member _.Path: string option = path
    /// Each step's module, if it is given, and name.
    member internal _.Steps: (string option * string) list = steps

    /// The rule as `CODE` or `CODE:PATH`.
    override _.ToString() : string = Option.fold (fun code path -> code + ":" + path) code path

/// What a document is let off. It keeps them, so they hold for each validation of it and of its later versions.
[<NoEquality; NoComparison>]
type internal Allowances =
    {
        Tolerated: Tolerance list
        Ignored: IgnoreRule list
        /// False for the content of an edit, where no hint should offer the kind `unknown`.
        MayLeaveOut: bool
    }

    /// What holds for the content of an edit. No part of an edit is ever left out or passed over.
    member this.ForEdits: Allowances =
        { Tolerated = List.except [ Tolerance.Unknown ] this.Tolerated; Ignored = []; MayLeaveOut = false }

    /// Whether a rule covers a diagnostic at `node`. `unknown` is the name of the member that it is about, or empty.
    member this.Ignores(code: string, node: SchemaNode, unknown: string) : bool =
        let rec covers (steps: (string option * string) list) (nodes: SchemaNode list) =
            match steps, nodes with
            | [], _ -> true
            | [ _, name ], [] -> name = unknown.Substring(unknown.LastIndexOf ':' + 1)
            | _, [] -> false
            | (owner, name) :: later, first :: rest ->
                first.DataName = name && Option.forall ((=) first.Owner.Name) owner && covers later rest
        this.Ignored
        |> List.exists (fun rule ->
            rule.Code = code && (rule.Steps.IsEmpty || covers rule.Steps (Nodes.chain (Nodes.root node) node)))

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Allowances =
    let none: Allowances = { Tolerated = []; Ignored = []; MayLeaveOut = true }

/// The place in a datastore of a document that is only the body of one resource.
[<NoEquality; NoComparison>]
type internal Resource =
    {
        Steps: RouteStep[]
        /// Whether the body gave children of the node, of which there may be more, and not the node as a whole.
        IsChildren: bool
    }
