module Yang.Core.Tests.RevalidationTests

open System
open Expecto
open Yang.Core

let private model =
    lazy
        Versions.annotatedModel
            """
            grouping extras { leaf g1 { type string; default a; } leaf g2 { type string; mandatory true; } }
            container sys {
              must "not(mode = 'c') or count(../port) < 3";
              leaf mode { type string; default a; }
              leaf level { when "../mode != 'b'"; type string; default b; }
              leaf deep { when "../level = 'b'"; type string; default c; must ". != /m:port[1]/kind"; }
              choice how {
                default auto;
                case auto { leaf rate { type string; default a; must ". != ../mode"; } }
                case manual { when "mode != 'c'"; leaf fixed { type string; mandatory true; } leaf trim { type string; default b; } }
                container third { leaf t { type string; default a; } }
              }
              leaf-list tags { type string; default a; default b; max-elements 3; }
              container ghost { must "../rate or ../trim = 'b' or ../third/t = 'a'"; container inner { leaf need { when "/m:sys/deep = 'a'"; type string; mandatory true; } } }
            }
            list port {
              key name; unique "kind opt/vlan"; min-elements 1;
              leaf name { type string; }
              leaf kind { type string; default a; }
              container opt { when "../kind != 'c'"; leaf vlan { when "/m:sys/level"; type string; default a; } }
              list unit { key id; ordered-by user; leaf id { type string; } leaf size { type uint8; must "not(../preceding-sibling::unit/size > .)"; } }
              uses extras { when "kind = 'b'"; }
              leaf own { type leafref { path "../unit/id"; } }
              leaf hits { type uint8; config false; }
            }
            container refs {
              presence on;
              leaf port { type leafref { path "/m:port/name"; } }
              leaf unit { type leafref { path "/m:port[name = current()/../port]/unit/id"; } }
              leaf kind { type string; must "deref(../port)/../kind = ."; }
              leaf tag { type leafref { path "/m:sys/tags"; } default a; }
              leaf vlan { type leafref { path "/m:port/opt/vlan"; } }
              leaf either { type union { type leafref { path "/m:port/name"; } type leafref { path "/m:sys/rate"; } } }
              leaf-list place { type instance-identifier; }
              leaf seen { type string; must "deref(../place) = . or not(/m:sys/*[. = 'c'])"; }
              choice needed { when "/m:sys/g1"; mandatory true; leaf one { type string; } leaf two { type string; } }
            }
            augment "/m:sys" { when "/m:refs/port = 'a'"; uses extras; }
            container far { leaf text { type string; must "not(contains(/m:sys/third, 'b')) and count(//m:size) < 4"; } }
            list long {
              key n; unique mark; max-elements 100;
              leaf n { type uint8; }
              leaf mark { type uint8; }
              leaf port { type leafref { path "/m:port/name"; } }
              leaf next { type leafref { path "/m:long/n"; } }
            }
            list log { config false; leaf port { type leafref { path "/m:port/name"; } } }"""

let private places =
    [
        "/m:port[name='a']"
        "/m:port[name='b']/opt/vlan"
        "/m:sys/deep"
        "/m:sys/rate"
        "/m:sys/tags[.='a']"
        "/m:long[n='7']"
    ]

let private scalar (faulty: bool) (random: Random) (node: SchemaNode) =
    match node.DataType.MemberTypes[0].Builtin with
    | _ when faulty && random.Next 12 = 0 ->
        Versions.pick random [ Value.Json "true"; Value.Json "\"7\""; Value.Object [] ]
    | BuiltinType.InstanceIdentifier -> Value.String(Versions.pick random places)
    | BuiltinType.UInt8 -> Value.Integer(random.NextInt64 200L)
    | _ -> Value.String(Versions.pick random [ "a"; "b"; "c" ])

let private supply (faulty: bool) (random: Random) (node: SchemaNode) (single: bool) =
    match (if single then Versions.instanceOf else Versions.memberOf) (scalar faulty) random node with
    | Value.Object((name, value) :: rest) when faulty && random.Next 4 = 0 ->
        Some(Value.Object((name + "e", value) :: rest))
    | value -> Some value

/// Deletes what is at fault, so that the next edit meets constraints that hold.
let private mended (report: Report) =
    (report.Instance, report.Errors)
    ||> List.fold (fun root error ->
        Route.parseInstanceId root.Model error.Path.Value
        |> Result.bind (fun route -> Instance.goto route root)
        |> Result.bind Instance.delete
        |> Result.defaultValue root
        |> Instance.top)

