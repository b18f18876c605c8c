/// Deletes the nodes whose `when` an edit turned false (RFC 7950 section 8.2).
module internal Yang.Core.Whens

open System.Collections.Generic

let stepsOf (finding: Finding) : RouteStep[] =
    Array.append
        (AccessibleTree.steps finding.At)
        [| for node in Option.toList finding.Member -> { Node = node; Selector = Selector.Whole } |]

let private without (root: Instance) (finding: Finding) : Instance =
    let rec reach (at: Cursor) =
        match at.Parent with
        | null -> root
        | parent ->
            let inner = (Zipper.tryChild at.Node (reach parent)).Value
            if at.Index < 0 then inner else Problem.orRefuse (Zipper.entry at.Index inner)
    Zipper.top (Zipper.delete (Zipper.tryChild finding.Member.Value (reach finding.At)).Value)

/// Those whose conditions read none of the others, since deleting those may make them true again.
let private independent (doomed: Finding[]) : Finding[] =
    let nodes = HashSet<SchemaNode>(doomed |> Seq.map _.Member.Value)
    let waits (node: SchemaNode) =
        Reach.gates node
        |> Seq.collect (fun gate -> (Reach.ofCondition gate).Named)
        |> Seq.exists (fun read -> nodes.Contains read && not (Nodes.isWithin read node))
    let waiting = HashSet<SchemaNode>(Seq.filter waits nodes)
    match doomed |> Array.filter (fun one -> not (waiting.Contains one.Member.Value)) with
    | [||] -> doomed
    | some -> some

/// The edited root without such nodes, and the findings at those that the edit itself wrote, which stay.
/// A node whose `when` was false before is left for validation to report.
let settle (wrote: RouteStep[] -> bool) (before: Instance) (edited: Instance) : Instance * Finding[] =
    let rules = Validator.rulesFor before.DocumentType ValidationScope.Syntax System.Threading.CancellationToken.None
    let env, oldRoot = Evaluator true, Cursor(null, before.Schema, before.Datum, -1)
    let wasAllowed (finding: Finding) =
        let parent = AccessibleTree.follow env oldRoot (AccessibleTree.steps finding.At)
        parent.Count > 0 && env.Allows(parent[0], finding.Member.Value)
    let rec round (root: Instance) =
        let written, others =
            Revalidation.findings rules root.Model (Zipper.objectOf before) [||] (Zipper.objectOf root)
            |> Array.filter (fun finding -> finding.Problem.Code = Codes.WhenFalse)
            |> Array.partition (stepsOf >> wrote)
        match Array.filter wasAllowed others with
        | [||] -> root, written
        | doomed -> round (Array.fold without root (independent doomed))
    if rules.Partial then edited, [||] else round edited
