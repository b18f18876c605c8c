namespace Yang.Core

open System.Collections.Generic

/// The outcome of a load, with what it takes to tell which file or request each fault belongs to.
[<NoEquality; NoComparison>]
type internal Loaded =
    {
        Model: Model option
        Problems: Problem list
        /// The origins of a file and of all that it imports and includes.
        Needed: ModuleFile -> HashSet<string>
        /// Each error, however many there are, with the requests that cannot be met because of it.
        Failures: unit -> (Problem * ModuleRequest list) list
    }

/// Finds, links and compiles the modules of a request.
module internal Loader =
    let load (request: LoadRequest) : Loaded =
        let options = request.Options
        let log = Log options.Lenient
        List.iter log.Omit request.Omissions
        let linker =
            Linker(options.Source, request.Requests, options.Limits, request.IsPartial, log, options.Cancellation)
        let set = linker.Link()
        // Compiling what did not link finds faults that only follow from that, and would cost sound modules their place.
        let outcome =
            if request.IsPartial && log.HasErrors then
                Ok None
            else
                Problem.attempt (fun () -> Some(Compiler.compile request set))
        let problems =
            match outcome with
            | Ok _ -> log.All
            | Error problem -> log.All @ [ problem ]
        {
            Model = Result.defaultValue None outcome |> Option.filter (fun _ -> not (Problem.anyError problems))
            Problems = Limit.capErrors options.Limits problems
            Needed = linker.Needed
            Failures =
                fun () ->
                    let failedBy = linker.RequestsFailedBy()
                    [ for error in problems |> List.filter _.IsError -> error, failedBy error ]
        }

    /// The model, or all that is wrong with its modules.
    let build (request: LoadRequest) : Result<Model, Problem list> =
        match load request with
        | { Model = Some model } -> Ok model
        | loaded -> Error loaded.Problems
