namespace Yang.Core

open System.Collections.Generic

/// Finds the kinds of tolerance under which a failed constraint would hold. It runs only after a failure, so tolerance
/// never makes a valid document invalid or slower to validate.
[<Sealed>]
type internal Excuses(rules: Rules) =
    let tolerated = rules.FaultPolicy.Tolerated
    let evaluators = lazy Dictionary<Tolerance list, Evaluator>(HashIdentity.Structural)

    /// All non-empty subsets of the kinds, the smallest first.
    static let selections (kinds: Tolerance list) : Tolerance list list =
        List.foldBack (fun kind rest -> List.map (fun some -> kind :: some) rest @ rest) kinds [ [] ]
        |> List.filter (List.isEmpty >> not)
        |> List.sortBy List.length

    /// Finds a smallest set of kinds under which `passes` is true, preferring kinds that are tolerated. `affecting` are
    /// the kinds that change the constraint itself.
    let search (affecting: Tolerance list) (at: Cursor) (passes: Evaluator -> bool) : Excuse =
        let isUnchecked = List.contains Tolerance.StateConditions affecting && not (StateConditions.documentHasState at)
        let passesUnder (kinds: Tolerance list) =
            (isUnchecked && List.contains Tolerance.StateConditions kinds)
            || passes (
                Lookup.getOrAdd evaluators.Value kinds (fun () ->
                    TolerantConditions.evaluator (not rules.Tuning.IsPlain) kinds)
            )
        let among (allowed: Tolerance list) =
            TolerantConditions.kinds |> List.filter (fun kind -> List.contains kind allowed)
        let usable = among tolerated
        let own, others =
            selections (among affecting) |> List.partition (fun kinds -> (List.except usable kinds).IsEmpty)
        List.tryFind passesUnder own
        // A constraint may also fail because it reads a default whose own `when` needs a kind.
        |> Option.orElseWith (fun () ->
            if not usable.IsEmpty && passesUnder usable then
                List.tryFind passesUnder (selections usable)
            else
                None)
        |> Option.orElseWith (fun () -> List.tryFind passesUnder others)
        |> Option.fold (fun _ -> Tolerances.excuse tolerated) Excuse.None

    let affectingWhens (node: SchemaNode) = List.collect TolerantConditions.affecting (Nodes.governingWhens node)

    /// The excuse for a `must` that is false.
    member _.FalseMust(condition: Condition, at: Cursor) : Excuse =
        match search (TolerantConditions.affecting condition) at (fun env -> env.Must(condition, at)) with
        | found when not found.IsExcused && AbsentNodes.isAbsentContainer at.Node at.Value ->
            Tolerances.excuse tolerated [ Tolerance.AbsentNodes ]
        | found -> found

    /// The excuse for a node that is present although a `when` is false.
    member _.FalseWhen(parent: Cursor, node: SchemaNode) : Excuse =
        search (affectingWhens node) parent (fun env -> env.WhensHold(parent, node))

    /// The excuse for the faults that an absent node causes, such as being mandatory. They are excused if one of its
    /// `when` conditions is false under a tolerated kind.
    member _.TrueWhen(parent: Cursor, node: SchemaNode) : Excuse =
        search (affectingWhens node) parent (fun env -> not (env.WhensHold(parent, node)))

    /// The excuse for a reference whose required instance does not exist.
    member _.MissingInstance(at: Cursor, value: Scalar) : Excuse =
        let readsState =
            StateConditions.namesState at.Node value
            || value.MemberType.Leafref
               |> Option.exists (fun leafref ->
                   List.contains
                       Tolerance.StateConditions
                       (TolerantConditions.affecting (Nodes.referenceOf leafref).Path))
        search
            [
                if readsState then
                    Tolerance.StateConditions
            ]
            at
            (fun env -> not (isNull (env.CheckReference(at, value))))
