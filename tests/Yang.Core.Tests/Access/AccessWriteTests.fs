/// No write passes without a right, and no error tells what its user may not read.
module Yang.Core.Tests.AccessWriteTests

open System
open System.Text.Json.Nodes
open Expecto
open Yang.Core

let private device =
    moduleText
        "m"
        """import ietf-yang-metadata { prefix md; } import ietf-yang-types { prefix yang; }
        md:annotation tag { type union { type int8; type string; } } md:annotation rank { type uint8; }
        container top {
          leaf id { type union { type int8; type string; } } leaf mac { type yang:mac-address; }
          anydata data; anyxml page;
          container tuning { leaf level { type uint8; } container inner { leaf n { type uint8; } } }
          choice via { default plain;
            case plain { leaf speed { type uint8; default 1; } }
            container radio { leaf band { type uint8; } }
            container wire { leaf pin { type string; } } }
          choice noise { container quiet { leaf hours { type uint8; } } container loud { leaf volume { type uint8; default 9; } } }
          leaf mute { when "not(../quiet)"; type boolean; }
          container fast { leaf boost { when "../../speed"; type uint8; } }
          leaf left { when "../right"; type uint8; } leaf right { when "../*[local-name() = 'left']"; type uint8; }
          list rule { key name; ordered-by user; leaf name { type string; } leaf level { type uint8; } }
          list user { key name; unique pin; max-elements 3; leaf name { type string; } leaf pin { type string; }
            choice role { container admin { leaf all { type boolean; default true; } } }
            leaf rule { type leafref { path "../../rule/name"; } } leaf extra { when "../../id = 1"; type uint8; } }
          leaf-list vlan { type uint8; }
          list log { config false; leaf level { type uint8; } }
          leaf-list seen { config false; type uint8; }
        }
        container notes { leaf text { type string; } }"""

let private model =
    lazy
        (Model.fromTexts
            LoadOptions.Default
            [
                device
                Versions.accessControlModule
                Versions.metadata
                moduleText "ietf-yang-types" "typedef mac-address { type string; }"
            ]
         |> get)

/// The rights that these paths, operations and actions give, in that order. By default all is read and nothing written.
let private rightsTo (rules: (string * string * string) list) =
    let rule (index: int) (path: string, operations: string, action: string) =
        $"<rule><name>r{index}</name><path xmlns:m='urn:m'>{path}</path><access-operations>{operations}</access-operations><action>{action}</action></rule>"
    let list = String.concat "" (List.mapi rule rules)
    parse
        model.Value
        $"<nacm xmlns='urn:ietf:params:xml:ns:yang:ietf-netconf-acm'><rule-list><name>l</name><group>*</group>{list}</rule-list></nacm>"
    |> AccessControl.forUser model.Value "ann" [ "staff" ]
    |> get

/// Like `rightsTo`, for paths below /m:top.
let private rights (rules: (string * string * string) list) =
    rightsTo [ for path, operations, action in rules -> "/m:top" + path, operations, action ]

let private top (inner: string) = json ("{'m:top':{" + inner + "}}")
let private read (inner: string) = parse model.Value (top inner)
let private by (access: AccessControl) = { ChangeOptions.Default with Access = Some access }

let private change (access: AccessControl) (before: string) (edit: string) =
    Change.applyWith (by access) (top edit) (read before)

let private permits (access: AccessControl) (before: string) (after: string) =
    (AccessControl.authorize (read before) (read after) access).IsPermitted

let private rules (names: string) = "'rule':[" + String.Join(',', [ for name in names -> $"{{'name':'{name}'}}" ]) + "]"
let private ownRule = lazy rights [ "/rule[name='a']", "*", "permit" ]

let private patch (edit: string) =
    json $"{{'ietf-yang-patch:yang-patch':{{'patch-id':'p','edit':[{{'edit-id':'1',{edit}}}]}}}}"

