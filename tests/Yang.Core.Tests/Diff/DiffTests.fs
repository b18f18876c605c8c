module Yang.Core.Tests.DiffTests

open System
open Expecto
open Yang.Core

let private model =
    lazy
        Versions.annotatedModel
            """
            identity kind; identity x { base kind; } identity y { base kind; }
            container top {
              leaf name { type string; }
              leaf flag { type empty; }
              choice via {
                leaf tcp { type uint8; }
                case udp { container tuning { leaf n { type uint8; } } list peer { key id; leaf id { type string; } } }
                case more { choice inner { leaf-list a { type string; ordered-by user; } container b { presence on; } } }
              }
              list rule {
                key "first second"; ordered-by user;
                leaf first { type string; } leaf second { type identityref { base kind; } }
                leaf-list hop { type string; ordered-by user; }
                container act { leaf drop { type uint8; } }
              }
              list port { key id; leaf id { type string; } leaf-list vlan { type uint8; } }
              anydata blob;
              leaf-list seen { type string; config false; }
            }
            list log { config false; leaf text { type string; } }
            list long { key id; ordered-by user; leaf id { type string; } leaf n { type uint8; } }"""

let private awkward =
    [
        "a"
        "b/c"
        "d,e"
        "it's"
        "\"q\""
        "'both\""
        "k=v"
        "żółć 日本"
        "50%"
        ""
        " <&> "
        "x\r\n\ty"
        "[m:z]"
    ]

let private scalar (random: Random) (node: SchemaNode) =
    match node.DataType.Builtin with
    | _ when node.Kind.IsAnydata -> Value.Json(json $"{{'m:top':{{'tcp':{random.Next 2}}}}}")
    | BuiltinType.Empty -> Value.Empty
    | BuiltinType.UInt8 -> Value.Integer(random.NextInt64 4L)
    | BuiltinType.Identityref -> Value.String(Versions.pick random [ "m:x"; "m:y" ])
    | _ when node.Parent.Value.Name = "long" -> Value.String(string (random.Next 40) + Versions.pick random awkward)
    | _ -> Value.String(Versions.pick random awkward)

let private annotate (random: Random) (root: Instance) =
    let name, value =
        Versions.pick
            random
            [
                "m:tag", Some(Value.String "t")
                "m:rank", Some(Value.Integer(random.NextInt64 3L))
                "m:tag", None
            ]
    let at = Versions.anyNode random root
    Instance.annotate name value at |> Result.defaultValue at |> Instance.top

let private document (random: Random) =
    List.fold
        (fun root _ -> annotate random root)
        (Versions.document scalar DocumentType.Data model.Value random)
        [ 1..5 ]

/// A valid version that shares most of its values with this one.
let private edited supply (random: Random) (root: Instance) =
    (root, [ 0 .. random.Next 30 ])
    ||> List.fold (fun valid _ ->
        let next = if random.Next 6 = 0 then annotate random valid else Versions.edit supply random valid
        if (Instance.validate next).IsValid then next else valid)

let private diff before after = Diff.between before after |> get

/// The document as JSON, with system-ordered lists sorted and without the members that `counts` rejects.
let rec private canonicalWith (counts: Instance -> bool) (at: Instance) : string =
    let inner = Instance.children at |> Seq.filter counts |> Seq.map (canonicalWith counts) |> List.ofSeq
    let own =
        if at.Schema.Kind.IsAnydata then
            Encoder.jsonValue at.Schema (at.Datum.WithNotes Scalars.noNotes)
        else
            defaultArg (Instance.text at) ""
    let ordered = if at.Datum :? ListValue && not (Content.isOrdered at.Schema) then List.sort inner else inner
    let notes = Instance.annotations at |> List.map string |> List.sort |> String.concat ";"
    at.Name + "@" + notes + "=" + own + "(" + String.concat "," ordered + ")"

let private stored = canonicalWith (fun one -> Lists.exists one.Datum)

/// The JSON to compare after a patch. Empty non-presence containers are left out, since a patch removes those that it
/// empties.
let private canonical = canonicalWith (fun one -> not (Content.isEffectivelyAbsent one.Schema one.Datum))

let private roundTrips (before: Instance) (after: Instance) =
    let found = diff before after
    Expect.equal found.IsEmpty (stored before = stored after) "empty only for equal content"
    let texts =
        [
            Diff.toYangPatch DataFormat.Json "p" found
            Diff.toYangPatch DataFormat.Xml "p" found
            Diff.toEditConfig found
            Diff.toEdit found |> Result.map Document.toJson
        ]
    for text in List.map get texts do
        match Change.apply text before with
        | Ok patched when canonical patched = canonical after ->
            Expect.equal (diff patched after).IsEmpty (stored patched = stored after) "no other difference is left"
        | Ok patched -> failtest $"left\n{diff patched after}\nafter\n{text}"
        | Error errors -> failtest $"{errors} for\n{text}"

