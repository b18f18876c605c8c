/// The modules that YANG library data (RFC 7895 and 8525) or a NETCONF hello (RFC 6020 section 5.6.4) lists.
module internal Yang.Core.LibraryReader

open System

/// The content of library data: the modules, the module-set id, and a warning for each faulty entry that a lenient
/// reading skipped.
[<NoEquality; NoComparison>]
type Listing = { Requests: ModuleRequest list; Id: string option; Warnings: Problem list }

/// Reports a faulty entry: its node, the fault, and what a lenient reading does instead. A strict reading refuses.
type private ReportFault = UntypedNode -> string -> string -> unit

let private invalid (at: UntypedNode) (message: string) : Problem =
    { Problem.error ErrorCodes.InvalidLibrary message with Position = at.Position.Value }

let private request
    (report: ReportFault)
    (at: UntypedNode)
    (name: string option)
    (revision: string option)
    : ModuleRequest option =
    let listed (name: string) (revision: string option) =
        Some { ModuleRequest.Named(name, revision) with IsListed = true; Position = at.Position }
    match name with
    | None ->
        report at $"a '{at.Name}' entry lacks its name" "the entry is skipped"
        None
    | Some name when not (Names.isIdentifier name) ->
        report at $"{Names.quote name} is not a module name" "the entry is skipped"
        None
    | Some name when Option.forall Arguments.isDate revision -> listed name revision
    | Some name ->
        report
            at
            $"the revision {Names.quote revision.Value} of '{name}' is not a date as YYYY-MM-DD"
            "the newest revision is used"
        listed name None

let private ofEntry (report: ReportFault) (implemented: bool) (entry: UntypedNode) : ModuleRequest option =
    let named (one: UntypedNode) = request report one (UntypedNodes.text "name" one) (UntypedNodes.text "revision" one)
    named entry
    |> Option.map (fun main ->
        { main with
            Implemented = implemented
            Features = Some(UntypedNodes.texts "feature" entry)
            Submodules =
                [ for part in UntypedNodes.all "submodule" entry |> List.choose named -> part.Name, part.Revision ]
        })

/// The modules of RFC 7895's `modules-state`. A module that deviates another one is always implemented.
let private ofModulesState (report: ReportFault) (state: UntypedNode) : ModuleRequest list =
    let entries = UntypedNodes.all "module" state
    let deviating = entries |> List.collect (UntypedNodes.all "deviation") |> List.choose (UntypedNodes.text "name")
    let isImplemented (entry: UntypedNode) =
        match UntypedNodes.text "conformance-type" entry with
        | None
        | Some "implement" -> true
        | Some "import" -> UntypedNodes.text "name" entry |> Option.exists (fun name -> List.contains name deviating)
        | Some other ->
            report
                entry
                $"the conformance-type {Names.quote other} is neither 'implement' nor 'import'"
                "the module is implemented"
            true
    entries |> List.choose (fun entry -> ofEntry report (isImplemented entry) entry)

/// The modules of all module sets in RFC 8525's `yang-library`.
let private ofYangLibrary (report: ReportFault) (library: UntypedNode) : ModuleRequest list =
    [
        for set in UntypedNodes.all "module-set" library do
            yield! UntypedNodes.all "module" set |> List.choose (ofEntry report true)
            yield! UntypedNodes.all "import-only-module" set |> List.choose (ofEntry report false)
    ]

