/// Compares each optimized part of the core with a plain implementation of the same thing.
module Yang.Core.Tests.TwinTests

open System
open Expecto
open FsCheck.FSharp
open Yang.Core

let private model =
    modelOf
        """identity kind; identity a { base kind; } identity b { base kind; }
        container top {
          list port { key name; leaf name { type string; } leaf n { type uint8; default 1; } leaf kind { type identityref { base kind; } }
            leaf-list tag { type uint8; } list unit { key id; leaf id { type uint8; } leaf peer { type string; } } }
          list use { key id; unique "n port"; leaf id { type uint16; } leaf n { type uint8; }
            leaf port { type leafref { path "/top/port/name"; } }
            leaf unit { type leafref { path "../../port[name = current()/../port]/unit/id"; } }
            leaf twin { when "../../use[n = current()/../n]/twin = 1 or count(../../use[twin][port = current()/../port]) = 1"; type uint8; }
            leaf lone { when "count(../../use/lone[. > 1]) mod 2 = 0 and not(../../use[lone = current()/../n])"; type uint8; }
            leaf same { type leafref { path "../n"; } }
            leaf tag { type union { type leafref { path "../../port/tag"; } type enumeration { enum none; } } }
            leaf rank { when "count(../../port[n = current()/../n]) > 2"; type uint8; default 2; must ". != ../../use[id = current()/../id + 1]/n"; } } }"""

let private documents =
    let maybe name values =
        Gen.optionOf values |> Gen.map (Option.map (fun value -> $"'{name}':{value}") >> Option.toList)
    let number, name = Gen.choose (0, 5) |> Gen.map string, Gen.choose (0, 45) |> Gen.map (fun index -> $"'p{index}'")
    let objectOf members =
        Gen.sequenceToList members |> Gen.map (fun all -> "{" + String.concat "," (List.concat all) + "}")
    let arrayOf items = Gen.sequenceToList items |> Gen.map (fun all -> "[" + String.concat "," all + "]")
    let port index =
        objectOf
            [
                Gen.constant [ $"'name':'p{index}'" ]
                maybe "n" number
                maybe "kind" (Gen.elements [ "'a'"; "'b'" ])
                maybe "tag" (Gen.elements [ "[1]"; "[2,3]" ])
                maybe
                    "unit"
                    (arrayOf [ for id in 0..2 -> objectOf [ Gen.constant [ $"'id':{id}" ]; maybe "peer" name ] ])
            ]
    let user id =
        objectOf
            [
                Gen.constant [ $"'id':{id}" ]
                maybe "port" name
                for leaf in [ "n"; "unit"; "same"; "twin"; "lone"; "tag"; "rank" ] do
                    maybe leaf number
            ]
    gen {
        let! ports = Gen.elements [ 2; 12; 40 ] |> Gen.bind (fun count -> arrayOf (List.init count port))
        let! users = Gen.elements [ 1; 30 ] |> Gen.bind (fun count -> arrayOf (List.init count user))
        return parse model (json $"{{'m:top':{{'port':{ports},'use':{users}}}}}")
    }

let rec private paths depth =
    gen {
        let! start, rest =
            Gen.elements
                [
                    "/top/port", [ ""; "/n"; "/unit"; "/unit/peer"; "/tag"; "/.." ]
                    "../port/unit", [ ""; "/id"; "/../name" ]
                    "../use", [ ""; "/port"; "/rank" ]
                    "following-sibling::use", [ ""; "/n" ]
                    "preceding-sibling::*", [ ""; "/n" ]
                    "(/top/port | /top/use)", [ ""; "/n" ]
                    "deref(current()/port)/..", [ "/unit"; "/n" ]
                    "//tag", [ "" ]
                    "..//unit", [ ""; "//id" ]
                    "current()/n", [ "" ]
                ]
        let! filters =
            if depth = 0 || start.EndsWith ".." then
                Gen.constant []
            else
                Gen.listOf (predicates (depth - 1)) |> Gen.resize 2
        let! last = Gen.elements rest
        return start + String.concat "" [ for filter in filters -> $"[{filter}]" ] + last
    }