let private textOf (before: string) (after: string) =
    string (diff (parse model.Value (json before)) (parse model.Value (json after)))
let private long (ids: int seq) = "{'m:long':[" + String.Join(',', ids |> Seq.map (fun id -> $"{{'id':'{id}'}}")) + "]}"

[<Tests>]
let tests =
    testList
        "diff"
        [
            property
                "patching gives the other of two unrelated documents"
                (Versions.runs 100)
                Versions.seeds
                (fun seed ->
                    let random = Random seed
                    roundTrips (document random) (document random))
            property
                "patching gives an edited version, and the original back"
                (Versions.runs 100)
                Versions.seeds
                (fun seed ->
                    let random = Random seed
                    let supply node single =
                        Some((if single then Versions.instanceOf else Versions.memberOf) scalar random node)
                    let before = document random
                    let after = edited supply random before
                    roundTrips before after
                    roundTrips after before)
            property
                "a document does not differ from itself, in either encoding"
                (Versions.runs 50)
                Versions.seeds
                (fun seed ->
                    let one = document (Random seed)
                    for same in
                        [ one; parse model.Value (Document.toJson one); parse model.Value (Document.toXml one) ] do
                        Expect.equal (string (diff one same)) "" "differences")
            for name, documents in Versions.sampled do
                test $"patching gives the other document on {name}" {
                    let random = Random 1
                    let supply = Versions.donors random documents.Value
                    for before, after in List.allPairs documents.Value documents.Value do
                        roundTrips before after
                    for _ in 1 .. Versions.runs 15 do
                        let before = Versions.pick random documents.Value
                        roundTrips before (edited supply random before)
                }
            test "the text has a line for each kind of difference" {
                Expect.equal
                    (textOf
                        "{'m:top':{'name':'a','tcp':1,'port':[{'id':'p','vlan':[1]}]},'m:long':[{'id':'1'},{'id':'2'},{'id':'3'}]}"
                        "{'m:top':{'name':'b','tuning':{'n':2},'port':[{'@':{'m:rank':1},'id':'p','vlan':[2,1]}]},'m:long':[{'id':'2'},{'id':'3'},{'id':'1'}]}")
                    ("~ /m:top/name: \"a\" -> \"b\"\n- /m:top/tcp: 1\n+ /m:top/tuning: {\n    \"n\": 2\n  }\n"
                     + "@ /m:top/port[id='p']: {} -> {\"m:rank\":1}\n+ /m:top/port[id='p']/vlan[.='2']\n"
                     + "> /m:long[id='1']: moved after m:long[id='3']\n")
                    "text"
            }
            test "order is no difference where the system chooses it" {
                Expect.equal
                    (textOf
                        "{'m:top':{'port':[{'id':'a','vlan':[1,2]},{'id':'b'}]}}"
                        "{'m:top':{'port':[{'id':'b'},{'id':'a','vlan':[2,1]}]}}")
                    ""
                    "text"
            }
            test "anydata differs by its attributes, and not by its layout" {
                let blob (inner: string) = parse model.Value $"<top xmlns='urn:m'><blob>{inner}</blob></top>"
                let same other = (diff (blob "<a x='1'><b/></a>") (blob other)).IsEmpty
                Expect.equal (same "\n <a x='1'>\n  <b/></a>", same "<a x='2'><b/></a>") (true, false) "empty"
            }
            test "as few entries move as can" {
                let moves before after =
                    (diff (parse model.Value (json (long before))) (parse model.Value (json (long after))))
                        .Differences.Length
                Expect.equal (moves [ 1..500 ] (500 :: [ 1..499 ]), moves [ 1..500 ] [ 500..-1..1 ]) (1, 499) "moves"
            }
            test "entries with the same key differ as a list, and no edit can be written" {
                let found = diff (parse model.Value (json (long [ 1; 1 ]))) (parse model.Value (json (long [ 1 ])))
                Expect.equal
                    (found.Differences |> List.map (fun one -> one.Kind, string one.Route))
                    [ DifferenceKind.Changed, "/m:long" ]
                    "differences"
                Expect.equal (codes (errorsOf (Diff.toEditConfig found))) [ "non-unique-key" ] "errors"
            }
            test "documents of different models are refused" {
                Expect.equal
                    (codes (errorsOf (Diff.between (parse model.Value "{}") switchData.Value)))
                    [ "wrong-type" ]
                    "errors"
            }
        ]
