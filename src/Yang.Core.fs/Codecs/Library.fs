/// YANG library data (RFC 7895 and 8525) and the NETCONF hello (RFC 6020 section 5.6.4), in and out.
module internal Yang.Core.Library

open System

let private invalid (at: Outline) (message: string) : 'T =
    Problem.refuse { Problem.error Codes.InvalidLibrary message with Position = at.Position.Value }

let private request (at: Outline) (name: string option) (revision: string option) : ModuleRequest =
    match name with
    | Some name when not (Names.isIdentifier name) -> invalid at $"{Names.quote name} is not a module name"
    | Some _ when not (Option.forall GrammarCheck.isDate revision) ->
        invalid at $"the revision {Names.quote revision.Value} is not a date as YYYY-MM-DD"
    | Some name -> { ModuleRequest.Named(name, revision) with Position = at.Position }
    | None -> invalid at $"a '{at.Name}' entry lacks its name"

let private ofEntry (implemented: bool) (entry: Outline) : ModuleRequest =
    let named (one: Outline) = request one (Outlines.text "name" one) (Outlines.text "revision" one)
    { named entry with
        Implemented = implemented
        Features = Some(Outlines.texts "feature" entry)
        Submodules = [ for part in Outlines.all "submodule" entry |> List.map named -> part.Name, part.Revision ]
    }

let private ofModulesState (state: Outline) : ModuleRequest list =
    let entries = Outlines.all "module" state
    let deviating = entries |> List.collect (Outlines.all "deviation") |> List.choose (Outlines.text "name")
    [
        for entry in entries do
            match Outlines.text "conformance-type" entry with
            | None
            | Some "implement" -> ofEntry true entry
            | Some "import" ->
                ofEntry (Outlines.text "name" entry |> Option.exists (fun name -> List.contains name deviating)) entry
            | Some other ->
                invalid entry $"the conformance-type {Names.quote other} is neither 'implement' nor 'import'"
    ]

/// The schema of the operational datastore holds all others; without a list of datastores, every module set counts.
let private ofYangLibrary (library: Outline) : ModuleRequest list =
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
                yield! Outlines.all "module" set |> List.map (ofEntry true)
                yield! Outlines.all "import-only-module" set |> List.map (ofEntry false)
    ]

let private ofCapabilities (capabilities: Outline) : ModuleRequest list =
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
            for one, given in announced ->
                { request one (given.TryFind "module") (given.TryFind "revision") with
                    Features = Some(listed "features" given)
                }
        ]
    modules
    @ [
        for one, given in announced do
            for name in listed "deviations" given do
                if not (modules |> List.exists (fun known -> known.Name = name)) then
                    request one (Some name) None
    ]

/// The modules that the data lists, and its id.
let read (limits: Limits) (file: string) (bytes: ReadOnlyMemory<byte>) : ModuleRequest list * string option =
    let root = Outlines.read limits file bytes
    let library, state = Outlines.find "yang-library" root, Outlines.find "modules-state" root
    let older = state |> Option.fold (fun _ -> ofModulesState) []
    // Only the older tree can give the features of a module that is not implemented.
    let withOlderFeatures (one: ModuleRequest) =
        match older |> List.tryFind (fun other -> other.Name = one.Name && other.Revision = one.Revision) with
        | Some other when not one.Implemented -> { one with Features = other.Features }
        | _ -> one
    match
        library |> Option.fold (fun _ -> ofYangLibrary) [],
        older,
        Outlines.find "capabilities" root |> Option.map ofCapabilities
    with
    | (_ :: _ as requests), _, _ -> List.map withOlderFeatures requests, Outlines.text "content-id" library.Value
    | _, _ :: _, _ -> older, Outlines.text "module-set-id" state.Value
    | _, _, Some(_ :: _ as requests) -> requests, None
    | _ when library.IsSome || state.IsSome -> invalid root "the library data lists no module"
    | _ ->
        invalid
            root
            "expected YANG library data ('yang-library' or 'modules-state'), or a NETCONF <hello> that announces modules"

/// With `nmda`, both trees of RFC 8525, since its module makes both mandatory; without, the one tree of RFC 7895.
let write (model: Model) (nmda: bool) : string =
    let deviated (main: YangModule) =
        [
            for part in main.Parts do
                for deviation in Statements.all Keyword.Deviation part.Statement do
                    let struct (prefix, _) = Names.split (Array.last (deviation.Arg.Split '/'))
                    yield! Scopes.tryPrefix part (prefix.Trim()) |> Option.map _.Name |> Option.toList
        ]
    let deviators =
        [
            for main in model.Modules do
                if main.IsImplemented then
                    main, set (deviated main)
        ]
    let deviationsOf (main: YangModule) =
        [
            for other, targets in deviators do
                if main.IsImplemented && targets.Contains main.Name && other.Name <> main.Name then
                    other
        ]
    JsonText.text true (fun writer ->
        let some name (item: 'T -> unit) (items: 'T list) =
            if not items.IsEmpty then
                JsonText.arrayNamed writer name item items
        let objects name (content: YangModule -> unit) items =
            some name (fun one -> JsonText.object writer (fun () -> content one)) items
        let strings name (items: string list) = some name (fun (text: string) -> writer.WriteStringValue text) items
        // Where the revision is a key, a module without one has the empty string.
        let identify (keyed: bool) (one: YangModule) =
            writer.WriteString("name", one.Name)
            if keyed || one.Revision.IsSome then
                writer.WriteString("revision", defaultArg one.Revision "")
        let describe (keyed: bool) (keyedParts: bool) (main: YangModule) =
            identify keyed main
            writer.WriteString("namespace", main.Namespace)
            objects "submodule" (identify keyedParts) main.Submodules
        JsonText.object writer (fun () ->
            if nmda then
                JsonText.objectNamed writer "ietf-yang-library:yang-library" (fun () ->
                    let complete name (content: unit -> unit) =
                        some
                            name
                            (fun () ->
                                JsonText.object writer (fun () ->
                                    writer.WriteString("name", "complete")
                                    content ()))
                            [ () ]
                    let implemented, imported = model.Modules |> List.partition _.IsImplemented
                    complete "module-set" (fun () ->
                        implemented
                        |> objects "module" (fun main ->
                            describe false false main
                            strings "feature" main.EnabledFeatures
                            strings "deviation" (deviationsOf main |> List.map _.Name))
                        objects "import-only-module" (describe true false) imported)
                    complete "schema" (fun () -> strings "module-set" [ "complete" ])
                    writer.WriteString("content-id", model.ModuleSetId))
            JsonText.objectNamed writer "ietf-yang-library:modules-state" (fun () ->
                writer.WriteString("module-set-id", model.ModuleSetId)
                model.Modules
                |> objects "module" (fun main ->
                    describe true true main
                    strings "feature" main.EnabledFeatures
                    objects "deviation" (identify true) (deviationsOf main)
                    writer.WriteString("conformance-type", (if main.IsImplemented then "implement" else "import"))))))
