namespace Yang.Core

open System.Collections.Generic

/// The outcome of a load, with functions that trace each fault to its files and requests.
[<NoEquality; NoComparison>]
type internal Loaded =
    {
        Model: Model option
        Problems: Problem list
        /// The origins of a file and of all that it imports and includes.
        Needed: ModuleFile -> HashSet<string>
        /// Every error, regardless of the limit on errors, with the requests that fail because of it.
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
        // A partial load stops after link errors. Compiling would add follow-on errors, for which sound modules would
        // be left out.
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
