module Yang.Core.Tests.EditConfigTests

open Expecto
open Yang.Core

let private model =
    lazy
        modelOf
            """
            container top {
              leaf mode { type string; default "a"; }
              leaf extra { when "../mode = 'a'"; type string; }
              leaf more { when "../extra"; type string; }
              leaf spare { when "not(../extra) or ../mode = 'a'"; type string; }
              leaf mtu { type uint16 { range "68..max" { error-app-tag "small"; } } }
              leaf first { type leafref { path "../port/name"; } }
              choice via { leaf tcp { type uint16; } case other { leaf udp { type uint16; } container tuning { leaf n { type uint8; } } } }
              container lamp { presence "on"; leaf hue { type string; } }
              container box { leaf x { type string; } }
              list port { key name; max-elements 3; leaf name { type string; } leaf speed { type uint8; } leaf note { type string; } }
              list rule { key "a b"; ordered-by user; leaf a { type string; } leaf b { type uint8; } }
              leaf-list hop { type uint8; ordered-by user; }
              leaf seen { type uint8; config false; }
            }"""

let private config (inner: string) = parseAs DocumentType.Config model.Value (json ("{'m:top':{" + inner + "}}"))

let private attempt defaultOperation (before: string) (inner: string) =
    let spaces =
        "xmlns:nc='urn:ietf:params:xml:ns:netconf:base:1.0' xmlns:y='urn:ietf:params:xml:ns:yang:1' xmlns:m='urn:m'"
    let edit = parseAs DocumentType.Edit model.Value $"<top xmlns='urn:m' {spaces}>\n{inner}</top>"
    EditConfig.applyWith ChangeOptions.Default defaultOperation edit (config before)

let private givesWith defaultOperation name before edit after =
    test name {
        Expect.equal (attempt defaultOperation before edit |> get |> compact) (compact (config after)) "result"
    }

let private failsWith defaultOperation name before edit (tag, appTag, path) =
    test name {
        let found =
            attempt defaultOperation before edit
            |> errorsOf
            |> List.map (fun one -> one.ErrorTag, one.AppTag, one.Path)
        Expect.equal found [ Some tag, appTag, Some path ] "error"
    }

let private gives = givesWith DefaultOperation.Merge
let private fails = failsWith DefaultOperation.Merge
let private ports = "'port':[{'name':'a','speed':1,'note':'n'},{'name':'b'}]"
let private rules = "'rule':[{'a':'x','b':1},{'a':'y','b':2}]"

let private operations =
    [
        gives
            "merge keeps what it does not name"
            ports
            "<port><name>a</name><speed>2</speed></port><port><name>c</name></port>"
            "'port':[{'name':'a','speed':2,'note':'n'},{'name':'b'},{'name':'c'}]"
        gives
            "replace drops what it does not name, in place"
            ports
            "<port nc:operation='replace'><name>a</name><speed>2</speed></port>"
            "'port':[{'name':'a','speed':2},{'name':'b'}]"
        gives
            "delete takes an entry and a leaf without a value"
            ("'mtu':99," + ports)
            "<mtu nc:operation='delete'/><port nc:operation='delete'><name>a</name></port>"
            "'port':[{'name':'b'}]"
        gives "remove of what is absent creates nothing" "" "<box><x nc:operation='remove'/></box>" ""
        gives "create sets a leaf whose default was in use" "" "<mode nc:operation='create'>a</mode>" "'mode':'a'"
        gives
            "an entry may be deleted and created again"
            ports
            "<port nc:operation='delete'><name>a</name></port><port nc:operation='create'><name>a</name></port>"
            "'port':[{'name':'b'},{'name':'a'}]"
        gives
            "max-elements counts the result, not the edit"
            ports
            "<port nc:operation='delete'><name>a</name></port><port nc:operation='delete'><name>b</name></port><port><name>c</name></port><port><name>d</name></port>"
            "'port':[{'name':'c'},{'name':'d'}]"
        givesWith
            DefaultOperation.Replace
            "the default replace gives the edit's content and order"
            ("'hop':[1,2,3]," + ports)
            "<hop>3</hop><hop>1</hop>"
            "'hop':[3,1]"
        givesWith
            DefaultOperation.None
            "the default none changes only what has an operation"
            ports
            "<port><name>a</name><speed>9</speed><note nc:operation='delete'/></port><box><x nc:operation='create'>1</x></box>"
            "'box':{'x':'1'},'port':[{'name':'a','speed':1},{'name':'b'}]"
        failsWith
            DefaultOperation.None
            "the default none needs the parents to exist"
            ""
            "<lamp><hue nc:operation='merge'>red</hue></lamp>"
            ("data-missing", None, "/m:top/lamp")
        fails
            "create of what exists"
            ports
            "<port nc:operation='create'><name>b</name></port>"
            ("data-exists", None, "/m:top/port[name='b']")
        fails
            "delete of what is absent"
            "'hop':[1]"
            "<hop nc:operation='delete'>2</hop>"
            ("data-missing", None, "/m:top/hop[.='2']")
        fails
            "a key cannot be deleted"
            ports
            "<port><name nc:operation='delete'>a</name></port>"
            ("bad-attribute", None, "/m:top/port[name='a']/name")
        fails "an unknown operation" "" "<mtu nc:operation='set'>99</mtu>" ("bad-attribute", None, "/m:top/mtu")
        fails "a bad value has its own app-tag" "" "<mtu>1</mtu>" ("invalid-value", Some "small", "/m:top/mtu")
        fails "an entry without its key" "" "<port><speed>1</speed></port>" ("missing-element", None, "/m:top/port[1]")
        fails
            "an entry given twice"
            ""
            "<port><name>a</name></port><port><name>a</name></port>"
            ("operation-failed", None, "/m:top/port[name='a']")
        fails "state in configuration" "" "<seen>1</seen>" ("unknown-element", None, "/m:top/seen")
        fails
            "an invalid result"
            ("'first':'a'," + ports)
            "<port nc:operation='delete'><name>a</name></port>"
            ("data-missing", Some "instance-required", "/m:top/first")
    ]