let private holds (options: ValidateOptions) (random: Random) supply (start: Instance) =
    let step (report: Report) _ =
        let edited =
            if random.Next 8 = 0 then
                mended report
            else
                List.fold (fun root _ -> Versions.edit supply random root) report.Instance [ 0 .. random.Next 5 / 3 ]
        let again, full = Report.revalidate edited report, Instance.validateWith options edited
        if again.Diagnostics <> full.Diagnostics then
            let only (one: Report) (other: Report) = one.Diagnostics |> List.except other.Diagnostics |> List.map string
            failtest
                $"missed {only full again}, invented {only again full} after\n{get (Diff.between report.Instance edited)}\nof {compact report.Instance}"
        again
    List.fold step (Instance.validateWith options start) [ 1..40 ] |> ignore

let private onOwnModel name runs kind scope faulty =
    property name (Versions.runs runs) Versions.seeds (fun seed ->
        let random = Random seed
        let start = Versions.document (scalar faulty) kind model.Value random
        holds { ValidateOptions.Default with Scope = scope } random (supply faulty random) start)

[<Tests>]
let tests =
    testList
        "revalidation"
        [
            onOwnModel "equals full validation of data" 100 DocumentType.Data ValidationScope.All false
            onOwnModel
                "equals full validation with bad values and members"
                60
                DocumentType.Config
                ValidationScope.All
                true
            onOwnModel "equals full validation of the syntax" 20 DocumentType.Config ValidationScope.Syntax true
            onOwnModel "equals full validation of the semantics" 30 DocumentType.Config ValidationScope.Semantics true
            onOwnModel "equals full validation of a part" 20 DocumentType.Get ValidationScope.All true
            for name, documents in Versions.sampled do
                test $"equals full validation on {name}" {
                    let random = Random 1
                    let supply = Versions.donors random documents.Value
                    for _ in 1 .. Versions.runs 20 do
                        holds ValidateOptions.Default random supply (Versions.pick random documents.Value)
                }
            test "deleting an entry is reported at each reference to it" {
                let data =
                    parse
                        model.Value
                        (json
                            "{'m:port':[{'name':'a'},{'name':'b','kind':'c'}],'m:long':[{'n':1,'port':'b'},{'n':2,'port':'a'}]}")
                let report = Instance.validate data
                let deleted =
                    data
                    |> Instance.child "m:port"
                    |> Result.bind (Instance.entry 1)
                    |> Result.bind Instance.delete
                    |> get
                let paths (one: Report) = one.Errors |> List.map _.Path.Value
                Expect.equal
                    (paths (Report.revalidate deleted report) |> List.except (paths report))
                    [ "/m:long[n='1']/port" ]
                    "new errors"
            }
            test "a long list is shared out among the cores, and its errors stay in order" {
                let entries =
                    String.Join(',', List.init 5000 (fun n -> if n % 7 = 0 then "{'port':'b'}" else "{'port':'a'}"))
                let data =
                    parse
                        model.Value
                        (json ("{'m:port':[{'name':'a'},{'name':'b','kind':'c'}],'m:log':[" + entries + "]}"))
                let deleted =
                    data
                    |> Instance.child "m:port"
                    |> Result.bind (Instance.entry 1)
                    |> Result.bind Instance.delete
                    |> get
                    |> Instance.top
                let again = Report.revalidate deleted (Instance.validate data)
                Expect.isGreaterThan again.Errors.Length 700 "errors"
                Expect.equal again.Errors (Instance.validate deleted).Errors "errors"
            }
            test "what an edit cannot affect is not checked again" {
                let data =
                    parse
                        model.Value
                        (json "{'m:port':[{'name':'a'}],'m:long':[{'n':1,'port':'z'},{'n':2,'port':'a'}]}")
                let edited =
                    data
                    |> Instance.child "m:long"
                    |> Result.bind (Instance.entry 1)
                    |> Result.bind (Instance.put "next" (Value.Integer 9L))
                    |> get
                    |> Instance.top
                let rules = (Instance.validate data).Rules
                let found = Revalidation.findings rules model.Value (Zipper.objectOf data) [||] (Zipper.objectOf edited)
                Expect.equal
                    (found |> Array.map _.At.Node.Name |> Array.filter (fun name -> name = "next" || name = "port"))
                    [| "next" |]
                    "checked"
            }
        ]
