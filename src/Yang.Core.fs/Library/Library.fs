/// The modules that YANG library data (RFC 7895 and 8525) or a NETCONF hello (RFC 6020 section 5.6.4) lists.
module internal Yang.Core.Library

open System

/// What library data says: the modules, its id, and a warning for each faulty entry that a lenient reading passed over.
[<NoEquality; NoComparison>]
type Listing = { Requests: ModuleRequest list; Id: string option; Warnings: Problem list }

/// Is told of a faulty entry, the fault, and what a lenient reading does about it. In a strict reading it refuses.
type private Complain = Outline -> string -> string -> unit

let private invalid (at: Outline) (message: string) : Problem =
    { Problem.error Codes.InvalidLibrary message with Position = at.Position.Value }

let private request
    (complain: Complain)
    (at: Outline)
    (name: string option)
    (revision: string option)
    : ModuleRequest option =
    let listed (name: string) (revision: string option) =
        Some { ModuleRequest.Named(name, revision) with IsListed = true; Position = at.Position }
    match name with
    | None ->
        complain at $"a '{at.Name}' entry lacks its name" "the entry is skipped"
        None
    | Some name when not (Names.isIdentifier name) ->
        complain at $"{Names.quote name} is not a module name" "the entry is skipped"
        None
    | Some name when Option.forall GrammarCheck.isDate revision -> listed name revision
    | Some name ->
        complain
            at
            $"the revision {Names.quote revision.Value} of '{name}' is not a date as YYYY-MM-DD"
            "the newest is taken"
        listed name None

let private ofEntry (complain: Complain) (implemented: bool) (entry: Outline) : ModuleRequest option =
    let named (one: Outline) = request complain one (Outlines.text "name" one) (Outlines.text "revision" one)
    named entry
    |> Option.map (fun main ->
        { main with
            Implemented = implemented
            Features = Some(Outlines.texts "feature" entry)
            Submodules =
                [ for part in Outlines.all "submodule" entry |> List.choose named -> part.Name, part.Revision ]
        })

let private ofModulesState (complain: Complain) (state: Outline) : ModuleRequest list =
    let entries = Outlines.all "module" state
    let deviating = entries |> List.collect (Outlines.all "deviation") |> List.choose (Outlines.text "name")
    let isImplemented (entry: Outline) =
        match Outlines.text "conformance-type" entry with
        | None
        | Some "implement" -> true
        | Some "import" -> Outlines.text "name" entry |> Option.exists (fun name -> List.contains name deviating)
        | Some other ->
            complain
                entry
                $"the conformance-type {Names.quote other} is neither 'implement' nor 'import'"
                "the module is implemented"
            true
    entries |> List.choose (fun entry -> ofEntry complain (isImplemented entry) entry)

/// The schema of the operational datastore holds all others; without a list of datastores, every module set counts.
let private ofYangLibrary (complain: Complain) (library: Outline) : ModuleRequest list =
    let schemaOf (datastore: string) =
        Outlines.all "datastore" library
        |> List.tryFind (fun one ->
            Outlines.text "name" one |> Option.exists (fun name -> Names.local name = datastore))
        |> Option.bind (fun one ->
            Outlines.all "schema" library
            |> List.tryFind (fun schema -> Outlines.text "name" schema = Outlines.text "schema" one))
    let wanted =
        schemaOf "operational"
        |> Option.orElse (schemaOf "running")
        |> Option.map (Outlines.texts "module-set")
    [
        for set in Outlines.all "module-set" library do
            if wanted |> Option.forall (List.contains (defaultArg (Outlines.text "name" set) "")) then
                yield! Outlines.all "module" set |> List.choose (ofEntry complain true)
                yield! Outlines.all "import-only-module" set |> List.choose (ofEntry complain false)
    ]

let private ofCapabilities (complain: Complain) (capabilities: Outline) : ModuleRequest list =
    let parameters (capability: Outline) =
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
            for one in Outlines.all "capability" capabilities do
                if (parameters one).ContainsKey "module" then
                    one, parameters one
        ]
    let listed (key: string) (given: Map<string, string>) =
        given.TryFind key
        |> Option.fold (fun _ text -> List.ofArray (text.Split(',', StringSplitOptions.RemoveEmptyEntries))) []
    let modules =
        [
            for one, given in announced do
                for main in Option.toList (request complain one (given.TryFind "module") (given.TryFind "revision")) ->
                    { main with Features = Some(listed "features" given) }
        ]
    modules
    @ [
        for one, given in announced do
            for name in listed "deviations" given do
                if not (modules |> List.exists (fun known -> known.Name = name)) then
                    yield! Option.toList (request complain one (Some name) None)
    ]

/// Capabilities as a script prints them, one a line, in the shape of a hello's. None if the text is JSON or XML, or
/// announces no module.
let private plainCapabilities (file: string) (bytes: ReadOnlyMemory<byte>) : Outline option =
    let source = SourceText(file, Decoding.normalize (Text.Encoding.UTF8.GetString (Decoding.document file bytes).Span))
    let outline (name: string) (offset: int) (text: string) (children: Outline list) =
        { Name = name; Text = text; Children = children; Position = lazy Some(source.PositionAt offset) }
    let start = source.Text.TrimStart()
    if start.StartsWith '<' || start.StartsWith '{' || not (start.Contains "module=") then
        None
    else
        let lines = source.Text.Split '\n'
        let offsets = lines |> Array.scan (fun offset line -> offset + line.Length + 1) 0
        let capabilities =
            lines
            |> Array.mapi (fun index line ->
                outline "capability" offsets[index] (line.Trim(" \t\"',[]".ToCharArray())) [])
        Some(outline "" 0 "" [ outline "capabilities" 0 "" (List.ofArray capabilities) ])

let read (limits: Limits) (lenient: bool) (file: string) (bytes: ReadOnlyMemory<byte>) : Listing =
    let root = plainCapabilities file bytes |> Option.defaultWith (fun () -> Outlines.read limits file bytes)
    let log = Log lenient
    let complain (at: Outline) (message: string) (instead: string) =
        log.Tolerate(invalid at message, instead)
        if not lenient then
            Problem.refuse log.All.Head
    let library, state = Outlines.find "yang-library" root, Outlines.find "modules-state" root
    let older = state |> Option.fold (fun _ -> ofModulesState complain) []
    // Only the older tree can give the features of a module that is not implemented.
    let withOlderFeatures (one: ModuleRequest) =
        match older |> List.tryFind (fun other -> other.Name = one.Name && other.Revision = one.Revision) with
        | Some other when not one.Implemented -> { one with Features = other.Features }
        | _ -> one
    let requests, id =
        match
            library |> Option.fold (fun _ -> ofYangLibrary complain) [],
            older,
            Outlines.find "capabilities" root |> Option.map (ofCapabilities complain)
        with
        | (_ :: _ as requests), _, _ -> List.map withOlderFeatures requests, Outlines.text "content-id" library.Value
        | _, _ :: _, _ -> older, Outlines.text "module-set-id" state.Value
        | _, _, Some(_ :: _ as requests) -> requests, None
        | _ when library.IsSome || state.IsSome -> Problem.refuse (invalid root "the library data lists no module")
        | _ ->
            "expected YANG library data ('yang-library' or 'modules-state'), or a NETCONF <hello> or capabilities that announce modules"
            |> invalid root
            |> Problem.refuse
    { Requests = requests; Id = id; Warnings = log.All }
