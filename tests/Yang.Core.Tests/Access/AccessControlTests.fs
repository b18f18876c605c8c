module Yang.Core.Tests.AccessControlTests

open Expecto
open Yang.Core

let private device =
    moduleText
        "m"
        """import ietf-netconf-acm { prefix n; }
        container box {
          leaf mode { type string; } leaf extra { when "../mode = 'a'"; type string; }
          choice via { leaf tcp { type uint8; } leaf udp { type uint8; } }
          leaf serial { n:default-deny-write; type string; }
          list port { key id; ordered-by user; leaf id { type uint8; } leaf note { type string; } leaf pin { n:default-deny-all; type string; } action reset; notification flap; }
          list home { key owner; leaf owner { type string; } leaf port { type leafref { path "../../port/id"; } } }
        }
        rpc ping; rpc wipe { n:default-deny-all; } notification boot; notification audit { n:default-deny-all; }"""

let private rule (name: string) (what: string) (operations: string) (action: string) =
    $"<rule><name>{name}</name>{what}<access-operations>{operations}</access-operations><action>{action}</action></rule>"

let private path (text: string) = $"<path xmlns:d='urn:m' xmlns:gone='urn:gone'>\n {text}\n</path>"

let private usual =
    "<rule-list><name>crew</name><group>crew</group>"
    + rule "elsewhere" (path "/gone:box") "*" "deny"
    + rule "hide-9" (path "/d:box/d:port[d:id='09']") "*" "deny"
    + rule "tune-1" (path "/d:box/d:port[d:id='1']") "read update" "permit"
    + rule "own-home" (path "/d:box/d:home[d:owner=$USER]") "*" "permit"
    + rule "other-homes" (path "/d:box/d:home") "*" "deny"
    + rule "mode" (path "/d:box/d:mode") "update" "permit"
    + rule "udp" (path "/d:box/d:udp") "create" "permit"
    + rule "drop-2" (path "/d:box/d:port[d:id='2']") "delete" "permit"
    + rule "no-ping" "<module-name>m</module-name><rpc-name>ping</rpc-name>" "exec" "deny"
    + rule "no-boot" "<notification-name>boot</notification-name>" "read" "deny"
    + "</rule-list><rule-list><name>root</name><group>root</group>"
    + rule "all" "" "*" "permit"
    + "</rule-list><rule-list><name>anyone</name><group>*</group>"
    + rule "no-m" "<module-name>m</module-name>" "exec" "deny"
    + "</rule-list>"

let private groups =
    "<groups><group><name>crew</name><user-name>ann</user-name></group><group><name>root</name><user-name>rob</user-name></group></groups>"