let private moves =
    [
        test "the entry that the edit moves is charged, and not its neighbour" {
            for before, name, place, codesOf in
                [
                    "ab", "a", "last", []
                    "ba", "a", "first", []
                    "ab", "b", "first", [ "access-denied" ]
                    "ba", "b", "last", [ "access-denied" ]
                    "ab", "b", "last", []
                ] do
                for text in
                    [
                        top $"'rule':[{{'@':{{'yang:insert':'{place}'}},'name':'{name}'}}]"
                        patch $"'operation':'move','target':'/m:top/rule={name}','where':'{place}'"
                    ] do
                    Expect.equal
                        (codes (errorsOf (Change.applyWith (by ownRule.Value) text (read (rules before)))))
                        codesOf
                        text
        }
        test "deleting an entry and creating it again moves it" {
            let again = "'rule':[{'@':{'ietf-netconf:operation':'delete'},'name':'b'},{'name':'b'}]"
            Expect.equal (codes (errorsOf (change ownRule.Value (rules "ba") again))) [ "access-denied" ] "errors"
        }
        property
            "two versions are permitted if the entries that may not move keep their order"
            300
            Versions.seeds
            (fun seed ->
                let random = Random seed
                let shuffled () = "abcd" |> Seq.sortBy (fun _ -> random.Next()) |> Array.ofSeq |> String
                let before, after = shuffled (), shuffled ()
                let expected = before.Replace("a", "") = after.Replace("a", "")
                let replaced =
                    change ownRule.Value (rules before) ("'@':{'ietf-netconf:operation':'replace'}," + rules after)
                Expect.equal
                    (permits ownRule.Value (rules before) (rules after), Result.isOk replaced)
                    (expected, expected)
                    after)
    ]

let private writes =
    [
        test "whatever alters the stored document needs a right" {
            for before, after in
                [
                    "'id':5", "'id':'5'"
                    "'mac':'0a'", "'mac':'0A'"
                    "'vlan':[1,2]", "'vlan':[2,1]"
                    "'seen':[1,1,2]", "'seen':[1,2,1]"
                    "'id':1,'@id':{'m:tag':5}", "'id':1,'@id':{'m:tag':'5'}"
                    "'data':{'x':1}", "'data':{'x':'1'}"
                    "'id':1", "'id':1,'tuning':{'@':{'m:tag':1}}"
                    "'id':1", "'id':1,'unknown':1"
                    "'id':1", "'id':1,'tuning':{'unknown':1}"
                    "'unknown':1", "'unknown':2"
                    "'id':1,'@id':{'q:z':'1'}", "'id':1,'@id':{'q:z':'2'}"
                    "'id':1", "'id':1,'tuning':{'@':{'q:z':'1'}}"
                    "'id':[1]", "'id':[2]"
                    "'radio':{'band':1}", "'wire':{}"
                    "'radio':{'band':1},'wire':{'pin':'p'}", "'wire':{'pin':'p'}"
                ] do
                for one, other in [ before, after; after, before ] do
                    Expect.isFalse (permits (rights []) one other) $"{one} to {other}"
                    Expect.isTrue (permits (rights [ "", "*", "permit" ]) one other) $"{one} to {other}, with the right"
            let anomaly = AccessControl.authorize (parse model.Value "{}") (parse model.Value "{\"x:y\":1}") (rights [])
            Expect.equal (anomaly.IsPermitted, anomaly.Path) (false, Some "/") "an unknown member of the root"
        }
        test "an annotation needs the right to its container, also when that comes or goes with it" {
            let level, annotated = rights [ "/tuning/level", "*", "permit" ], "'tuning':{'@':{'m:tag':1},'level':1}"
            Expect.equal
                [ permits level "" "'tuning':{'level':1}"; permits level "" annotated; permits level annotated "" ]
                [ true; false; false ]
                "permitted"
        }
        test "an empty non-presence container needs no right" {
            for empty in [ "'tuning':{}"; "'tuning':{'inner':{}}"; "'quiet':{}" ] do
                Expect.isTrue (permits (rights []) "" empty && permits (rights []) empty "") empty
                Expect.isEmpty (errorsOf (change (rights []) "" empty)) empty
        }
        test "only the side effects of a permitted write are free" {
            let band = rights [ "/radio", "*", "permit" ]
            Expect.isTrue (permits band "'fast':{'boost':1}" "'radio':{'band':1}") "a when that turns false"
            Expect.isFalse (permits band "'left':1,'right':1" "'radio':{'band':1}") "nodes that are each other's when"
            Expect.equal
                (codes (errorsOf (change (rights []) "'fast':{'boost':1}" "'radio':{}")))
                [ "access-denied" ]
                "an empty container that chooses a case"
        }
        test "what an empty container displaces or puts in use needs a right, beside any permitted write" {
            for before, added, after, charged in
                [
                    "'mac':'0a','fast':{'boost':1}",
                    "'radio':{}",
                    "'mac':'0a','radio':{}",
                    [ "/fast/boost", "delete"; "/speed", "delete" ]
                    "'mute':true", "'quiet':{}", "'quiet':{}", [ "/mute", "delete" ]
                    "'mac':'0a'", "'radio':{}", "'mac':'0a','radio':{}", [ "/speed", "delete" ]
                    "'mac':'0a'", "'loud':{}", "'mac':'0a','loud':{}", [ "/loud/volume", "create" ]
                    "'mac':'0a','radio':{}",
                    "'radio':{'@':{'ietf-netconf:operation':'delete'}}",
                    "'mac':'0a'",
                    [ "/speed", "create" ]
                    "'mac':'0a'",
                    "'user':[{'name':'a','admin':{}}]",
                    "'mac':'0a','user':[{'name':'a','admin':{}}]",
                    [ "/user/admin/all", "create" ]
                ] do
                for other in [ ""; ",'id':2" ] do
                    let outcomes (denied: (string * string) list) =
                        let access =
                            rights (
                                [ for path, operation in denied -> path, operation, "deny" ] @ [ "", "*", "permit" ]
                            )
                        Result.isOk (change access before (added + other)), permits access before (after + other)
                    Expect.equal (outcomes []) (true, true) (added + other)
                    for one in charged do
                        Expect.equal (outcomes [ one ]) (false, false) $"{added}{other} without {one}"
        }
        test "a deletion is charged also when it takes the empty container's parent with it" {
            let access = rightsTo [ "/m:notes", "*", "permit" ]
            let errors =
                errorsOf (
                    Change.applyWith
                        (by access)
                        (json "{'m:top':{'quiet':{}},'m:notes':{'text':'t'}}")
                        (read "'mute':true")
                )
            Expect.equal [ for one in errors -> one.Code, one.Path ] [ "access-denied", Some "/m:top/mute" ] "errors"
        }
        test "a patch cannot hide a deletion behind an empty container that it removes again" {
            let text =
                patch
                    "'operation':'replace','target':'/m:top','value':{'m:top':{'id':2,'quiet':{}}}},{'edit-id':'2','operation':'delete','target':'/m:top/quiet'"
            let errors = errorsOf (Change.applyWith (by (rights [ "/id", "*", "permit" ])) text (read "'mute':true"))
            Expect.equal [ for one in errors -> one.Code, one.Path ] [ "access-denied", Some "/m:top/mute" ] "errors"
        }
    ]

