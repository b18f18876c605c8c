/// The zipper, held to a naive tree of F# lists. Lists run from empty to several chunks.
module Yang.Core.Tests.EditingPropertyTests

open Expecto
open FsCheck.FSharp
open Yang.Core

let private model =
    modelOf
        "container top { list row { key id; ordered-by user; leaf id { type uint16; } leaf note { type string; }
           container more { leaf size { type uint8; default 3; } leaf big { when '../size > 2'; type boolean; default true; } } } }"

type private Row = { Id: int; Note: string option }

type private Edit =
    | Insert of position: int * Row
    | Append of Row
    | Delete of position: int
    | Move of position: int * target: int
    | Rekey of position: int * id: int
    | Note of position: int * string option
    | Merge of Row

let private valueOf (row: Row) =
    Value.Object
        [
            "id", Value.Integer row.Id
            yield! Option.toList row.Note |> List.map (fun note -> "note", Value.String note)
        ]

let private listOf (rows: Row list) =
    Document.empty model ReadOptions.Default
    |> Instance.put "m:top" (Value.Object [])
    |> Result.bind (Instance.put "row" (Value.Array(List.map valueOf rows)))
    |> get

let private naive (rows: Row list) (edit: Edit) =
    let at position = position % rows.Length
    match edit with
    | Append row -> rows @ [ row ]
    | Merge row ->
        match rows |> List.tryFindIndex (fun old -> old.Id = row.Id) with
        | Some index -> List.updateAt index { row with Note = Option.orElse rows[index].Note row.Note } rows
        | None -> rows @ [ row ]
    | _ when rows.IsEmpty -> rows
    | Insert(position, row) -> List.insertAt (at position) row rows
    | Delete position -> List.removeAt (at position) rows
    | Move(position, target) -> rows |> List.removeAt (at position) |> List.insertAt (at target) rows[at position]
    | Rekey(position, id) -> List.updateAt (at position) { rows[at position] with Id = id } rows
    | Note(position, note) -> List.updateAt (at position) { rows[at position] with Note = note } rows

let private apply (list: Instance) (edit: Edit) =
    let at position = position % Instance.count list
    let entry position = get (Instance.entry (at position) list)
    let up = Result.bind Instance.up
    match edit with
    | Append row -> Instance.append (valueOf row) list |> up
    | Merge row -> Instance.merge (Value.Array [ valueOf row ]) list
    | _ when Instance.count list = 0 -> Ok list
    | Insert(position, row) -> Instance.insertBefore (valueOf row) (entry position) |> up
    | Delete position -> Instance.delete (entry position)
    | Move(position, target) -> Instance.moveTo (at target) (entry position) |> up
    | Rekey(position, id) -> Instance.put "id" (Value.Integer id) (entry position) |> up |> up
    | Note(position, Some note) -> Instance.put "note" (Value.String note) (entry position) |> up |> up
    | Note(position, None) ->
        Instance.tryChild "note" (entry position) |> Option.fold (fun _ -> Instance.delete >> up) (Ok list)
    |> get

let private runs =
    let ids, positions, notes = Gen.choose (0, 400), Gen.choose (0, 9999), Gen.optionOf (Gen.elements [ "x"; "y" ])
    let rows = Gen.map2 (fun id note -> { Id = id; Note = note }) ids notes
    let edits =
        Gen.oneof
            [
                Gen.map Insert (Gen.zip positions rows)
                Gen.map (fun row -> Insert(5, row)) rows
                Gen.map Append rows
                Gen.map Delete positions
                Gen.constant (Delete 0)
                Gen.map Move (Gen.two positions)
                Gen.map Rekey (Gen.zip positions ids)
                Gen.map Note (Gen.zip positions notes)
                Gen.map Merge rows
            ]
    Gen.zip
        (Gen.elements [ 0; 3; 30; 70; 300 ]
         |> Gen.map (fun count -> List.init count (fun id -> { Id = id; Note = None })))
        (Gen.elements [ 5; 40; 400 ] |> Gen.bind (fun count -> Gen.listOfLength count edits))

let private edited = runs |> Gen.map (fun (rows, edits) -> List.fold apply (listOf rows) (List.truncate 40 edits))

let rec private nodesOf (node: Instance) = node :: List.collect nodesOf (List.ofSeq (Instance.children node))

[<Tests>]
let tests =
    testList
        "editing properties"
        [
            test "a long list forgets the fault of a removed entry" {
                let root = Instance.top (listOf (List.init 300 (fun id -> { Id = id; Note = None })))
                let faulty = Script.set "/top/row=7/more/size" "big" root
                Expect.isTrue (faulty.Datum.Has Traits.Faulty) "before"
                Expect.isFalse ((Script.remove "/top/row=7" faulty).Datum.Has Traits.Faulty) "after"
            }
            property "any run of edits agrees with a naive tree, and no old value changes" 60 runs (fun (rows, edits) ->
                let versions = List.zip (List.scan naive rows edits) (List.scan apply (listOf rows) edits)
                for rows, list in versions do
                    Expect.equal (Instance.value list) (Value.Array(List.map valueOf rows)) ""
                let rows, list = List.last versions
                for id in 0..400 do
                    let found = Instance.byKey [ Value.Integer id ] list |> Result.toOption |> Option.bind _.Index
                    Expect.equal found (rows |> List.tryFindIndex (fun row -> row.Id = id)) $"the key {id}"
                Expect.equal
                    (Instance.validate list).Errors.Length
                    (rows.Length - (List.distinctBy _.Id rows).Length)
                    "repeated keys")
            property "down and then up is the identity" 20 edited (fun list ->
                for node in nodesOf (Instance.top list) do
                    for child in Instance.children node |> Seq.truncate 5 do
                        let back = get (Instance.up child)
                        Expect.equal
                            (Instance.jsonPointer back, Instance.value back)
                            (Instance.jsonPointer node, Instance.value node)
                            "")
            property
                "a node's route leads back to it, also as text"
                40
                (edited |> Gen.filter (fun list -> (Instance.validate list).IsValid))
                (fun list ->
                    let root = Instance.top list
                    for node in nodesOf root do
                        let route = Instance.route node
                        for way in
                            [
                                Ok route
                                Route.toResourceId route |> Result.bind (Route.parseResourceId model)
                                Route.toInstanceId route |> Result.bind (Route.parseInstanceId model)
                            ] do
                            Expect.equal
                                (get (Instance.goto (get way) root) |> Instance.jsonPointer)
                                (Instance.jsonPointer node)
                                "")
            property "adding defaults twice is adding them once" 30 edited (fun list ->
                let once = Instance.addDefaults (Instance.top list)
                Expect.equal (compact (Instance.addDefaults once)) (compact once) ""
                Expect.equal
                    (compact once |> fun text -> text.Split("\"big\":true").Length - 1)
                    (Instance.count list)
                    "")
            property "threads that share a model and a value get the results of one" 10 runs (fun (rows, edits) ->
                let work (start: Instance) (skipped: int) =
                    let root =
                        edits |> List.skip (skipped % 5) |> List.truncate 30 |> List.fold apply start |> Instance.top
                    compact (Instance.addDefaults root), Instance.entityTag root, (Instance.validate root).Diagnostics
                Expect.equal
                    (Array.Parallel.init 10 (work (listOf rows)))
                    (Array.init 10 (fun skipped -> work (listOf rows) skipped))
                    "")
        ]