let private order =
    [
        gives
            "entries are placed one at a time"
            "'hop':[1,2]"
            "<hop y:insert='first'>3</hop><hop y:insert='after' y:value='3'>2</hop><hop y:insert='before' y:value='1'>4</hop><hop y:insert='last'>3</hop>"
            "'hop':[2,4,1,3]"
        gives
            "an entry is placed by its keys"
            rules
            "<rule y:insert='before' y:key=\"[m:b='02'][m:a='y']\"><a>z</a><b>3</b></rule>"
            "'rule':[{'a':'x','b':1},{'a':'z','b':3},{'a':'y','b':2}]"
        gives "an entry without insert stays" rules "<rule nc:operation='replace'><a>x</a><b>1</b></rule>" rules
        fails
            "a point that does not exist"
            "'hop':[1]"
            "<hop y:insert='after' y:value='7'>2</hop>"
            ("bad-attribute", Some "missing-instance", "/m:top/hop[.='2']")
        fails
            "a point of the wrong type"
            "'hop':[1]"
            "<hop y:insert='after' y:value='x'>2</hop>"
            ("bad-attribute", None, "/m:top/hop[.='2']")
        fails "no point" "'hop':[1]" "<hop y:insert='after'>2</hop>" ("missing-attribute", None, "/m:top/hop[.='2']")
        fails
            "insert in a list ordered by the system"
            ""
            "<port y:insert='first'><name>a</name></port>"
            ("unknown-attribute", None, "/m:top/port[name='a']")
    ]

let private sideEffects =
    [
        gives "a case displaces the others" "'udp':1,'tuning':{'n':1}" "<tcp>2</tcp>" "'tcp':2"
        gives "the old case may be deleted as well" "'udp':1" "<tcp>2</tcp><udp nc:operation='delete'/>" "'tcp':2"
        gives
            "a remove in another case displaces nothing"
            "'tcp':1"
            "<tuning><n nc:operation='remove'/></tuning>"
            "'tcp':1"
        fails "two cases at once" "" "<tcp>1</tcp><udp>2</udp>" ("bad-element", None, "/m:top/udp")
        gives
            "nodes whose when turns false go, in turn, and no others"
            "'extra':'e','more':'m','spare':'s'"
            "<mode>b</mode>"
            "'mode':'b','spare':'s'"
        fails
            "a node that is written under a false when"
            "'extra':'e'"
            "<mode>b</mode><extra>e</extra>"
            ("unknown-element", None, "/m:top/extra")
        fails
            "a node whose when was false before is not deleted"
            "'mode':'b','extra':'e'"
            "<mode>c</mode>"
            ("unknown-element", None, "/m:top/extra")
    ]

[<Tests>]
let tests =
    testList
        "edit-config"
        [
            yield! operations @ order @ sideEffects
            test "an error is placed in the edit's text" {
                for edit in [ "\n<mtu nc:operation='delete'/>"; "\n<first>z</first>" ] do
                    let lines = attempt DefaultOperation.Merge "" edit |> errorsOf |> List.map _.Position.Value.Line
                    Expect.equal lines [ 3 ] edit
            }
            test "an edit that changes nothing gives the same value" {
                let before = config ("'hop':[1,2]," + ports)
                for operation in [ DefaultOperation.Merge; DefaultOperation.Replace ] do
                    let edit = parseAs DocumentType.Edit model.Value (compact before)
                    let after = EditConfig.applyWith ChangeOptions.Default operation edit before |> get
                    Expect.isTrue (obj.ReferenceEquals(after.Datum, before.Datum)) "shared"
            }
            test "without validation an invalid result is kept" {
                let edit = parseAs DocumentType.Edit model.Value (json "{'m:top':{'first':'z'}}")
                let after =
                    EditConfig.applyWith
                        { ChangeOptions.Default with Validate = false }
                        DefaultOperation.Merge
                        edit
                        (config "")
                Expect.equal (codes (Instance.validate (get after)).Errors) [ "instance-required" ] "errors"
            }
        ]