and private predicates depth =
    let own =
        Gen.elements [ "name"; "n"; "id"; "."; "tag"; "unit/peer"; "kind"; "number(n)"; "position()"; "count(unit)" ]
    let other =
        Gen.oneof
            [
                Gen.elements
                    [
                        "current()/port"
                        "current()/n"
                        "current()/n + 1"
                        "current()/../use/n"
                        "'p1'"
                        "'m:a'"
                        "'01'"
                        "2"
                        "last()"
                        "true()"
                    ]
                paths 0
            ]
    let comparison =
        Gen.map3
            (fun left operator right -> $"{left} {operator} {right}")
            own
            (Gen.elements [ "="; "="; "="; "!="; "<" ])
            other
    Gen.frequency
        [
            5, comparison
            2,
            Gen.map3
                (fun left operator right -> $"{left} {operator} {right}")
                comparison
                (Gen.elements [ "and"; "or" ])
                comparison
            1, Gen.elements [ "1"; "last()"; "current()/n + 0"; "not(tag)"; "derived-from(kind, 'kind')" ]
            1, (if depth = 0 then own else paths 0)
        ]

let private expressions =
    let path = paths 1
    Gen.oneof
        [
            path
            Gen.map (sprintf "count(%s)") path
            Gen.map3 (sprintf "%s %s %s") path (Gen.elements [ "="; "!="; ">"; "|" ]) (paths 0)
        ]

/// The expression's value at every `use`, on one tree, so that what the tuned code remembers is used again.
let private valuesAt (tuned: bool) (text: string) (root: Instance) =
    let scope, env = Queries.scopeFor (Model.tryModule "m" model) root, Evaluator tuned
    let run code at = env.Run(code, at, false, None)
    let compile text = Queries.compile scope tuned (get (XPath.parse text))
    let operand = compile text
    [
        for at in NodeSets.toSeq (run (Operands.nodes (compile "/top/use[id < 8]")) (AccessibleTree.ofInstance root)) ->
            match operand with
            | Operand.Nodes code ->
                String.Join(' ', NodeSets.toSeq (run code at) |> Seq.map (AccessibleTree.steps >> RouteText.json))
            | _ -> run (Operands.text scope operand) at
    ]

let private rulesWith tuning =
    { Validator.rulesFor DocumentType.Data ValidationScope.All Threading.CancellationToken.None with
        Tuning = tuning
    }

let private reportWith rules (root: Instance) =
    Report(root, DocumentType.Data, rules, None, Validator.findings rules DocumentType.Data None root)

