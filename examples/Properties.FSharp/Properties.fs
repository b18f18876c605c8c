/// Properties of instance editing, checked on random configurations of the switch. Run them with `dotnet test`.
module Properties

open Expecto
open FsCheck
open FsCheck.FSharp
open Yang.Core
open Yang.FsCheck

let get = Diagnostic.orFail

let model =
    Model.fromModules
        { LoadOptions.Default with
            Source = ModuleSource.folders [ __SOURCE_DIRECTORY__ + "/../../yang-modules" ]
        }
        [ "switch"; "switch-routing"; "switch-types" ]
    |> get

let configs = YangArb.config model
let entries = configs |> YangArb.nodesWhere _.Index.IsSome
let sameDocument (left: Instance) (right: Instance) = Instance.contentEquals (Instance.top left) (Instance.top right)

/// The path and value of each leaf. A patch removes the containers that it empties, and `Instance.delete` keeps them.
let rec leaves (node: Instance) =
    match Instance.children node |> List.ofSeq with
    | [] when node.Schema.Type.IsSome && (node.Schema.Kind.IsLeaf || node.Index.IsSome) -> [ string node ]
    | children -> List.collect leaves children |> List.sort

/// Leave out the replay to try other cases on each run.
let property name (cases: Arbitrary<'T>) (holds: 'T -> bool) =
    test name {
        Check.One(Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithReplay(1UL, 1UL), Prop.forAll cases holds)
    }

let properties =
    testList
        "editing"
        [
            property "a configuration survives XML" configs (fun root ->
                Document.parse model (Document.toXml root) |> get |> sameDocument root)

            property "a node's route leads to it" (YangArb.nodes configs) (fun node ->
                Instance.peek (Instance.route node) (Instance.top node) = Some(Instance.value node))

            property "a deleted entry can be put back" entries (fun entry ->
                Instance.delete entry
                |> Result.bind (Instance.append (Instance.value entry))
                |> Result.bind (Instance.moveTo entry.Index.Value)
                |> get
                |> sameDocument entry)

            property "an edit leaves the old version as it was" (YangArb.edits configs) (fun case ->
                let text = Document.toJson case.Before
                let after = Edit.apply case.Edit case.Before |> get
                Document.toJson case.Before = text && sameDocument after case.After)

            property "revalidating an edit finds what a full validation finds" (YangArb.edits configs) (fun case ->
                (Instance.validate case.Before |> Report.revalidate case.After).Errors =
                    (Instance.validate case.After).Errors)

            property "the diff of an edit, as a patch, makes the edit" (YangArb.validEdits configs) (fun case ->
                let patch =
                    Diff.between case.Before case.After |> Result.bind (Diff.toYangPatch DataFormat.Json "p") |> get
                leaves (Change.apply patch case.Before |> get) = leaves (Instance.top case.After))

            property
                "a dangling reference is found in the text too"
                (YangArb.faults [ FaultKind.InstanceRequired ] configs)
                (fun case ->
                    let read = Document.parse model (Document.toJson case.Root) |> get
                    (Instance.validate read).Errors |> List.map _.Path = [ case.Error.Path ])
        ]

[<EntryPoint>]
let main arguments = runTestsWithCLIArgs [] arguments properties