let private ownEntries =
    lazy
        rights
            [
                "/user[name='ann']", "*", "permit"
                "/rule[name='ann']", "*", "permit"
                "/user", "read", "deny"
                "/rule", "read", "deny"
                "/wire", "read", "deny"
                "/id", "*", "permit"
            ]

let private errors =
    [
        test "a user who may not write does not learn whether a hidden entry exists" {
            let entry (operation: string) =
                top $"'rule':[{{'@':{{'ietf-netconf:operation':'{operation}'}},'name':'x'}}]"
            for text in
                [
                    entry "create"
                    entry "delete"
                    patch "'operation':'delete','target':'/m:top/rule=x'"
                    patch "'operation':'move','target':'/m:top/rule=x','where':'last'"
                ] do
                let told (names: string) =
                    errorsOf (Change.applyWith (by ownEntries.Value) text (read (rules names)))
                    |> List.map (fun one -> one.Code, one.Message, one.Path)
                Expect.equal (told "xy") (told "y") text
                Expect.equal [ for code, _, path in told "y" -> code, path ] [ "access-denied", Some "/m:top" ] text
        }
        test "an error at a readable node says nothing of hidden ones" {
            let users = "'user':[{'name':'secret','pin':'1'},{'name':'secret2'},{'name':'secret3'}]"
            for before, edit, messages in
                [
                    users,
                    "'user':[{'name':'ann','pin':'1'}]",
                    [
                        "list 'user' may have at most 3 entries"
                        "unique \"pin\" is violated: another entry has the same values"
                    ]
                    "'speed':2,'wire':{'pin':'p'}", "", [ "the result is invalid at a node that the user may not read" ]
                    "'secret':1", "", [ "the result is invalid at a node that the user may not read" ]
                ] do
                let access =
                    if edit = "" then
                        ownEntries.Value
                    else
                        rights [ "/user[name='ann']", "*", "permit"; "/user[name='secret']", "read", "deny" ]
                Expect.equal (errorsOf (change access before edit) |> List.map _.Message |> List.sort) messages before
        }
        test "the errors of a report are those that the user may see" {
            let report = Instance.validate (read "'vlan':[1,1],'user':[{'name':'secret','rule':'gone'}]")
            Expect.equal
                [
                    for one in AccessControl.readableErrors report ownEntries.Value -> one.Code, one.Path, one.Position
                ]
                [ "duplicate-value", Some "/m:top/vlan[.='1']", None; "instance-required", None, None ]
                "codes, paths and positions"
            Expect.equal
                (AccessControl.readableErrors report (AccessControl.unrestricted model.Value))
                report.Errors
                "unrestricted"
            Expect.isEmpty
                (AccessControl.readableErrors (Instance.validate (read "")) ownEntries.Value)
                "a valid document"
        }
        test "a view hides content of the wrong shape, in which no rule can match" {
            let access =
                rights
                    [
                        "/user[name='secret']", "read", "deny"
                        "/vlan[.='7']", "read", "deny"
                        "/tuning/level", "read", "deny"
                    ]
            for inner in
                [
                    "'user':{'name':'secret','pin':'1'}"
                    "'user':[[{'name':'secret','pin':'1'}]]"
                    "'user':[{'name':['secret'],'pin':'1'}]"
                    "'user':[{'nmae':'secret','pin':'1'}]"
                    "'vlan':7"
                    "'vlan':[[7]]"
                    "'tuning':[{'level':7}]"
                ] do
                Expect.equal (compact (AccessControl.readView (read ("'id':1," + inner)) access)) (top "'id':1") inner
            Expect.equal
                (compact (AccessControl.readView (parse model.Value ("[" + top "'vlan':[7]" + "]")) access))
                "{}"
                "the root"
        }
        test "an error does not quote the line of the document" {
            let error =
                List.exactlyOne (errorsOf (change ownEntries.Value "'vlan':[1,1],'rule':[{'name':'secret'}]" ""))
            Expect.equal
                (error.Code, error.Position |> Option.exists _.Excerpt.Contains("secret"))
                ("duplicate-value", false)
                "error"
        }
    ]

