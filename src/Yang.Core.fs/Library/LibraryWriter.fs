/// A model as YANG library data (RFC 7895 and 8525).
module internal Yang.Core.LibraryWriter

/// The library data as JSON. With `nmda` it has both trees of RFC 8525, whose module makes both mandatory. Without, it
/// has only `modules-state` (RFC 7895).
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
