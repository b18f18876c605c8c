namespace Yang.Core

open System.Collections.Concurrent

/// Collects the faults of one load, from any thread.
[<Sealed>]
type internal Log(lenient: bool) =
    // The problems by position, code and message. The key leaves out the "(through uses ...)" suffix, so that a fault
    // in a grouping is reported once, however often the grouping is used.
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

    /// Adds a problem that already has its position. `via` holds the `uses` statements that led to it, the innermost
    /// first.
    member _.AddVia (via: Statement list) (problem: Problem) : unit = add via problem

    /// Adds a problem at the position of a statement. `via` is as for `AddVia`.
    member _.At(statement: Statement, problem: Problem, ?via: Statement list) : unit =
        add (defaultArg via []) (Statements.locate statement problem)

    member this.Error(statement: Statement, code: string, message: string, ?via: Statement list) : unit =
        this.At(statement, Problem.error code message, ?via = via)

    member this.Warn(statement: Statement, code: string, message: string, ?via: Statement list) : unit =
        this.At(statement, Problem.warning code message, ?via = via)

    /// Adds an error that a lenient load recovers from, where it is only a warning. `instead` says how the load
    /// recovers.
    member _.Recover(problem: Problem, instead: string, ?via: Statement list) : unit =
        if lenient then
            add (defaultArg via []) (Problem.asWarning { problem with Message = problem.Message + "; " + instead })
        else
            add (defaultArg via []) (Problem.suggestSetting (Hints.setting RemedyKind.Lenient []) instead problem)

    member this.Recover
        (statement: Statement, code: string, message: string, instead: string, ?via: Statement list)
        : unit =
        this.Recover(Statements.locate statement (Problem.error code message), instead, ?via = via)

    /// The files that an error keeps from compiling: the file that has it, or for an error in a grouping, the files
    /// that use the grouping.
    member _.FilesBrokenBy(error: Problem) : string list =
        match users.TryGetValue((error.Position, error.Code)) with
        | true, files -> List.distinct (List.ofSeq files)
        | _ -> error.Position |> Option.map _.File |> Option.toList

    /// Adds a warning that the model differs from its listing, because a module is left out or has another revision.
    member _.Omit(warning: Problem) : unit =
        add [] warning
        omissions[warning] <- true

    member this.Omissions: Problem list = this.All |> List.filter omissions.ContainsKey
    /// The number of reports so far, duplicates included. Callers compare it before and after a check.
    member _.ReportCount: int = reportCount.Value

    member _.HasErrors: bool = entries.Values |> Seq.exists _.IsError

    member _.All: Problem list =
        let order (problem: Problem) =
            problem.Position |> Option.map (fun place -> place.File, place.Line, place.Column),
            problem.Code,
            problem.Message
        entries.Values |> Seq.sortBy order |> List.ofSeq