let private scalar (random: Random) (node: SchemaNode) =
    match node.Name with
    | "data"
    | "page" -> Value.Json(json (Versions.pick random [ "{'x':1}"; "{'x':'1'}"; "{'x':[1,2]}" ]))
    | "id" -> Versions.pick random [ Value.Integer 1L; Value.String "1"; Value.Integer 2L ]
    | "mac" -> Value.String(Versions.pick random [ "0a"; "0A" ])
    | "name"
    | "rule" -> Value.String(Versions.pick random [ "ann"; "secret1"; "secret2"; "secret3" ])
    | "pin" -> Value.String(Versions.pick random [ "secret4"; "secret5" ])
    | _ -> Value.Integer(random.NextInt64 3L)

let private annotate (choices: (string * Value) list) (random: Random) (root: Instance) =
    let name, value = Versions.pick random choices
    let at = Versions.anyNode random root
    Instance.annotate name (Some value) at |> Result.defaultValue at |> Instance.top

let private notes = [ "m:tag", Value.Integer 1L; "m:tag", Value.String "1"; "m:rank", Value.Integer 1L ]

let private directives =
    [
        for operation in [ "merge"; "replace"; "create"; "delete"; "remove" ] do
            "ietf-netconf:operation", Value.String operation
        for place in [ "first"; "last" ] do
            "yang:insert", Value.String place
    ]

