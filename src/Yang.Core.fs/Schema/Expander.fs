namespace Yang.Core

open System
open System.Collections.Concurrent
open System.Threading

/// The size of one grouping's expansion so far. Each later `uses` that shares the nodes counts it against the limits
/// again.
[<Sealed>]
type internal ExpansionCost() =
    member val Nodes: int = 0 with get, set
    /// The greatest depth of a node.
    member val Depth: int = 0 with get, set
    /// The greatest number of `uses` that were open at once.
    member val Chain: int = 0 with get, set
    /// Whether a fault was reported. Its message names the `uses` that led to it, so the nodes are not shared.
    member val HasFault: bool = false with get, set

/// The cached expansion of a grouping in one namespace. `Count`, `Height` and `Chain` are what one use of it adds to
/// the number of nodes, the depth and the chain of `uses`.
[<NoEquality; NoComparison>]
type internal SharedGrouping = { Nodes: ExpandedNode[]; Count: int; Height: int; Chain: int }

/// The state that all expansions of one load share.
[<ReferenceEquality>]
type internal Expander =
    {
        Types: TypeResolver
        Cancellation: CancellationToken
        /// The nodes of the whole schema so far, with a shared one counted at each of its places.
        NodeCount: int ref
        /// The cached expansions, by grouping and by the module whose namespace the nodes are in.
        Shared: ConcurrentDictionary<struct (Statement * YangModule), SharedGrouping>
        UsedGroupings: ConcurrentDictionary<Statement, unit>
        /// The types with leafrefs that were met in this round. The modules that they refer to become implemented.
        LeafrefTypes: ConcurrentDictionary<DataType, unit>
    }

    member this.Modules: ModuleSet = this.Types.Modules

/// Where statements are being expanded.
[<NoEquality; NoComparison>]
type internal Site =
    {
        Expander: Expander
        /// The module whose namespace the nodes take.
        UsingModule: YangModule
        /// The `uses` statements that led here, the innermost first.
        Uses: Statement list
        /// The cost of the innermost grouping that is being expanded.
        Cost: ExpansionCost
        /// The nodes of the bodies that are being expanded, the innermost body's last.
        Pending: ResizeArray<ExpandedNode>
    }