/// Runs the work on the fast paths, and checks that it took the one that is named.
let private taking (path: FastPath) (work: Tuning -> 'T) =
    let counts = FastPathCounts()
    let result = work (Tuning.Counted counts)
    Expect.isGreaterThan counts[path] 0 $"{path} ran"
    result

let private referring =
    modelOf
        """list port { key name; leaf name { type string; } container config { leaf alias { type string; } } }
           list use { key id; leaf id { type uint16; } leaf-list ports { type leafref { path "/port/name"; } }
             list hop { key n; leaf n { type uint8; } leaf alias { type leafref { path "../../../port/config/alias"; } } } }"""

/// Nested lists have the same first member, so that the reader guesses wrong about where entries start.
let private longLists =
    let entry (random: Random) (gap: string) (index: int) =
        let inner = String.Join("," + gap, Array.init (random.Next 6) (fun id -> $"{{'id':'{id}'}}"))
        match random.Next 400 with
        | 0 -> "7"
        | 1 -> $"{{'id':'{index}','odd':[{{'id':1}},{{'id':2}}]}}"
        | _ -> $"{{'id':'{index % 19000}','in':[{inner}]}}"
    Gen.zip (Gen.choose (0, 1000)) (Gen.elements [ ""; "\n  " ])
    |> Gen.map (fun (seed, gap) ->
        let rows = String.Join("," + gap, Array.init 20000 (entry (Random seed) gap))
        json $"{{'m:row':[{rows}],'m:next':[{rows}]}}")

let private nested =
    modelOf
        "grouping g { leaf id { type string; } list in { key id; leaf id { type string; } } }
         list row { key id; uses g; } list next { key id; uses g; } anyxml any;"

let private longXml: (string * (int -> string) * string) list =
    let row (index: int) = $"<p:row><p:id>{index % 29000}</p:id><p:in><p:id/></p:in></p:row>\n"
    let now (rare: string) (index: int) = if index % 999 = 0 then rare else row index
    [
        "anomalies and comments",
        now "<odd/><!-- <a> --><next xmlns='urn:m'><id><![CDATA[</id>]]></id></next>",
        "<p:any><a:b c='p:d'/></p:any>"
        "an attribute that misleads the scan", now "<p:row a:b='/>'><p:id>x</p:id></p:row>", ""
        "inside anyxml", (fun index -> (if index = 0 then "<p:any>" else "") + row index), "</p:any>"
        "malformed", (fun index -> if index = 15000 then "<p:row></p:next>" else row index), ""
    ]

[<Tests>]
let tests =
    testList
        "twins"
        [
            property
                "indexed XPath gives what plain XPath gives"
                40
                (Gen.zip documents (Gen.listOfLength 12 expressions))
                (fun (root, texts) ->
                    for text in texts do
                        Expect.equal (valuesAt true text root) (valuesAt false text root) text)
            property "tuned validation finds what plain validation finds" 60 documents (fun root ->
                let fast = taking FastPath.ReusedCursor (fun tuning -> reportWith (rulesWith tuning) root)
                Expect.equal fast.Diagnostics (reportWith (rulesWith Tuning.Plain) root).Diagnostics "")
            property
                "dropping the faults beyond the limit keeps those that are reported"
                20
                (Gen.two (Gen.choose (1, 3000)))
                (fun (limit, gap) ->
                    let options = { LoadOptions.Default with Limits = { Limits.Default with Errors = limit } }
                    let small =
                        Model.fromTexts
                            options
                            [
                                moduleText
                                    "m"
                                    "list row { key id; leaf id { type uint16; } leaf-list n { type uint8; } }"
                            ]
                        |> get
                    let rows =
                        List.init 4000 (fun id ->
                            $"{{'id':{id % 3990},'n':[1,{if id % (gap % 7 + 1) = 0 then 256 else 2}]}}")
                    let root = parse small (json ("{'m:row':[" + String.concat "," rows + "]}"))
                    let capped, whole = Instance.validate root, reportWith (rulesWith Tuning.Plain) root
                    Expect.equal capped.Diagnostics whole.Diagnostics "the diagnostics"
                    Expect.equal capped.Findings.Length (min (limit + 1) whole.Findings.Length) "what is kept"
                    let edited = Script.remove "/row=0" root
                    Expect.equal
                        (Report.revalidate edited capped).Diagnostics
                        (Instance.validate edited).Diagnostics
                        "revalidation")
            property "the index of referrers finds the references that deletions break" 15 Versions.seeds (fun seed ->
                let random = Random seed
                let port () = $"p{random.Next 60}"
                let addUse root (id: int) =
                    root
                    |> Script.set $"/use={id}/ports" (List.distinct [ port (); port () ])
                    |> Script.set $"/use={id}/hop=1/alias" $"a{random.Next 30}"
                let ports =
                    [ 0..59 ]
                    |> List.fold
                        (fun root n -> Script.set $"/port=p{n}/config/alias" $"a{n / 2}" root)
                        (Script.empty referring)
                let start = parse referring (compact (List.fold addUse ports [ 0..199 ]))
                taking FastPath.ReferrerIndex (fun tuning ->
                    (reportWith (rulesWith tuning) start, [ 1..12 ])
                    ||> List.fold (fun earlier _ ->
                        let edited =
                            addUse earlier.Instance (random.Next 260)
                            |> Script.remove $"/use={random.Next 200}"
                            |> Script.remove $"/port={port ()}"
                        let report = Report.revalidate edited earlier
                        Expect.equal report.Diagnostics (reportWith (rulesWith Tuning.Plain) edited).Diagnostics ""
                        report))
                |> fun last -> Expect.isFalse last.IsValid "references were broken")
            property "reading ahead gives what reading in order gives" 2 longLists (fun text ->
                let read tuning =
                    let job = { Reading.job nested DocumentType.Data with Tuning = tuning }
                    JsonReader(job, Decoder.utf8Of text).Read("", nested.Schema, false) |> Decoder.finish job 0L None
                let ahead, inOrder = read Tuning.Fast, read Tuning.Plain
                Expect.isTrue (compact (taking FastPath.OrdinaryJsonEntry read) = compact inOrder) "in small blocks"
                Expect.isTrue (compact ahead = compact inOrder) ""
                let checks =
                    Checks(Validator.rulesFor DocumentType.Data ValidationScope.All Threading.CancellationToken.None)
                Walker(checks, false).Instance(AccessibleTree.ofInstance inOrder, Plans.ofNode nested.Schema)
                Expect.equal
                    (Instance.validate ahead).Diagnostics
                    (Findings.diagnostics inOrder.Context inOrder.Datum (checks.Found.ToArray())
                     |> Diagnostics.ofProblems)
                    "on all cores and on one")
            for name, row, after in longXml do
                test $"XML read in parts is XML read in order: {name}" {
                    let text = "<data xmlns:p='urn:m' xmlns:a='urn:a'>" + String.init 30000 row + after + "</data>"
                    let read tuning =
                        let job = { Reading.job nested DocumentType.Data with Tuning = tuning }
                        Diagnostics.guard (fun () ->
                            Decoder.xmlMembers job "" None nested.Schema (Decoder.utf8Of text)
                            |> Decoder.finish job 0L None)
                        |> Result.map (fun root -> Document.toXml root, (Instance.validate root).Diagnostics)
                    Expect.isTrue (read Tuning.Fast = read Tuning.Plain) "in blocks of the usual size"
                    let path = if name = "inside anyxml" then FastPath.Utf8XmlDocument else FastPath.XmlEntryReadAhead
                    Expect.isTrue (taking path read = read Tuning.Plain) "in small blocks"
                }
            test "a long namespace is not kept once for each unknown name, and still tells documents apart" {
                let read (last: string) =
                    let elements = String.replicate 500 "<u p:k='1'/>"
                    let uri = String.replicate 20000 "x" + last
                    let text = $"<other xmlns='urn:{uri}' xmlns:p='urn:{uri}'>{elements}</other>"
                    Document.parse nested text |> Result.defaultWith (failtestf "%A")
                Expect.isLessThan (read "a").Datum.Notes.Anomalies.Head.Dropped.Length 100_000 "what is kept"
                Expect.equal (Instance.entityTag (read "a")) (Instance.entityTag (read "a")) "the same"
                Expect.notEqual (Instance.entityTag (read "a")) (Instance.entityTag (read "b")) "another"
            }
            test "a syntax error deep in a long list has its own line" {
                let rows = List.init 60000 (fun index -> if index = 50000 then "{'id':}" else $"{{'id':'{index}'}}")
                let problem =
                    (errorsOf (Document.parse nested (json ("{'m:row':[" + String.concat ",\n" rows + "]}")))).Head
                Expect.equal (problem.Position.Value.Line, problem.Position.Value.Column) (50001, 7) ""
            }
        ]
