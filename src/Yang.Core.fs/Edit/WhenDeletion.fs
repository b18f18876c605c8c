/// Deletes the nodes whose `when` an edit turned false (RFC 7950 section 8.2).
module internal Yang.Core.WhenDeletion

open System.Collections.Generic

/// The root without the finding's member, and without the non-presence containers that this empties.
let private without (root: Instance) (finding: Finding) : Instance =
    let rec reach (at: Cursor) =
        match at.Parent with
        | null -> Some root
        | parent ->
            reach parent
            |> Option.bind (Zipper.tryChild at.Node)
            |> Option.map (fun inner -> if at.Index < 0 then inner else Problem.orRefuse (Zipper.entry at.Index inner))
    let rec delete (focus: Instance) =
        let parent = Zipper.delete focus
        if Content.isEffectivelyAbsent parent.Schema parent.Datum then delete parent else Zipper.top parent
    // An empty container may have gone with an earlier finding's member.
    reach finding.At
    |> Option.bind (Zipper.tryChild finding.Member.Value)
    |> Option.fold (fun _ -> delete) root

/// The nodes to delete first. A node waits if its `when` reads another node that is to be deleted, because that
/// deletion may make the `when` true again. If all would wait, all are deleted.
let private independent (deletable: Finding[]) : Finding[] =
    let nodes = HashSet<SchemaNode>(deletable |> Seq.map _.Member.Value)
    let waits (node: SchemaNode) =
        Nodes.governingWhens node
        |> Seq.collect (fun condition -> (ReadSet.ofCondition condition).Named)
        |> Seq.exists (fun read -> nodes.Contains read && not (Nodes.isWithin read node))
    let waiting = HashSet<SchemaNode>(Seq.filter waits nodes)
    match deletable |> Array.filter (fun one -> not (waiting.Contains one.Member.Value)) with
    | [||] -> deletable
    | some -> some

/// Deletes those nodes from the edited root. A node that the edit itself `wrote` is not deleted: its finding is
/// returned as an error. A node whose `when` was already false is left for validation to report.
let apply (wrote: RouteStep[] -> bool) (before: Instance) (edited: Instance) : Instance * Finding[] =
    let rules =
        Validator.rulesOf
            before.Context
            before.DocumentType
            ValidationScope.Syntax
            System.Threading.CancellationToken.None
    let env, oldRoot = Evaluator true, Cursor(null, before.Schema, before.Datum, -1)
    let wasAllowed (finding: Finding) =
        let parent = AccessibleTree.follow env oldRoot (AccessibleTree.steps finding.At)
        parent.Count > 0 && env.WhensHold(parent[0], finding.Member.Value)
    let rec round (root: Instance) =
        let written, others =
            Revalidation.findings rules root.Model (Zipper.objectOf before) [||] (Zipper.objectOf root)
            |> Array.filter (fun finding -> finding.Problem.Code = ErrorCodes.WhenFalse && not finding.Excuse.IsExcused)
            |> Array.partition (Edits.stepsOf >> wrote)
        match Array.filter wasAllowed others with
        | [||] -> root, written
        | deletable -> round (Array.fold without root (independent deletable))
    if rules.Partial then edited, [||] else round edited
