/// The short calls for scripts, and how their results are shown and serialized.
module Yang.Core.Tests.ScriptTests

open System
open System.Text.Json
open Expecto
open Yang.Core

let private failure (work: unit -> 'T) =
    try
        failtestf "expected an error, but got %A" (work ())
    with :? DiagnosticException as error ->
        error.Diagnostics.Head.Code

[<Tests>]
let tests =
    testList
        "scripts"
        [
            test "load, find and set take a line each" {
                let model = Script.load [ inRepository "yang-modules" ] [ "switch"; "switch-routing"; "switch-types" ]
                let root = Script.empty model |> Script.set "/system/name-server" [ Net.IPAddress.Loopback ]
                Expect.equal (Script.get "/system/name-server=127.0.0.1" root) Net.IPAddress.Loopback "the value"
                Expect.isNone (Script.remove "/system" root |> Script.find "/system") "the removed node"
                Expect.equal
                    $"""%A{Script.schemaNode "/interfaces/interface/ipv4" model}"""
                    "container /switch:interfaces/interface/switch-routing:ipv4"
                    "one line"
                Expect.equal
                    (failure (fun () -> Script.schemaNode "/system/hostnam" model))
                    ErrorCodes.InvalidRoute
                    "a misspelling"
                Expect.equal (failure (fun () -> Script.get<int> "/system" root)) ErrorCodes.WrongType "not a number"
            }
            test "a set of names and a JsonNode are values" {
                let root =
                    modelOf "leaf f { type bits { bit x; bit y; } } leaf-list n { type string; } container c;"
                    |> Script.empty
                    |> Script.set "/f" (set [ "x"; "y" ])
                    |> Script.set "/n" (set [ "x"; "y" ])
                    |> Script.set "/c" (Nodes.JsonObject())
                Expect.equal (string root) """/ = { "m:f": "x y", "m:n": ["x", "y"], "m:c": {} }""" "the content"
            }
            test "JsonSerializer reads an instance with the comments that its options allow" {
                let options =
                    JsonSerializerOptions(ReadCommentHandling = JsonCommentHandling.Skip)
                    |> JsonConverters.add (modelOf "leaf a { type int8; }") (ReadSettings.ofType DocumentType.Config)
                let root = JsonSerializer.Deserialize<Instance>("""{ /* why */ "m:a": 1 }""", options)
                Expect.equal (Script.get "/a" root) 1 "the value"
            }
            test "a node shows its content" {
                Expect.equal
                    $"""%A{Script.goto "/vlans/vlan=10" switchData.Value}"""
                    """/switch:vlans/vlan[id='10'] = { "id": 10, "name": "office" }"""
                    "a small node"
            }
            property "a node of any size and depth fits a screen" 40 Versions.seeds (fun seed ->
                let random = Random seed
                let depth = random.Next 60
                let model =
                    modelOf (
                        String.replicate depth "container c { " + "leaf-list v { type string; }" + String('}', depth)
                    )
                let values =
                    List.init (random.Next(1, 3000)) (fun index -> $"{index}\n" + String('x', random.Next 300))
                let text = $"""%A{Script.empty model |> Script.set (String.replicate depth "/c" + "/v") values}"""
                let lines = text.Split '\n'
                Expect.isLessThanOrEqual lines.Length 40 text
                Expect.all lines (fun line -> line.Length < 160) text
                Expect.isTrue (text.Contains "..." || text.Contains $"\"{values.Length - 1}\\n") "a cut is marked")
            test "JsonSerializer writes plain objects, and reads instances" {
                let root = switchData.Value
                let options =
                    JsonSerializerOptions JsonSerializerDefaults.Web
                    |> JsonConverters.add root.Model (ReadSettings.ofType DocumentType.Config)
                let edited = Script.set "/system/hostname" "?" root
                let back = JsonSerializer.Deserialize<Instance>(JsonSerializer.Serialize(root, options), options)
                Expect.isTrue (Instance.contentEquals root back) "the round trip"
                Expect.equal
                    (JsonSerializer.Serialize(Diff.between root edited |> get, options))
                    (json
                        "{'isEmpty':false,'differences':[{'kind':'Changed','route':'/switch:system/hostname','old':{'switch:hostname':'edge-1'},'new':{'switch:hostname':'?'}}]}")
                    "a diff"
                Expect.stringStarts
                    (JsonSerializer.Serialize(Instance.validate edited, options))
                    (json "{'isValid':false,'diagnostics':[{'code':'invalid-value',")
                    "a report"
            }
        ]
