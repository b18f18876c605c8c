namespace Yang.Core

open System.Collections.Generic

/// One revision of a module or submodule, as part of a model.
[<Sealed>]
type YangModule internal (root: Statement, file: ModuleFile, owner: YangModule option) as this =
    let revision = Statements.revision root
    let yang11 = Statements.isYang11 root
    let uri = Statements.argumentOrEmpty Keyword.Namespace root

    /// The name of the module or submodule.
    member _.Name: string = root.Arg
    /// The newest revision date, if there is one.
    member _.Revision: string option = if revision = "" then None else Some revision
    /// The `module` or `submodule` statement.
    member _.Statement: Statement = root
    /// For a submodule, the module that it belongs to. For a module, the module itself.
    member _.Main: YangModule = defaultArg owner this
    /// True for a submodule.
    member _.IsSubmodule: bool = owner.IsSome
    /// "1" or "1.1".
    member _.YangVersion: string = if yang11 then "1.1" else "1"

    /// The XML namespace.
    member _.Namespace: string =
        match owner with
        | Some main -> main.Namespace
        | None -> uri

    /// The prefix by which the text refers to its own module.
    member val Prefix: string =
        Statements.argumentOrEmpty Keyword.Prefix (defaultArg (Statements.find Keyword.BelongsTo root) root)

    /// False for a module that is only imported.
    member _.IsImplemented: bool = this.Main.Implemented
    /// A module's submodules.
    member val Submodules: YangModule list = [] with get, internal set
    /// The features that the model supports, in the order of their definitions.
    member val EnabledFeatures: string list = [] with get, internal set

    member internal _.File: ModuleFile = file
    member internal _.IsYang11: bool = yang11
    member val internal Implemented: bool = false with get, set
    /// The module that each declared prefix stands for. It is none if the import failed, which has been reported.
    member val internal Prefixes: Dictionary<string, YangModule option> = Dictionary()
    /// The submodules that this module or submodule includes directly.
    member val internal Includes: YangModule list = [] with get, set
    member val internal PrimaryRevision: YangModule option = None with get, set
    /// The revision of this module that data uses: the implemented one, or else the newest.
    member internal _.Primary: YangModule = defaultArg this.Main.PrimaryRevision this.Main
    /// Top-level definitions of the module and its submodules, by keyword and name.
    member val internal Definitions: Dictionary<Keyword, Dictionary<string, Statement>> = Dictionary()
    member val internal Identities: Dictionary<string, Identity> = Dictionary()
    /// Whether each feature of the module is enabled.
    member val internal FeatureStates: Dictionary<string, bool> = Dictionary()
    /// The module and its submodules.
    member internal _.Parts: YangModule list = this :: this.Submodules

    override _.ToString() : string = if revision = "" then root.Arg else root.Arg + "@" + revision

/// An identity, with its bases and the identities derived from it.
and [<Sealed>] Identity internal (owner: YangModule, statement: Statement) =
    let text = owner.Name + ":" + statement.Arg
    let mutable ancestors: HashSet<Identity> option = None

    /// The name, without its module.
    member _.Name: string = statement.Arg
    /// The module that defines it.
    member _.Module: YangModule = owner
    /// The name with its module.
    member _.QualifiedName: QualifiedName = { Module = owner.Name; Name = statement.Arg }
    /// The `identity` statement.
    member _.Statement: Statement = statement
    /// The identities that it names as its bases.
    member val Bases: Identity list = [] with get, internal set
    /// The identities that name it as a base.
    member val DirectlyDerived: Identity list = [] with get, internal set
    /// False when an if-feature takes it out of the model.
    member val IsEnabled: bool = true with get, internal set

    /// The identities reached by following `next` one or more times.
    member internal this.Reachable(next: Identity -> Identity list) : HashSet<Identity> =
        let found = HashSet<Identity>()
        let pending = Stack(next this)
        while pending.Count > 0 do
            let one = pending.Pop()
            if found.Add one then
                List.iter pending.Push (next one)
        found

    /// Whether it is derived from the other, directly or not. No identity is derived from itself.
    member this.IsDerivedFrom(other: Identity) : bool =
        if ancestors.IsNone then
            ancestors <- Some(this.Reachable _.Bases)
        ancestors.Value.Contains other

    override _.ToString() : string = text