/// The modules that the capabilities of a hello announce, and the deviation modules that they name.
let private ofCapabilities (report: ReportFault) (capabilities: UntypedNode) : ModuleRequest list =
    let parameters (capability: UntypedNode) =
        capability.Text
            .Substring(capability.Text.IndexOf '?' + 1)
            .Replace("&amp;", "&")
            .Split('&', StringSplitOptions.TrimEntries)
        |> Array.choose (fun pair ->
            match pair.Split('=', 2) with
            | [| key; value |] when value <> "" -> Some(key, value)
            | _ -> None)
        |> Map.ofArray
    let announced =
        [
            for one in UntypedNodes.all "capability" capabilities do
                if (parameters one).ContainsKey "module" then
                    one, parameters one
        ]
    let listed (key: string) (given: Map<string, string>) =
        given.TryFind key
        |> Option.fold (fun _ text -> List.ofArray (text.Split(',', StringSplitOptions.RemoveEmptyEntries))) []
    let modules =
        [
            for one, given in announced do
                for main in Option.toList (request report one (given.TryFind "module") (given.TryFind "revision")) ->
                    { main with Features = Some(listed "features" given) }
        ]
    modules
    @ [
        for one, given in announced do
            for name in listed "deviations" given do
                if not (modules |> List.exists (fun known -> known.Name = name)) then
                    yield! Option.toList (request report one (Some name) None)
    ]

/// Reads plain text with one capability on each line, as if it were a hello. None if the text is JSON or XML, or
/// announces no module.
let private plainCapabilities (file: string) (bytes: ReadOnlyMemory<byte>) : UntypedNode option =
    let source = SourceText(file, Decoding.normalize (Text.Encoding.UTF8.GetString (Decoding.document file bytes).Span))
    let node (name: string) (offset: int) (text: string) (children: UntypedNode list) =
        { Name = name; Text = text; Children = children; Position = lazy Some(source.PositionAt offset) }
    let start = source.Text.TrimStart()
    if start.StartsWith '<' || start.StartsWith '{' || not (start.Contains "module=") then
        None
    else
        let lines = source.Text.Split '\n'
        let offsets = lines |> Array.scan (fun offset line -> offset + line.Length + 1) 0
        let capabilities =
            lines
            |> Array.mapi (fun index line -> node "capability" offsets[index] (line.Trim(" \t\"',[]".ToCharArray())) [])
        Some(node "" 0 "" [ node "capabilities" 0 "" (List.ofArray capabilities) ])

/// Reads a listing. `choose` is a function of `DatastoreSchemas`.
let readSchema
    (choose: UntypedNode -> UntypedNode)
    (limits: Limits)
    (lenient: bool)
    (file: string)
    (bytes: ReadOnlyMemory<byte>)
    : Listing =
    let root = plainCapabilities file bytes |> Option.defaultWith (fun () -> UntypedNodes.read limits file bytes)
    let log = Log lenient
    let report (at: UntypedNode) (message: string) (instead: string) =
        log.Recover(invalid at message, instead)
        if not lenient then
            Problem.refuse log.All.Head
    let library = UntypedNodes.find "yang-library" root |> Option.map choose
    let state = UntypedNodes.find "modules-state" root
    let older = state |> Option.fold (fun _ -> ofModulesState report) []
    // Only `modules-state` can give the features of a module that is not implemented.
    let withOlderFeatures (one: ModuleRequest) =
        match older |> List.tryFind (fun other -> other.Name = one.Name && other.Revision = one.Revision) with
        | Some other when not one.Implemented -> { one with Features = other.Features }
        | _ -> one
    let requests, id =
        match
            library |> Option.fold (fun _ -> ofYangLibrary report) [],
            older,
            UntypedNodes.find "capabilities" root |> Option.map (ofCapabilities report)
        with
        | (_ :: _ as requests), _, _ ->
            List.map withOlderFeatures requests, UntypedNodes.text "content-id" library.Value
        | _, _ :: _, _ -> older, UntypedNodes.text "module-set-id" state.Value
        | _, _, Some(_ :: _ as requests) -> requests, None
        | _ when library.IsSome || state.IsSome -> Problem.refuse (invalid root "the library data lists no module")
        | _ ->
            "expected YANG library data ('yang-library' or 'modules-state'), or a NETCONF <hello> or capabilities that announce modules"
            |> invalid root
            |> Problem.refuse
    { Requests = requests; Id = id; Warnings = log.All }

/// Reads a listing. Of several schemas it takes that of the operational datastore.
let read (limits: Limits) (lenient: bool) (file: string) (bytes: ReadOnlyMemory<byte>) : Listing =
    readSchema (DatastoreSchemas.ofDatastore "operational") limits lenient file bytes
