namespace Yang.Core

open System
open System.Collections.Concurrent
open System.Threading

/// Where statements are being expanded.
[<Struct; NoEquality; NoComparison>]
type internal Site =
    {
        /// The module whose namespace the nodes take.
        User: YangModule
        Via: Statement list
        Depth: int
    }

/// Turns data definitions into schema nodes, with every `uses` written out (RFC 7950 section 7.13).
[<Sealed>]
type internal Expander(set: ModuleSet, types: TypeResolver, cancellation: CancellationToken) =
    let log = set.Log
    let used = ConcurrentDictionary<Statement, bool>()
    let made = ref 0
    // The nodes of the bodies that a thread is in the middle of, innermost last.
    let gathering = new ThreadLocal<ResizeArray<SchemaNode>>(fun () -> ResizeArray())

    let spend (statement: Statement) (amount: int) =
        cancellation.ThrowIfCancellationRequested()
        if Interlocked.Add(&made.contents, amount) > set.Limits.SchemaNodes then
            Problem.refuse (Statements.locate statement (Limit.schemaNodes set.Limits))

    let kindOf (keyword: Keyword) =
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

    /// Passes the `when` of a `uses` or `augment` on to its nodes, with what else holds for each of them.
    let handDown (statement: Statement) (nodes: SchemaNode[]) =
        match Statements.find Keyword.When statement |> Option.map (Nodes.conditionOf set) with
        | None -> ()
        | Some None ->
            for node in nodes do
                node.IsWhenIgnored <- true
        | Some(Some condition) ->
            condition.IsOnSelf <- false
            condition.Guarded <- List.ofArray nodes
            for node in nodes do
                node.Whens <- condition :: node.Whens
        let isInherited (child: Statement) =
            child.Kind = Keyword.IfFeature
            || child.Kind = Keyword.Status
            || (child.Kind = Keyword.Prefixed && child.Word.Contains ":default-deny-")
        if Array.exists isInherited statement.Children then
            let inherited = Array.filter isInherited statement.Children
            for node in nodes do
                node.Properties <- Array.append node.Properties inherited

    let rec node (site: Site) (kind: NodeKind) (name: string) (statement: Statement) : SchemaNode =
        if Limit.passed set.Limits.Nesting site.Depth then
            Problem.refuse (Statements.locate statement (Limit.nesting set.Limits "the schema"))
        let created = SchemaNode(kind, name, site.User, statement, Via = site.Via)
        if created.IsTerminal then
            for child in statement.Children do
                if child.Kind = Keyword.Type && not child.Rejected then
                    created.DataType <- types.Of child
        else
            let below = { site with Depth = site.Depth + 1 }
            let side kind keyword =
                match Statements.find keyword statement with
                | Some written -> node below kind written.Word written
                | None -> SchemaNode(kind, Keywords.name keyword, site.User, null, Via = site.Via)
            created.Nodes <-
                if created.IsOperation then
                    [| side NodeKind.Input Keyword.Input; side NodeKind.Output Keyword.Output |]
                elif kind.IsChoice then
                    body below statement.Children |> Array.map Amendments.impliedCase
                else
                    body below statement.Children
            for child in created.Nodes do
                child.ParentOrNull <- created
        created

    and body (site: Site) (statements: Statement[]) : SchemaNode[] =
        let pending = gathering.Value
        let first = pending.Count
        gather site statements pending
        let nodes = if pending.Count = first then Array.Empty() else Array.zeroCreate (pending.Count - first)
        pending.CopyTo(first, nodes, 0, nodes.Length)
        pending.RemoveRange(first, nodes.Length)
        nodes

    and gather (site: Site) (statements: Statement[]) (pending: ResizeArray<SchemaNode>) : unit =
        let mutable own = 0
        for statement in statements do
            if not statement.Rejected then
                match kindOf statement.Kind with
                | ValueSome kind ->
                    pending.Add(node site kind statement.Arg statement)
                    own <- own + 1
                | ValueNone when statement.Kind = Keyword.Uses ->
                    uses site statement pending
                    own <- own + 1
                | ValueNone -> ()
        if own > 0 then
            spend statements[0] own

    and uses (site: Site) (statement: Statement) (pending: ResizeArray<SchemaNode>) : unit =
        match Scopes.groupingOf set statement with
        | None -> ()
        | Some _ when List.contains statement site.Via ->
            let circle = statement :: List.takeWhile (Lookup.same statement >> not) site.Via @ [ statement ]
            log.Error(
                statement,
                Codes.CircularDependency,
                "the groupings use each other in a circle: "
                + String.Join(" -> ", circle |> List.rev |> List.map _.Arg)
            )
        | Some _ when Limit.passed set.Limits.Chain (site.Via.Length + 1) ->
            Problem.refuse (Statements.locate statement (Limit.chain set.Limits "groupings"))
        | Some grouping ->
            if not (used.ContainsKey grouping) then
                used[grouping] <- true
            let inside = { site with Via = statement :: site.Via }
            if statement.Children.Length = 0 then
                gather inside grouping.Children pending
            else
                let nodes = body inside grouping.Children
                amend site statement nodes
                handDown statement nodes
                pending.AddRange nodes

    and amend (site: Site) (statement: Statement) (nodes: SchemaNode[]) : unit =
        let follow = Amendments.follow (Amendments.childFor (set.Of statement) site.User) nodes
        let withPaths kind =
            [
                for one in Statements.all kind statement do
                    for steps in Option.toList (Scopes.schemaPath set one one.Arg) -> one, steps
            ]
        let missing one cause = log.Tolerate(Amendments.missingTarget one cause, "it is ignored", site.Via)
        // Short paths first, since an augment may make the target of another.
        for augment, steps in withPaths Keyword.Augment |> List.sortBy (snd >> List.length) do
            match follow steps with
            | Ok target ->
                Amendments.attach set augment target (added { site with Depth = site.Depth + steps.Length } augment)
                |> ignore
            | Error cause -> missing augment cause
        for refine, steps in withPaths Keyword.Refine do
            match follow steps with
            | Ok target -> Amendments.refine set site.Via refine target
            | Error cause -> missing refine cause

    and added (site: Site) (augment: Statement) : SchemaNode[] =
        let nodes = body site augment.Children
        handDown augment nodes
        nodes

    /// The nodes that the statements define.
    member _.Body(user: YangModule, statements: Statement[]) : SchemaNode[] =
        body { User = user; Via = []; Depth = 1 } statements
    /// The nodes that an augment adds, to a target at that depth.
    member _.Added(user: YangModule, augment: Statement, depth: int) : SchemaNode[] =
        added { User = user; Via = []; Depth = depth + 1 } augment
    member _.Node(user: YangModule, kind: NodeKind, statement: Statement) : SchemaNode =
        node { User = user; Via = []; Depth = 1 } kind statement.Arg statement
    member _.HasUsed(grouping: Statement) : bool = used.ContainsKey grouping
