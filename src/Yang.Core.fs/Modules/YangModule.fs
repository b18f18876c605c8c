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
    /// The module that a submodule belongs to; a module's is itself.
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
    /// The main module of each prefix; none where its import failed, which has been reported.
    member val internal Prefixes: Dictionary<string, YangModule option> = Dictionary()
    member val internal Includes: YangModule list = [] with get, set
    member val internal PrimaryRevision: YangModule option = None with get, set
    /// The revision that stands for this name in data: the implemented one, or else the newest.
    member internal _.Primary: YangModule = defaultArg this.Main.PrimaryRevision this.Main
    /// Top-level definitions of the module and its submodules, by keyword and name.
    member val internal Definitions: Dictionary<Keyword, Dictionary<string, Statement>> = Dictionary()
    member val internal Identities: Dictionary<string, Identity> = Dictionary()
    member val internal FeatureStates: Dictionary<string, bool> = Dictionary()
    member internal _.Parts: YangModule list = this :: this.Submodules

    override _.ToString() : string = if revision = "" then root.Arg else root.Arg + "@" + revision

/// An identity, with its place in the graph of derivation.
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

/// The linked modules of a model.
[<Sealed>]
type internal ModuleSet(modules: YangModule[], limits: Limits, log: Log) =
    let bySource = Dictionary<SourceText, YangModule>()
    let byName = Dictionary<string, YangModule>()
    let byNamespace = Dictionary<string, YangModule>()

    do
        for one in modules do
            byName[one.Name] <- one.Primary
            byNamespace[one.Namespace] <- one.Primary
        // Two revisions may share a submodule's file; the primary one then owns it.
        for one in modules |> Array.sortBy (fun one -> obj.ReferenceEquals(one, one.Primary)) do
            for part in one.Parts do
                bySource[part.Statement.Source] <- part

    /// Every revision of every main module, by name and then revision.
    member _.All: YangModule[] = modules
    member _.Limits: Limits = limits

    /// The SHA-1 of the sorted `name@revision` of all modules and submodules, in hexadecimal.
    member _.Id: string =
        let names =
            modules
            |> Seq.collect _.Parts
            |> Seq.map (fun part -> part.Name + "@" + defaultArg part.Revision "")
        let text = names |> Seq.distinct |> Seq.sort |> String.concat ""
        System.Convert.ToHexStringLower(
            System.Security.Cryptography.SHA1.HashData(System.Text.Encoding.UTF8.GetBytes text)
        )

    member _.Log: Log = log
    /// The grouping that each `uses` names.
    member val Groupings: StatementTable<Statement option> = StatementTable()
    /// The parsed argument of each `if-feature`, and the features that it names.
    member val FeatureExpressions: StatementTable<FeatureExpr option * Statement list> = StatementTable()
    /// The module, if one is given, and the name of each leaf in each `key`.
    member val KeyNames: StatementTable<(YangModule option * string)[]> = StatementTable()
    /// The parsed argument of each `must`, `when` and `path`.
    member val XPathExpressions: StatementTable<XPathExpr option> = StatementTable()

    /// Makes a module implemented because another one augments, deviates or refers to its nodes (RFC 7950 section 5.6.5).
    member _.Implement(main: YangModule) : unit = main.Primary.Implemented <- true

    /// The module or submodule whose text holds the statement.
    member _.Of(statement: Statement) : YangModule = bySource[statement.Source]
    member _.TryOf(statement: Statement) : YangModule option = Lookup.find bySource statement.Source
    member _.Named(name: string) : YangModule option = Lookup.find byName name
    member _.WithNamespace(uri: string) : YangModule option = Lookup.find byNamespace uri

    /// Makes statements from elsewhere count as text of `owner`.
    member _.Adopt(root: Statement, owner: YangModule) : unit =
        let part = YangModule(root, owner.File, Some owner)
        for pair in owner.Prefixes do
            part.Prefixes[pair.Key] <- pair.Value
        part.Includes <- owner.Parts
        bySource[root.Source] <- part