/// A document that need not be valid.
let private document (random: Random) =
    let rec content (node: SchemaNode) =
        if node.Kind.IsAnyxml then scalar random node else Versions.memberOf scalar random node
    let members = (Instance.child "m:top" (read "") |> get).Schema.Members
    let chosen = members |> Array.filter (fun _ -> random.Next 3 = 0)
    let root =
        read ""
        |> Instance.put "m:top" (Value.Object [ for node in chosen -> node.Name, content node ])
        |> get
        |> Instance.top
    parse model.Value (compact (List.fold (fun root _ -> annotate notes random root) root [ 1..3 ]))

/// A version with a small difference, which may be one that a diff does not see.
let private variant (random: Random) (root: Instance) =
    let supply (node: SchemaNode) (single: bool) =
        match node.Name with
        | _ when node.Kind.IsRoot || node.Name = "nacm" || node.Name = "notes" || node.Name = "top" -> None
        | "page" -> Some(scalar random node)
        | _ -> Some((if single then Versions.instanceOf else Versions.memberOf) scalar random node)
    if random.Next 5 = 0 then annotate notes random root else Versions.edit supply random root

/// The outcomes of changes of every kind towards the other version.
let private attempts (options: ChangeOptions) (random: Random) (before: Instance) (other: Instance) =
    let edit = parseAs DocumentType.Edit model.Value (compact other)
    [
        for operation in [ DefaultOperation.Merge; DefaultOperation.Replace; DefaultOperation.None ] do
            for content in [ edit; annotate directives random (annotate directives random edit) ] do
                compact content, EditConfig.applyWith options operation content before
        for text in Diff.between before other |> Result.bind (Diff.toYangPatch DataFormat.Json "p") |> Result.toList do
            text, Change.applyWith options text before
    ]

/// The JSON that is written, without and with the defaults in use. Members are sorted, and empty containers
/// are left out: the model has no presence container, and no empty anydata.
let private output (root: Instance) =
    let rec prune (node: JsonNode) =
        match node with
        | :? JsonObject as target ->
            let members = target |> Seq.sortBy _.Key |> List.ofSeq
            target.Clear()
            for pair in members do
                prune pair.Value
                if not (pair.Value :? JsonObject && pair.Value.AsObject().Count = 0) then
                    target.Add pair
        | :? JsonArray as items -> Seq.iter prune items
        | _ -> ()
    [
        for version in [ root; Instance.addDefaults root ] do
            let whole = JsonNode.Parse(compact version)
            prune whole
            whole.ToJsonString()
    ]

let private properties =
    [
        property
            "a user with no write right cannot change the stored document"
            (Versions.runs 1000)
            Versions.seeds
            (fun seed ->
                let random, nobody = Random seed, rights []
                let before = document random
                let other = variant random before
                Expect.equal
                    (AccessControl.authorize before other nobody).IsPermitted
                    (output before = output other)
                    $"{compact before} to {compact other}"
                for text, result in attempts { by nobody with Validate = false } random before other do
                    for after in Result.toList result do
                        Expect.equal (output after) (output before) text)
        property "no error holds a value that its user may not read" (Versions.runs 1000) Versions.seeds (fun seed ->
            let random, access = Random seed, ownEntries.Value
            let before = document random
            let visible = AccessControl.readView before access
            let other = variant random (variant random visible)
            let whole = variant random before
            let refusal = AccessControl.authorize before whole access
            let told =
                [
                    for text, result in attempts (by access) random before other do
                        // A patch's errors name their edit by its target, which is the user's own text.
                        let given = if text.Contains "yang-patch" then "" else text
                        let isOwn (problem: Diagnostic) = problem.Message.StartsWith "edit '"
                        for problem in errorsOf result do
                            let message =
                                if isOwn problem then
                                    problem.Message.Substring(problem.Message.IndexOf "): ")
                                else
                                    problem.Message
                            given + compact other, $"{message} {problem.Path} {problem.Hint}"
                    compact (AccessControl.readView whole access), $"{refusal.Reason} {refusal.Path}"
                ]
            for known, text in told do
                for secret in [ for n in 1..5 -> $"secret{n}" ] do
                    if text.Contains secret && not ((known + compact visible).Contains secret) then
                        failtest $"{text} for {compact before}")
    ]

[<Tests>]
let tests = testList "access to writes" (moves @ writes @ errors @ properties)
