namespace Yang.Core

open System.Collections.Concurrent

/// Collects the faults of one load, from any thread.
[<Sealed>]
type internal Log(lenient: bool) =
    // Each with its message before any `uses` was named, so that a grouping's fault is told once however often it is used.
    let entries = ConcurrentDictionary<Position option * string * string, Problem>()

    let omissions = ConcurrentDictionary<Problem, bool>()
    // For an error inside a grouping, the files whose `uses` led to it.
    let users = ConcurrentDictionary<Position option * string, ConcurrentBag<string>>()

    let reportCount = ref 0

    let add (via: Statement list) (problem: Problem) =
        System.Threading.Interlocked.Increment &reportCount.contents |> ignore
        if problem.IsError && not via.IsEmpty then
            users.GetOrAdd((problem.Position, problem.Code), (fun _ -> ConcurrentBag())).Add (List.last via).Source.File
        let full =
            match via with
            | [] -> problem
            | uses :: _ ->
                { problem with
                    Message = $"{problem.Message} (through {Statements.describe uses} at {Statements.place uses})"
                }
        let earlier (known: Problem) =
            if (known.Message.Length, known.Message) <= (full.Message.Length, full.Message) then known else full
        entries.AddOrUpdate((problem.Position, problem.Code, problem.Message), full, fun _ known -> earlier known)
        |> ignore

    member _.Add(problem: Problem) : unit = add [] problem

    /// Adds a problem that has its position, after the `uses` statements that led to it, the innermost first.
    member _.Through (via: Statement list) (problem: Problem) : unit = add via problem

    /// `via` holds the `uses` statements that led here, the innermost first.
    member _.At(statement: Statement, problem: Problem, ?via: Statement list) : unit =
        add (defaultArg via []) (Statements.locate statement problem)

    member this.Error(statement: Statement, code: string, message: string, ?via: Statement list) : unit =
        this.At(statement, Problem.error code message, ?via = via)

    member this.Warn(statement: Statement, code: string, message: string, ?via: Statement list) : unit =
        this.At(statement, Problem.warning code message, ?via = via)

    /// A fault that a model can work without: `instead` says what a lenient load does about it.
    member _.Tolerate(problem: Problem, instead: string, ?via: Statement list) : unit =
        if lenient then
            add (defaultArg via []) (Problem.asWarning { problem with Message = problem.Message + "; " + instead })
        else
            add (defaultArg via []) (Problem.offer (Hints.setting RemedyKind.Lenient []) instead problem)

    member this.Tolerate
        (statement: Statement, code: string, message: string, instead: string, ?via: Statement list)
        : unit =
        this.Tolerate(Statements.locate statement (Problem.error code message), instead, ?via = via)

    /// The files that cannot be compiled because of an error: those that use the grouping that it is in, or else its own.
    member _.FilesSpoiledBy(error: Problem) : string list =
        match users.TryGetValue((error.Position, error.Code)) with
        | true, files -> List.distinct (List.ofSeq files)
        | _ -> error.Position |> Option.map _.File |> Option.toList

    /// A warning that the model is not the one that was listed: a module is left out, or another revision stands in.
    member _.Omit(warning: Problem) : unit =
        add [] warning
        omissions[warning] <- true

    member this.Omissions: Problem list = this.All |> List.filter omissions.ContainsKey
    /// Grows with each report, even of a fault that is known already.
    member _.ReportCount: int = reportCount.Value

    member _.HasErrors: bool = entries.Values |> Seq.exists _.IsError

    member _.All: Problem list =
        let order (problem: Problem) =
            problem.Position |> Option.map (fun place -> place.File, place.Line, place.Column),
            problem.Code,
            problem.Message
        entries.Values |> Seq.sortBy order |> List.ofSeq
