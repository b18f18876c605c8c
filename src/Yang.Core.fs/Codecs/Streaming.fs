namespace Yang.Core

open System
open System.IO

/// What the JSON and XML writers share: the members to write, and the writing of long lists on all cores. It serves one
/// thread. `output` is the stream under the writer, if it has one. With `defaults`, an object's defaults are worked out
/// as it is written, so no tree of them is built. `noteLossy` is called for a default that an encoding may alter.
[<Sealed>]
type internal Streaming(output: Stream option, defaults: DefaultAdder option, noteLossy: unit -> unit, tuning: Tuning) =
    [<Literal>]
    let BlockBytes = 128 * 1024

    /// For a writer that adds no defaults and uses one core.
    new() = Streaming(None, None, ignore, Tuning.Plain)

    /// The members of the objects that are being written, the innermost last.
    member val Members: ResizeArray<Member> = ResizeArray()

    /// Appends an object's members to `Members`, and gives the index of the first. `at` is the object's cursor, and is
    /// null if no defaults are added.
    member this.Open(at: Cursor | null, value: Datum) : int =
        let first = this.Members.Count
        match value, at with
        | (:? ObjectValue as target), null ->
            for index in 0 .. target.Values.Length - 1 do
                this.Members.Add { Node = target.Nodes[index]; Value = target.Values[index] }
        | (:? ObjectValue as target), _ ->
            defaults.Value.CollectMembers(Unchecked.nonNull at, target, this.Members)
            for index in first .. this.Members.Count - 1 do
                let one = this.Members[index]
                if one.Value.Has Traits.EncodingDependent && not (Lists.exists (target.Find one.Node)) then
                    noteLossy ()
        | _ -> ()
        first

    /// Takes the members that `Open` appended off `Members`.
    member this.Close(first: int) : unit = this.Members.RemoveRange(first, this.Members.Count - first)

    /// The cursors of a member's instances, or null if they are not needed.
    static member Instances(parent: Cursor | null, one: Member) : NodeSet | null =
        if isNull parent || one.Node.IsTerminal then
            null
        else
            AccessibleTree.stored (Unchecked.nonNull parent) one.Node one.Value

    static member Instance(instances: NodeSet | null, index: int) : Cursor | null =
        if isNull instances then null else (Unchecked.nonNull instances)[index]

    /// Whether `InParallel` is worth its cost for a list.
    member _.IsLong(entries: Datum[]) : bool =
        output.IsSome && not tuning.IsPlain && entries.Length >= tuning.Threshold(512, 2)

    /// Writes the entries from position 1 up to `count` on all cores, a few blocks at a time. `start` makes a writer over
    /// a buffer, and gives the function that writes the entries between two positions and flushes.
    member _.InParallel(count: int, start: Stream -> Streaming -> (int -> int -> unit)) : unit =
        let worker (_: int) =
            let buffer = new MemoryStream()
            buffer, start buffer (Streaming(None, defaults |> Option.map _.Fork(), noteLossy, tuning))
        let workers = Array.init (min 32 (4 * Environment.ProcessorCount)) worker
        let mutable next = 1
        let mutable size = 4
        while next < count do
            let first, each = next, size
            let bound (block: int) = min count (first + block * each)
            Array.indexed workers
            |> Cores.iter (fun (block, (buffer, write)) ->
                tuning.Note FastPath.ParallelOutputBlock
                buffer.SetLength 0L
                write (bound block) (bound (block + 1)))
            for buffer, _ in workers do
                output.Value.Write(buffer.GetBuffer(), 0, int buffer.Length)
            let longest = workers |> Seq.map (fun (buffer, _) -> buffer.Length) |> Seq.max
            next <- bound workers.Length
            size <- int (Math.Clamp(int64 each * int64 BlockBytes / (longest + 1L), 1L, 4L * int64 each))
