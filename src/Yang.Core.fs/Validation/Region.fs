namespace Yang.Core

open System.Collections.Concurrent
open System.Collections.Generic

/// The part of a datastore that a document contains, when the rest is not available. `steps` lead to that part, and
/// `given` are its subtrees. The lists in `partial`, and those along the steps, may have more entries than the document
/// shows.
[<Sealed>]
type internal Region(steps: RouteStep[], given: SchemaNode list, partial: SchemaNode list) =
    let onTheWay = HashSet<SchemaNode>(steps |> Seq.map _.Node)
    let incomplete =
        HashSet<SchemaNode>(
            partial
            @ [
                for step in steps do
                    if not step.Selector.IsWhole then
                        step.Node
            ]
        )
    let decided = ConcurrentDictionary<Condition, bool>()

    let isGiven (node: SchemaNode) =
        given |> List.exists (fun top -> Nodes.isWithin top node)
        || (node.IsKey
            && steps
               |> Array.exists (fun step -> step.Selector.IsKeys && Lookup.same step.Node (nonNull node.DataParent)))

    let canEvaluate (condition: Condition) =
        let reach = ReadSet.ofCondition condition
        not reach.IsOpen
        && Seq.forall isGiven reach.Used
        && Seq.append reach.Named reach.Wild
           |> Seq.forall (fun node -> not (incomplete.Contains node) && (isGiven node || onTheWay.Contains node))

    /// Whether a `must`, `when` or leafref path reads only data in the region, and so can be evaluated.
    member _.CanEvaluate(condition: Condition) : bool = decided.GetOrAdd(condition, canEvaluate)

    /// Whether the instance at the end of the route would be in the region if it existed.
    member _.Contains(route: Route) : bool =
        route.Target |> Option.exists isGiven
        && route.Steps
           |> Array.indexed
           |> Array.forall (fun (depth, step) ->
               not (incomplete.Contains step.Node)
               || (depth < steps.Length && RouteText.json [| step |] = RouteText.json [| steps[depth] |]))

    /// Whether the region is enough to tell if the instance that a value refers to exists.
    member this.CanResolve(value: Scalar) : bool =
        match value.Notes.Candidates with
        | [] -> [ value ]
        | candidates -> candidates
        |> List.forall (fun one ->
            match one.MemberType.Leafref, one.Data with
            | _ when not one.MemberType.NeedsInstance -> true
            | Some leafref, _ -> this.CanEvaluate (Nodes.referenceOf leafref).Path
            | None, (:? Route as route) -> this.Contains route
            | _ -> true)
