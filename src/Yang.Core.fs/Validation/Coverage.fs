namespace Yang.Core

open System.Collections.Generic

/// How many instances of each schema node were validated. Counts from several documents add up.
[<Sealed>]
type Coverage internal (counts: Dictionary<SchemaNode, int64>) =
    /// The coverage in which every count is 0.
    static member Empty: Coverage = Coverage(Dictionary())
    /// The number of instances of the node; for a list, of entries.
    member _.Count(node: SchemaNode) : int64 = counts.GetValueOrDefault(node, 0L)
    member private _.Counts: Dictionary<SchemaNode, int64> = counts

    /// Adds the counts of two coverages.
    static member (+)(left: Coverage, right: Coverage) : Coverage =
        let sum = Dictionary<SchemaNode, int64>(left.Counts)
        for pair in right.Counts do
            sum[pair.Key] <- sum.GetValueOrDefault(pair.Key, 0L) + pair.Value
        Coverage sum

    static member internal Of(node: SchemaNode, value: Datum) : Coverage =
        let counts = Dictionary<SchemaNode, int64>()
        let rec count (node: SchemaNode) (value: Datum) =
            match value with
            | :? ListValue as list -> Array.iter (count node) list.Entries
            | _ ->
                counts[node] <- counts.GetValueOrDefault(node, 0L) + 1L
                for one in Objects.membersOf value do
                    count one.Node one.Value
        count node value
        Coverage counts

    override _.ToString() : string = $"coverage of {counts.Count} schema nodes"
