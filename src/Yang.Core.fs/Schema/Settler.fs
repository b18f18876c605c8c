namespace Yang.Core

open System.Collections.Concurrent
open System.Collections.Generic

/// Reads each node's properties once refines and deviations are done, checks the rules that span nodes, takes out
/// what features disable, and lays out the members. `placed` is false for a grouping that nothing uses.
[<Sealed>]
type internal Settler(set: ModuleSet, placed: bool) =
    let log = set.Log
    let unbound = ConcurrentQueue<SchemaNode>()
    let scratch =
        new System.Threading.ThreadLocal<_>(fun () ->
            {| Nodes = ResizeArray<SchemaNode>(); Firsts = Dictionary<string, int>() |})
    let error (node: SchemaNode) (at: Statement) code message = log.Error(at, code, message, node.Via)

    let checkOperationPlace (node: SchemaNode) (parent: SchemaNode) =
        let refuse cause =
            error node (Nodes.site node) Codes.UnexpectedStatement $"{Nodes.describe node} cannot be {cause}"
        let rec keyless (above: SchemaNode | null) =
            match above with
            | null -> None
            | list when list.Kind.IsList && (list.Property Keyword.Key).IsNone -> Some list
            | other -> keyless other.ParentOrNull
        if not parent.Tree.IsDatastore then
            refuse "inside an rpc, action, notification or structure"
        elif parent.Kind.IsCase then
            refuse "inside a case"
        elif node.Kind.IsAction && parent.Kind.IsRoot && placed then
            refuse "at the top level; use an rpc"
        else
            keyless parent |> Option.iter (fun list -> refuse $"inside {Nodes.describe list}, which has no key")

    let readProperties (node: SchemaNode) (parent: SchemaNode) =
        node.DataParent <- if parent.IsSchemaOnly then parent.DataParent else parent
        node.Tree <-
            match node.Kind with
            | NodeKind.Input
            | NodeKind.Rpc
            | NodeKind.Action -> DataTree.Input
            | NodeKind.Output -> DataTree.Output
            | NodeKind.Notification -> DataTree.Notification
            | NodeKind.Structure
            | NodeKind.YangData -> DataTree.Structure
            | _ -> parent.Tree
        node.IsConfig <- parent.IsConfig && node.Tree.IsDatastore
        node.Status <- parent.Status
        for property in node.Properties do
            if not property.Rejected then
                match property.Kind with
                | Keyword.Config when property.Arg = "false" -> node.IsConfig <- false
                | Keyword.Config when parent.IsState ->
                    log.Tolerate(
                        property,
                        Codes.InvalidConfig,
                        $"{Nodes.describe node} cannot be configuration inside state data",
                        "it is state",
                        node.Via
                    )
                | Keyword.Status when property.Arg = "obsolete" -> node.Status <- NodeStatus.Obsolete
                | Keyword.Status when property.Arg = "deprecated" && node.Status.IsCurrent ->
                    node.Status <- NodeStatus.Deprecated
                | Keyword.Mandatory -> node.IsMandatory <- property.Arg = "true"
                | Keyword.Presence -> node.IsPresence <- true
                | Keyword.Must -> node.Musts <- node.Musts @ Option.toList (Nodes.conditionOf set property)
                | Keyword.When ->
                    match Nodes.conditionOf set property with
                    | None -> node.IsWhenIgnored <- true
                    | Some condition ->
                        condition.Guarded <- [ node ]
                        condition.IsOnSelf <- not node.IsSchemaOnly
                        node.Whens <- node.Whens @ [ condition ]
                | _ -> ()
        if node.Kind.IsAction || node.Kind.IsNotification then
            checkOperationPlace node parent

    let rec gather (all: ResizeArray<SchemaNode>) (node: SchemaNode) =
        if not (node.Kind.IsCase || node.Kind.IsYangData) then
            all.Add node
        if node.Kind.IsChoice || node.Kind.IsCase then
            for inner in node.Nodes do
                gather all inner
            for inner in node.Disabled do
                gather all inner

    /// A clash that a `uses` brings about is its fault, and not that of the grouping. Gives the statement blamed.
    let clash (told: Statement list) (node: SchemaNode) (first: SchemaNode) =
        let shared = node.Via |> List.skipWhile (fun uses -> not (List.contains uses first.Via))
        let own = List.take (node.Via.Length - shared.Length) node.Via
        let blamed = defaultArg (List.tryLast own) (Nodes.site node)
        let brought = if own.IsEmpty then "" else $" of {Statements.describe blamed}"
        // Two implied cases clash only because their nodes do.
        if not (List.contains blamed told || (node.Statement.IsNone && first.Statement.IsNone)) then
            let message =
                $"{Nodes.describe node}{brought} has the same name as the {first.Kind.ToString()} at {Statements.place (Nodes.site first)}"
            if node.Kind.IsChoice <> first.Kind.IsChoice then
                log.Tolerate(blamed, Codes.DuplicateName, message, "both are kept", shared)
            else
                log.Error(blamed, Codes.DuplicateName, message, shared)
        blamed

    /// Section 6.2.1: one namespace holds a parent's nodes and all inside its choices; cases have their own.
    let checkNames (parent: SchemaNode) =
        let all, firsts = scratch.Value.Nodes, scratch.Value.Firsts
        all.Clear()
        for node in parent.Nodes do
            if parent.Kind.IsChoice then all.Add node else gather all node
        if parent.Kind.IsRoot then
            for again in
                parent.Nodes
                |> Array.filter _.Kind.IsYangData
                |> Array.groupBy _.QualifiedName
                |> Array.collect (snd >> Array.tail) do
                error again (Nodes.site again) Codes.DuplicateName $"{Nodes.describe again} is defined twice"
        let mutable told = []
        for index in 0 .. all.Count - 1 do
            let node = all[index]
            if not (firsts.TryAdd(node.Name, index)) then
                let first =
                    all.FindIndex(
                        firsts[node.Name],
                        fun other -> other.Name = node.Name && Lookup.same other.Owner node.Owner
                    )
                if first < index then
                    told <- clash told node all[first] :: told
        // Clearing would take as long as the largest parent did.
        for node in all do
            firsts.Remove node.Name |> ignore

    let settleChoice (choice: SchemaNode) =
        for statement in Option.toList (choice.Property Keyword.Default) do
            let named (case: SchemaNode) = case.Name = Names.local statement.Arg
            let tolerate (at: Statement) message =
                log.Tolerate(at, Codes.InvalidDefault, message, "the default is ignored", choice.Via)
            let owner =
                match Scopes.schemaPath set statement statement.Arg with
                | Some [ owner, _ ] -> owner
                | _ -> None
            let exact =
                Amendments.childFor (set.Of statement) choice.Owner choice.Nodes owner (Names.local statement.Arg)
            match
                exact
                |> Option.orElse (
                    choice.Nodes
                    |> Array.tryFind (fun case -> named case && Lookup.same case.Owner (set.Of statement).Primary)
                )
            with
            | None -> tolerate statement $"{Nodes.describe choice} has no case {Names.quote statement.Arg}"
            | Some _ when choice.IsMandatory ->
                tolerate
                    (Nodes.culprit statement (choice.Property Keyword.Mandatory))
                    $"the mandatory {Nodes.describe choice} cannot have a default"
            | Some case ->
                match case.Nodes |> Array.tryPick (Nodes.mandatoryCause (fun _ -> true)) with
                | Some cause ->
                    tolerate
                        statement
                        $"the default case '{case.Name}' cannot hold the mandatory {Nodes.describe cause}"
                | None -> choice.DefaultCase <- Some case

    let checkYangData (template: SchemaNode) =
        let rec isOneContainer (nodes: SchemaNode[]) =
            nodes.Length = 1
            && (nodes[0].Kind.IsContainer
                || (nodes[0].Kind.IsChoice && nodes[0].Nodes |> Array.forall (fun case -> isOneContainer case.Nodes)))
        if not (isOneContainer template.Nodes) then
            error
                template
                (Nodes.site template)
                Codes.InvalidExtension
                $"{Nodes.describe template} must hold exactly one container"

    let isEnabled (node: SchemaNode) =
        let inline disables (one: Statement) =
            one.Kind = Keyword.IfFeature && not (one.Rejected || Features.holds set one)
        node.IsKey
        || (not (Lookup.any (fun one -> disables one) node.Properties)
            && not (node.Kind.IsCase && node.Statement.IsNone && node.Nodes.Length = 0))

    let prune (parent: SchemaNode) =
        if parent.Nodes |> Lookup.any (fun node -> not (isEnabled node)) then
            let kept, disabled = Array.partition isEnabled parent.Nodes
            parent.Nodes <- kept
            parent.Disabled <- List.ofArray disabled
            parent.DefaultCase <- parent.DefaultCase |> Option.filter isEnabled

    let rec place (members: ResizeArray<SchemaNode>) (node: SchemaNode) =
        node.Position <- members.Count
        if node.IsSchemaOnly then
            for inner in node.Nodes do
                place members inner
        else
            members.Add node
        node.End <- members.Count

    let layOut (holder: SchemaNode) =
        let members = scratch.Value.Nodes
        members.Clear()
        for key in holder.Keys do
            place members key
        for node in holder.Nodes do
            if not node.IsKey then
                place members node
        let mutable inOrder = members.Count = holder.Nodes.Length
        for index in 0 .. (if inOrder then members.Count - 1 else -1) do
            inOrder <- inOrder && Lookup.same members[index] holder.Nodes[index]
        holder.Members <- if inOrder then holder.Nodes else members.ToArray()

    let needsBinding (node: SchemaNode) =
        not (node.Musts.IsEmpty && node.Whens.IsEmpty)
        || (node.IsTerminal
            && (node.DataType.IsUnbound
                || node.DataType.DefaultStatement.IsSome
                || (node.Property Keyword.Default).IsSome))

    let rec settle (depth: int) (node: SchemaNode) =
        for child in node.Nodes do
            readProperties child node
        if depth < 3 && placed && node.Nodes.Length > 1 then
            Cores.iter (settle (depth + 1)) node.Nodes
        else
            for child in node.Nodes do
                settle (depth + 1) child
        if node.HasEntries then
            ListRules.settle set placed node
        if not node.IsTerminal then
            if node.Kind.IsChoice then
                settleChoice node
            if node.Kind.IsYangData then
                checkYangData node
            if not node.Kind.IsCase then
                checkNames node
            prune node
            if not node.IsSchemaOnly then
                layOut node
        if needsBinding node then
            unbound.Enqueue node

    let rec isInTree (node: SchemaNode) =
        match node.ParentOrNull with
        | null -> true
        | up -> not (up.Disabled |> List.exists (Lookup.same node)) && isInTree up

    /// Gives the enabled nodes that have a leafref, a default or a condition, in no particular order.
    member _.Settle(root: SchemaNode) : SchemaNode[] =
        settle 0 root
        unbound.ToArray() |> Array.filter isInTree

    /// Section 7.17: an augment must not break a client that does not know the augmenting module.
    member _.CheckAugment(augment: Augmentation) : unit =
        let yang11 = set.Of(augment.Statement).IsYang11
        let conditional = yang11 && Statements.mentions Keyword.When augment.Statement
        for node in augment.Added do
            let target = nonNull node.ParentOrNull
            if
                not conditional
                && not (Lookup.same target.Owner augment.User)
                && not node.Tree.IsStructure
                && Array.exists (Lookup.same node) target.Nodes
            then
                for cause in Option.toList (Nodes.mandatoryCause (fun one -> one.IsConfig || not yang11) node) do
                    let cure = if yang11 then " unless it has a 'when'" else ""
                    log.Tolerate(
                        augment.Statement,
                        Codes.InvalidAugment,
                        $"an augment of another module cannot add the mandatory {Nodes.describe cause}{cure}",
                        "it is added all the same"
                    )
