/// The uses of a grouping share their nodes and their checks. That must change neither the schema nor its faults.
module Yang.Core.Tests.SharingTests

open System
open Expecto
open Yang.Core

let private load (body: string) =
    Model.fromTexts
        { LoadOptions.Default with Lenient = true; Features = Map [ "m", [] ] }
        [ "module m { yang-version 1.1; namespace urn:m; prefix m; feature off;\n" + body + "}" ]

let private contents =
    [|
        "container g { leaf a { type int8; } leaf-list b { type string; max-elements 2; } }"
        "list g { key k; unique a; leaf a { type int8; } leaf k { type string; } }"
        "list g { leaf a { type int8; } }"
        "container g { container h { leaf a { config true; type int8; } } }"
        "container g { leaf a { type leafref { path ../../own; } } leaf b { type int8; default 3; } }"
        "container g { choice h { default a; leaf a { type int8; } leaf b { if-feature off; type int8; } } }"
        "container g { container h { must '../../own'; } action go; }"
        "list g { key k; leaf k { type int8; status deprecated; } }"
    |]

let private surroundings =
    [|
        ""
        "config false;"
        "status deprecated;"
        "if-feature off;"
        "leaf own { type boolean; }"
        "presence p;"
    |]

let private describe (model: Model) =
    [
        for node in SchemaNode.descendants model.Schema ->
            node.SchemaPath,
            node.IsConfig,
            node.Status,
            node.Position,
            node.Musts.Length,
            SchemaNode.defaults node,
            node.Type |> Option.bind DataType.target |> Option.map _.DataPath,
            SchemaNode.uniques node |> List.length
    ]

[<Tests>]
let sharing =
    testList
        "shared groupings"
        [
            test "a schema of groupings is the schema with each written out" {
                for seed in 1..300 do
                    let random = Random seed
                    let places =
                        [
                            for index in 1..6 ->
                                $"c{index}", random.GetItems(surroundings, 1)[0], random.Next 3 + seed % 6
                        ]
                    let schemaOf (content: int -> string) =
                        String.Concat
                            [ for name, own, which in places -> $"container {name} {{ {own} {content which} }}\n" ]
                    let groupings =
                        String.Concat
                            [
                                for which in List.distinct [ for _, _, which in places -> which ] ->
                                    $"grouping g{which} {{ {contents[which]} }}\n"
                            ]
                    let shared = load (groupings + schemaOf (fun which -> $"uses g{which};")) |> Diagnostic.orFail
                    let written = load (schemaOf (Array.get contents)) |> Diagnostic.orFail
                    let faults (model: Model) =
                        set [ for warning in model.Warnings -> warning.Code, warning.Message.Split(" (through")[0] ]
                    let reports = shared.Set.Log.ReportCount
                    Expect.equal (describe shared) (describe written) $"seed {seed}"
                    Expect.equal (faults shared) (faults written) $"seed {seed}"
                    Expect.equal shared.Set.Log.ReportCount reports "nodes that are made after the load have no fault"
            }
            test "a sound grouping is expanded and checked once" {
                let uses = String.Concat [ for index in 1..200 -> $"container c{index} {{ uses g; }}" ]
                let model =
                    load $"grouping g {{ {contents[0]} }} container a {{ container b {{ container c {{ {uses} }} }} }}"
                    |> Diagnostic.orFail
                let made () = model.Schema.Context.ReserveIds 0
                Expect.isLessThan (made ()) 420 "the leaves of later uses are not made by the load"
                let containers =
                    SchemaNode.descendants model.Schema |> Seq.filter (fun node -> node.Name = "g") |> Array.ofSeq
                Expect.equal (made ()) 804 "they are made when they are reached"
                Expect.isTrue
                    (obj.ReferenceEquals(containers[0].Definition.Children, containers[199].Definition.Children))
                    "shared"
            }
            test "a refine or deviation of one use leaves the others alone" {
                let model =
                    load
                        $"""grouping g {{ {contents[0]} }}
                    container x {{ uses g {{ refine g/a {{ default 1; }} }} }} container y {{ uses g; }} container z {{ uses g; }}
                    deviation /m:z/m:g/m:a {{ deviate not-supported; }}"""
                    |> Diagnostic.orFail
                let defaultsAt name = Model.tryDataNode $"/m:{name}/g/a" model |> Option.map SchemaNode.defaults
                Expect.equal (List.map defaultsAt [ "x"; "y"; "z" ]) [ Some [ Value.Integer 1L ]; Some []; None ] ""
            }
            test "threads that reach a node at once get the same one" {
                let uses = String.Concat [ for index in 1..500 -> $"container c{index} {{ uses g; }}" ]
                let model = load $"grouping g {{ {contents[1]} }} {uses}" |> Diagnostic.orFail
                let walks = Array.Parallel.init 4 (fun _ -> Array.ofSeq (SchemaNode.descendants model.Schema))
                Expect.all walks (Array.forall2 LanguagePrimitives.PhysicalEquality walks[0]) ""
            }
        ]