let private suite (name: string) (load: string list -> Model) =
    let model = lazy load [ device ]
    let rulesIn (source: Model) (inner: string) =
        parse source $"<nacm xmlns='urn:ietf:params:xml:ns:yang:ietf-netconf-acm'>{groups}{inner}</nacm>"
    let accessWith inner user external =
        AccessControl.forUser model.Value user external (rulesIn model.Value inner) |> get
    let access user = accessWith usual user []
    let start =
        "{'m:box':{'mode':'a','extra':'e','tcp':1,'port':[{'id':1,'note':'n','pin':'p'},{'id':2,'pin':'q'},{'id':9}],'home':[{'owner':'ann'},{'owner':'bob','port':2}]}}"
    let data = lazy parseAs DocumentType.Config model.Value (json start)
    let outcome (decision: AccessDecision) =
        decision.IsPermitted, decision.Rule |> Option.fold (fun _ -> snd) (decision.Reason.Split(' ')[0])
    let check operation (resource: string) one =
        AccessControl.check operation (Route.parseResourceId model.Value resource |> get) one |> outcome
    let operation owner rpc one = AccessControl.checkOperation { Module = owner; Name = rpc } one |> outcome
    let change one (inner: string) =
        Change.applyWith
            { ChangeOptions.Default with Access = Some one }
            $"<box xmlns='urn:m' xmlns:y='urn:ietf:params:xml:ns:yang:1'>{inner}</box>"
            data.Value
    testList
        name
        [
            test "operations" {
                Expect.equal (operation "m" "ping" (access "ann")) (false, "no-ping") "by name"
                Expect.equal (operation "m" "ping" (accessWith usual "eve" [ "guests" ])) (false, "no-m") "any group"
                Expect.equal (operation "m" "ping" (access "eve")) (true, "exec-default") "no group"
                Expect.equal (operation "m" "wipe" (access "eve")) (false, "default-deny-all") "extension"
                Expect.equal (operation "m" "wipe" (access "rob")) (true, "all") "first match"
                Expect.equal
                    (operation "ietf-netconf" "kill-session" (access "ann"))
                    (false, "default-deny-all")
                    "kill-session"
                let strict = accessWith "<exec-default>deny</exec-default>" "ann" []
                Expect.equal
                    [ for rpc in [ "get"; "close-session" ] -> fst (operation "ietf-netconf" rpc strict) ]
                    [ false; true ]
                    "close-session"
            }
            test "notifications and actions" {
                Expect.equal (check AccessOperation.Read "/m:boot" (access "ann")) (false, "no-boot") "by name"
                Expect.equal (check AccessOperation.Read "/m:boot" (access "eve")) (true, "read-default") "default"
                Expect.equal
                    (check AccessOperation.Read "/m:audit" (access "eve"))
                    (false, "default-deny-all")
                    "extension"
                Expect.equal
                    (check AccessOperation.Read "/m:box/port=9/flap" (access "ann"))
                    (false, "hide-9")
                    "in a hidden entry"
                Expect.equal
                    (check AccessOperation.Exec "/m:box/port=1/reset" (access "ann"))
                    (false, "no-m")
                    "an action"
            }
            test "switches" {
                Expect.isTrue
                    (fst (operation "m" "wipe" (accessWith ("<enable-nacm>false</enable-nacm>" + usual) "ann" [])))
                    "disabled"
                Expect.equal (accessWith usual "ann" [ "root" ]).Groups [ "crew"; "root" ] "external groups"
                Expect.equal
                    (accessWith "<enable-external-groups>false</enable-external-groups>" "ann" [ "root" ]).Groups
                    [ "crew" ]
                    "not external groups"
                let lax = accessWith "<write-default>permit</write-default>" "ann" []
                Expect.equal
                    [ for leaf in [ "mode"; "serial" ] -> check AccessOperation.Update ("/m:box/" + leaf) lax ]
                    [ true, "write-default"; false, "default-deny-write" ]
                    "writes"
            }
            test "the read view, by rules of this model or another" {
                let apart = AccessControl.forUser model.Value "ann" [] (rulesIn (load []) usual) |> get
                for one in [ access "ann"; apart ] do
                    Expect.equal
                        (compact (AccessControl.readView data.Value one))
                        (json
                            "{'m:box':{'mode':'a','extra':'e','tcp':1,'port':[{'id':1,'note':'n','pin':'p'},{'id':2}],'home':[{'owner':'ann'}]}}")
                        "view"
                Expect.equal
                    (compact (
                        AccessControl.readView data.Value (accessWith "<read-default>deny</read-default>" "ann" [])
                    ))
                    "{}"
                    "nothing"
                Expect.equal
                    (compact (AccessControl.readView (rulesIn model.Value usual) (access "ann")))
                    "{}"
                    "the rules themselves"
            }
            test "changes that need no more rights than the user has" {
                for edit in
                    [
                        "<port><id>1</id><note>other</note></port>"
                        "<tcp>1</tcp><port><id>2</id></port>"
                        "<mode>b</mode>"
                        "<udp>1</udp>"
                        "<home><owner>ann</owner><port>1</port></home>"
                        "<port y:insert='last'><id>1</id></port>"
                    ] do
                    Expect.isEmpty (errorsOf (change (access "ann") edit)) edit
            }
            test "a refused change names the rule and the node" {
                for edit, reason, node in
                    [
                        "<port operation='delete'><id>1</id></port>",
                        "write-default denies the user 'ann' delete",
                        "/m:box/port[id='1']"
                        "<port><id>9</id><note>x</note></port>",
                        "the rule 'hide-9' of the rule-list 'crew' denies",
                        "/m:box"
                        "<port y:insert='first'><id>9</id></port>", "the rule 'hide-9'", "/m:box"
                        "<serial>s</serial>", "default-deny-write", "/m:box/serial"
                    ] do
                    let error = List.exactlyOne (errorsOf (change (access "ann") edit))
                    Expect.equal (error.ErrorTag, error.Path) (Some "access-denied", Some node) edit
                    Expect.stringStarts error.Message reason edit
            }
            test "errors do not show what the user may not read" {
                for edit, code in
                    [
                        "<port operation='delete'><id>2</id></port>", "instance-required"
                        "<home operation='delete'><owner>x</owner></home>", "access-denied"
                    ] do
                    let errors = errorsOf (change (access "ann") edit)
                    Expect.equal (codes errors) [ code ] edit
                    Expect.isFalse (errors.Head.ToString().Contains "bob") edit
                let errors =
                    Change.applyWith
                        { ChangeOptions.Default with
                            Access =
                                Some(
                                    accessWith
                                        (usual.Replace(
                                            "<name>crew</name><group>crew</group>",
                                            "<name>crew</name><group>crew</group>"
                                            + rule "most" (path "/d:box/d:home") "*" "deny"
                                            + rule "rest" "" "*" "permit"
                                        ))
                                        "ann"
                                        []
                                )
                        }
                        "<box xmlns='urn:m' operation='replace'/>"
                        data.Value
                    |> errorsOf
                Expect.equal
                    (errors |> List.map (fun one -> one.Code, one.Path))
                    [ "access-denied", Some "/m:box" ]
                    "a hidden entry that a replace would delete"
            }
            test "rules that cannot be understood are refused, not skipped" {
                for wrong in
                    [
                        rule "r" (path "d:box") "*" "deny"
                        rule "r" (path "/d:box/d:port[d:note='x']") "*" "deny"
                        rule "r" (path "/nacm:nacm") "*" "deny"
                        rule "r" "" "*" "maybe"
                    ] do
                    let rules = rulesIn model.Value $"<rule-list><name>l</name><group>*</group>{wrong}</rule-list>"
                    Expect.isNonEmpty (errorsOf (AccessControl.forUser model.Value "ann" [] rules)) wrong
                Expect.equal
                    (codes (errorsOf (AccessControl.forUser model.Value "ann" [] switchData.Value)))
                    [ "module-not-found" ]
                    "no module"
            }
        ]

[<Tests>]
let tests =
    testList
        "access control"
        [
            suite "with a stand-in module" (fun texts ->
                Model.fromTexts LoadOptions.Default (Versions.accessControlModule :: texts) |> get)
            suite "with the published module" (fun texts ->
                let folder = shared "corpus/ietf"
                let published =
                    System.IO.File.ReadAllText(System.IO.Path.Combine(folder, "ietf-netconf-acm@2018-02-14.yang"))
                Model.fromTexts (withSource (ModuleSource.folders [ folder ])) (published :: texts) |> get)
        ]