/// Turns data definition statements into nodes, with every `uses` written out (RFC 7950 section 7.13).
module internal Expander =
    let create (types: TypeResolver) (cancellation: CancellationToken) : Expander =
        {
            Types = types
            Cancellation = cancellation
            NodeCount = ref 0
            Shared = ConcurrentDictionary()
            UsedGroupings = ConcurrentDictionary()
            LeafrefTypes = ConcurrentDictionary()
        }

    let private countNodes (site: Site) (statement: Statement) (count: int) : unit =
        let expander = site.Expander
        expander.Cancellation.ThrowIfCancellationRequested()
        site.Cost.Nodes <- site.Cost.Nodes + count
        if Interlocked.Add(&expander.NodeCount.contents, count) > expander.Modules.Limits.SchemaNodes then
            Problem.refuse (Statements.locate statement (Limit.schemaNodes expander.Modules.Limits))

    let private report (site: Site) (innerUses: Statement list) (problem: Problem) : unit =
        site.Cost.HasFault <- true
        site.Expander.Modules.Log.AddVia (innerUses @ site.Uses) problem

    let private kindOf (keyword: Keyword) : NodeKind voption =
        match keyword with
        | Keyword.Leaf -> ValueSome NodeKind.Leaf
        | Keyword.Container -> ValueSome NodeKind.Container
        | Keyword.List -> ValueSome NodeKind.List
        | Keyword.LeafList -> ValueSome NodeKind.LeafList
        | Keyword.Choice -> ValueSome NodeKind.Choice
        | Keyword.Case -> ValueSome NodeKind.Case
        | Keyword.Anydata -> ValueSome NodeKind.Anydata
        | Keyword.Anyxml -> ValueSome NodeKind.Anyxml
        | Keyword.Rpc -> ValueSome NodeKind.Rpc
        | Keyword.Action -> ValueSome NodeKind.Action
        | Keyword.Notification -> ValueSome NodeKind.Notification
        | _ -> ValueNone

    /// Resolves a node's `type` statement, and records the type if it has a leafref.
    let typeOf (expander: Expander) (statement: Statement) : DataType =
        let dataType = TypeResolver.ofType expander.Types statement
        if dataType.IsUnbound then
            expander.LeafrefTypes.TryAdd(dataType, ()) |> ignore
        dataType

    /// Copies the `when`, `if-feature`, `status` and NACM extensions of a `uses` or `augment` to each node that it
    /// adds.
    let private inheritFrom (statement: Statement) (nodes: ExpandedNode[]) : ExpandedNode[] =
        let isInherited (child: Statement) =
            child.Kind = Keyword.IfFeature
            || child.Kind = Keyword.Status
            || (child.Kind = Keyword.Prefixed && child.Word.Contains ":default-deny-")
        match Statements.all Keyword.When statement, Array.filter isInherited statement.Children with
        | [], [||] -> nodes
        | whens, properties ->
            nodes
            |> Array.map (fun node ->
                { ExpandedNodes.addProperties properties node with InheritedWhens = whens @ node.InheritedWhens })

    let rec private node
        (site: Site)
        (depth: int)
        (kind: NodeKind)
        (name: string)
        (statement: Statement)
        : ExpandedNode =
        let limits = site.Expander.Modules.Limits
        if Limit.isExceeded limits.Nesting depth then
            Problem.refuse (Statements.locate statement (Limit.nesting limits "the schema"))
        site.Cost.Depth <- max site.Cost.Depth depth
        let isTerminal = kind.IsLeaf || kind.IsLeafList
        {
            Kind = kind
            Name = name
            Owner = site.UsingModule
            Statement = statement
            Properties = statement.Children
            Type =
                match (if isTerminal then Statements.indexIn Keyword.Type statement.Children else -1) with
                | -1 -> Builtins.unknown
                | index -> typeOf site.Expander statement.Children[index]
            Children = if isTerminal then [||] else children site (depth + 1) kind statement
            InheritedWhens = []
            Uses = []
            UsesSkipped = 0
            AddedBy = null
            IsEnabled = true
        }

    and private children (site: Site) (depth: int) (parentKind: NodeKind) (parent: Statement) : ExpandedNode[] =
        let parameters (kind: NodeKind) (keyword: Keyword) =
            match Statements.find keyword parent with
            | Some written -> node site depth kind written.Word written
            | None -> ExpandedNodes.implied kind (Keywords.name keyword) site.UsingModule [||]
        match parentKind with
        | NodeKind.Rpc
        | NodeKind.Action -> [| parameters NodeKind.Input Keyword.Input; parameters NodeKind.Output Keyword.Output |]
        | NodeKind.Choice -> body site depth parent.Children |> Array.map ExpandedNodes.asCase
        | _ -> body site depth parent.Children

    /// The nodes that a list of statements defines.
    and private body (site: Site) (depth: int) (statements: Statement[]) : ExpandedNode[] =
        let nodes = site.Pending
        let first = nodes.Count
        let mutable count = 0
        for statement in statements do
            match kindOf statement.Kind with
            | _ when statement.Rejected -> ()
            | ValueSome kind ->
                nodes.Add(node site depth kind statement.Arg statement)
                count <- count + 1
            | ValueNone when statement.Kind = Keyword.Uses ->
                nodes.AddRange(uses site depth statement: ExpandedNode[])
                // A `uses` counts too, so that groupings without nodes cannot multiply without bound.
                count <- count + 1
            | ValueNone -> ()
        if count > 0 then
            countNodes site statements[0] count
        let own = Runtime.InteropServices.CollectionsMarshal.AsSpan(nodes).Slice(first).ToArray()
        nodes.RemoveRange(first, own.Length)
        own

    and private uses (site: Site) (depth: int) (statement: Statement) : ExpandedNode[] =
        let set = site.Expander.Modules
        match Scopes.groupingOf set statement with
        | None -> [||]
        | Some _ when List.contains statement site.Uses ->
            let circle = statement :: List.takeWhile (Lookup.same statement >> not) site.Uses @ [ statement ]
            let names = String.Join(" -> ", circle |> List.rev |> List.map _.Arg)
            site.Cost.HasFault <- true
            set.Log.Error(
                statement,
                ErrorCodes.CircularDependency,
                "the groupings use each other in a circle: " + names
            )
            [||]
        | Some _ when Limit.isExceeded set.Limits.Chain (site.Uses.Length + 1) ->
            Problem.refuse (Statements.locate statement (Limit.chain set.Limits "groupings"))
        | Some definition ->
            let outermost = [ statement ]
            let nodes =
                grouping site depth statement definition
                |> Array.map (fun one -> { one with Uses = one.Uses @ outermost })
            if statement.Children.Length = 0 then
                nodes
            else
                amend site depth statement nodes |> inheritFrom statement

    /// The nodes of a grouping. An earlier expansion in the same namespace is reused, unless it would exceed a limit
    /// here; expanding again then reports the error at the right statement.
    and private grouping (site: Site) (depth: int) (usesStatement: Statement) (definition: Statement) : ExpandedNode[] =
        let expander, chain = site.Expander, site.Uses.Length
        let limits = expander.Modules.Limits
        let expanded =
            match expander.Shared.TryGetValue(struct (definition, site.UsingModule)) with
            | true, shared when depth + shared.Height <= limits.Nesting && chain + shared.Chain <= limits.Chain ->
                countNodes site usesStatement shared.Count
                shared
            | _ ->
                expander.UsedGroupings.TryAdd(definition, ()) |> ignore
                let cost = ExpansionCost(Depth = depth, Chain = chain + 1)
                let nodes = body { site with Uses = usesStatement :: site.Uses; Cost = cost } depth definition.Children
                let made =
                    { Nodes = nodes; Count = cost.Nodes; Height = cost.Depth - depth; Chain = cost.Chain - chain }
                site.Cost.Nodes <- site.Cost.Nodes + cost.Nodes
                if cost.HasFault then
                    site.Cost.HasFault <- true
                else
                    expander.Shared[struct (definition, site.UsingModule)] <- made
                made
        site.Cost.Depth <- max site.Cost.Depth (depth + expanded.Height)
        site.Cost.Chain <- max site.Cost.Chain (chain + expanded.Chain)
        expanded.Nodes

    /// The nodes of a grouping after the `augment` and `refine` statements of its `uses`.
    and private amend (site: Site) (depth: int) (usesStatement: Statement) (nodes: ExpandedNode[]) : ExpandedNode[] =
        let set = site.Expander.Modules
        let withTargets (kind: Keyword) =
            [
                for statement in Statements.all kind usesStatement do
                    for steps in Option.toList (Scopes.schemaPath set statement statement.Arg) -> statement, steps
            ]
        let applyOne (parent: ExpandedNode) (statement: Statement, steps: SchemaNodeId) =
            match ExpandedNodes.findTarget (set.Of statement) site.UsingModule statement steps parent.Children with
            | Ok address when statement.Kind = Keyword.Refine ->
                ExpandedNodes.update address (Refine.apply set (report site []) statement) parent
            | Ok address ->
                Augment.attach (report site) statement address (added site (depth + steps.Length) statement) parent
            | Error problem ->
                site.Cost.HasFault <- true
                set.Log.Recover(problem, "it is ignored", site.Uses)
                parent
        // An augment may make the target of a refine, or of an augment with a longer path.
        let inOrder = List.sortBy (snd >> List.length) (withTargets Keyword.Augment) @ withTargets Keyword.Refine
        (List.fold applyOne (ExpandedNodes.root nodes) inOrder).Children

    /// The nodes that an `augment` adds.
    and private added (site: Site) (depth: int) (augment: Statement) : ExpandedNode[] =
        body site depth augment.Children |> inheritFrom augment

    let private topSite (expander: Expander) (usingModule: YangModule) : Site =
        {
            Expander = expander
            UsingModule = usingModule
            Uses = []
            Cost = ExpansionCost()
            Pending = ResizeArray()
        }

    /// The nodes that statements at the top level define, in the namespace of `usingModule`.
    let definitions (expander: Expander) (usingModule: YangModule) (statements: Statement[]) : ExpandedNode[] =
        body (topSite expander usingModule) 1 statements

    /// The node of an `sx:structure` or `rc:yang-data`.
    let structure
        (expander: Expander)
        (usingModule: YangModule)
        (kind: NodeKind)
        (statement: Statement)
        : ExpandedNode =
        node (topSite expander usingModule) 1 kind statement.Arg statement

    /// The nodes that a top-level augment adds.
    let augmentBody (expander: Expander) (augment: Amendment) : ExpandedNode[] =
        added (topSite expander augment.Author) (augment.Target.Length + 1) augment.Statement
