/// Chooses among the schemas of RFC 8525's `yang-library`, in which each datastore may have its own. Each function gives
/// library data with one module set and no datastores.
module internal Yang.Core.DatastoreSchemas

/// The module sets of the first of these datastores that the library lists, or else all sets.
let private setsOf (datastores: string list) (library: UntypedNode) : UntypedNode list =
    let schemaOf (datastore: string) =
        UntypedNodes.all "datastore" library
        |> List.tryFind (fun one -> UntypedNodes.text "name" one |> Option.map Names.local = Some datastore)
        |> Option.bind (fun one ->
            UntypedNodes.all "schema" library
            |> List.tryFind (fun schema -> UntypedNodes.text "name" schema = UntypedNodes.text "schema" one))
    let wanted = List.tryPick schemaOf datastores |> Option.map (UntypedNodes.texts "module-set")
    UntypedNodes.all "module-set" library
    |> List.filter (fun set -> wanted |> Option.forall (List.contains (defaultArg (UntypedNodes.text "name" set) "")))

let private entriesOf (datastores: string list) (library: UntypedNode) : UntypedNode list =
    setsOf datastores library |> List.collect _.Children

let private withEntries (library: UntypedNode) (entries: UntypedNode list) : UntypedNode =
    { library with
        Children = { library with Name = "module-set"; Children = entries } :: UntypedNodes.all "content-id" library
    }

/// Every module of every schema.
let all (library: UntypedNode) : UntypedNode = withEntries library (entriesOf [] library)

/// The schema of one datastore. For one that is not listed, running stands in, and then operational.
let ofDatastore (datastore: string) (library: UntypedNode) : UntypedNode =
    withEntries library (entriesOf [ datastore; "running"; "operational" ] library)

/// A schema with the nodes of both running and operational, since either may lack some (RFC 8342 section 5.3). It has
/// the modules and features of both, and only the deviations that they share.
let combined (library: UntypedNode) : UntypedNode =
    let running, operational =
        entriesOf [ "running"; "operational" ] library, entriesOf [ "operational"; "running" ] library
    let modules, others = running @ operational |> List.partition (fun entry -> entry.Name = "module")
    let namesIn (entries: UntypedNode list) =
        entries
        |> List.filter (fun entry -> entry.Name = "module")
        |> List.choose (UntypedNodes.text "name")
        |> set
    let shared = Set.intersect (namesIn running) (namesIn operational)
    // A deviation of a module that only one datastore has takes nothing from the other.
    let oneSided =
        modules
        |> List.filter (UntypedNodes.text "name" >> Option.exists shared.Contains)
        |> List.collect (UntypedNodes.texts "deviation")
        |> List.filter (shared.Contains >> not)
        |> set
    let merged =
        [
            for name, same in List.groupBy (UntypedNodes.text "name") modules do
                if not (Option.exists oneSided.Contains name) then
                    { same.Head with
                        Children = same.Head.Children @ List.collect (UntypedNodes.all "feature") same.Tail
                    }
        ]
    let identify (entry: UntypedNode) = entry.Name, UntypedNodes.text "name" entry, UntypedNodes.text "revision" entry
    withEntries library (merged @ List.distinctBy identify others)
