namespace Yang.Core

open System.Collections.Concurrent
open System.Collections.Generic

/// The part of a datastore that is at hand, when the rest is not. `steps` lead to it, and it is all that is in the
/// nodes `given`. Of the lists `partial`, and of those on the way, there may be more entries.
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

    let decides (condition: Condition) =
        let reach = ReadSet.ofCondition condition
        not reach.IsOpen
        && Seq.forall isGiven reach.Used
        && Seq.append reach.Named reach.Wild
           |> Seq.forall (fun node -> not (incomplete.Contains node) && (isGiven node || onTheWay.Contains node))

    /// Whether a `must`, `when` or leafref path reads only what is at hand.
    member _.Decides(condition: Condition) : bool = decided.GetOrAdd(condition, decides)

    /// Whether the instance at the end of the route is at hand, if it exists at all.
    member _.Holds(route: Route) : bool =
        route.Target |> Option.exists isGiven
        && route.Steps
           |> Array.indexed
           |> Array.forall (fun (depth, step) ->
               not (incomplete.Contains step.Node)
               || (depth < steps.Length && RouteText.json [| step |] = RouteText.json [| steps[depth] |]))

    /// Whether it can be told if the instance that a value refers to exists.
    member this.DecidesReference(value: Scalar) : bool =
        match value.Notes.Candidates with
        | [] -> [ value ]
        | candidates -> candidates
        |> List.forall (fun one ->
            match one.MemberType.Leafref, one.Data with
            | _ when not one.MemberType.NeedsInstance -> true
            | Some leafref, _ -> this.Decides (Nodes.referenceOf leafref).Path
            | None, (:? Route as route) -> this.Holds route
            | _ -> true)
