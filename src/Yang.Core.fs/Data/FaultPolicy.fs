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

/// Which faults of a document are tolerated or ignored. The document keeps this, so it applies to every validation of
/// it and of its edited versions.
[<NoEquality; NoComparison>]
type internal FaultPolicy =
    {
        Tolerated: Tolerance list
        Ignored: IgnoreRule list
        /// Whether unknown content may be left out. It is false for an edit, so that no hint there suggests the kind
        /// `unknown`.
        MayLeaveOut: bool
    }

    /// The policy for the content of an edit. It leaves out nothing and ignores nothing, since that would change what
    /// the edit does.
    member this.ForEdits: FaultPolicy =
        { Tolerated = List.except [ Tolerance.Unknown ] this.Tolerated; Ignored = []; MayLeaveOut = false }

    /// Whether an ignore rule covers a diagnostic at `node`. `unknown` is the name of the unknown member that it is
    /// about, or empty.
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
module internal FaultPolicy =
    let none: FaultPolicy = { Tolerated = []; Ignored = []; MayLeaveOut = true }

/// The RESTCONF resource that a document is the body of.
[<NoEquality; NoComparison>]
type internal Resource =
    {
        Steps: RouteStep[]
        /// Whether the body holds only some children of the resource, rather than the whole resource.
        IsChildren: bool
    }
