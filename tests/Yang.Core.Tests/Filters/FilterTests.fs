module Yang.Core.Tests.FilterTests

open System.Xml.Linq
open Expecto
open Yang.Core

let private data =
    lazy
        (let model =
            [
                moduleText "ietf-yang-metadata" "extension annotation { argument name; }"
                moduleText
                    "m"
                    """import ietf-yang-metadata { prefix md; } md:annotation tag { type string; }
                    identity kind; identity boss { base kind; }
                    container crew {
                      leaf motto { type string; default "none"; }
                      list hand {
                        key id; leaf id { type uint8; } leaf role { type identityref { base kind; } } leaf nick { type string; }
                        leaf-list skill { type string; }
                        container desk { leaf floor { type uint8; } leaf seat { type uint8; } }
                        container load { leaf jobs { type uint8; config false; } }
                      }
                    }
                    leaf site { type string; }"""
            ]
            |> Model.fromTexts LoadOptions.Default
            |> get
         json
             """{'m:site':'s','m:crew':{'hand':[
               {'id':1,'role':'m:boss','nick':'al','skill':['x','y'],'desk':{'floor':3,'seat':4}},
               {'@':{'m:tag':'new'},'id':2,'nick':'bo','desk':{'floor':5,'seat':6},'load':{'jobs':7}}]}}"""
         |> parse model)

let private first = "{'id':1,'role':'m:boss','nick':'al','skill':['x','y'],'desk':{'floor':3,'seat':4}}"
let private tagged = "'@':{'m:tag':'new'},'id':2"
let private second = "{" + tagged + ",'nick':'bo','desk':{'floor':5,'seat':6},'load':{'jobs':7}}"
let private hands (entries: string) = "{'m:crew':{'hand':[" + entries + "]}}"

let private selects name (filter: string) (expected: string) =
    test name {
        let result = Filter.netconf (XElement.Parse filter) data.Value |> get
        Expect.equal (compact result) (json expected) "selection"
        Expect.isTrue (Instance.validate result).IsValid "valid as a part"
    }

let private inCrew name (inner: string) =
    selects name $"<filter><crew xmlns='urn:m' xmlns:p='urn:m'>{inner}</crew></filter>"
let private byXPath name (select: string) =
    selects name $"<filter type='xpath' xmlns:p='urn:m' xmlns:o='urn:o' select=\"{select}\"/>"

let private cuts name (cut: Instance -> Result<Instance, Diagnostic list>) (expected: string) =
    test name {
        Expect.equal (Instance.child "m:crew" data.Value |> Result.bind cut |> get |> compact) (json expected) "part"
    }

[<Tests>]
let tests =
    testList
        "filters"
        [
            selects "an empty filter selects nothing" "<filter type='subtree'> </filter>" "{}"
            selects "another namespace selects nothing" "<filter><site xmlns='urn:o'/></filter>" "{}"
            selects "no namespace is any" "<filter><site/></filter>" "{'m:site':'s'}"
            inCrew "a selection node gives its subtree" " " (hands (first + "," + second))
            inCrew
                "a selection node in each entry"
                "<hand><nick/></hand>"
                (hands ("{'id':1,'nick':'al'},{" + tagged + ",'nick':'bo'}"))
            inCrew "a content match alone gives its siblings" "<hand><id> 1 </id></hand>" (hands first)
            inCrew "a content match is by value" "<hand><role>p:boss</role><id>01</id></hand>" (hands first)
            inCrew
                "a content match with selection nodes"
                "<hand><skill>y</skill><nick/></hand>"
                (hands "{'id':1,'nick':'al','skill':['y']}")
            inCrew "a content match on an unknown node fails its set" "<hand><age>1</age><nick/></hand>" "{}"
            inCrew
                "several subtrees are joined in document order, each node once"
                "<hand><id>2</id><desk><seat/></desk></hand><hand><id>1</id><desk/></hand><hand><id>1</id><desk><seat/></desk></hand><hand><id>2</id><nick>al</nick><load/></hand>"
                (hands ("{'id':1,'desk':{'floor':3,'seat':4}},{" + tagged + ",'desk':{'seat':6}}"))
            inCrew "an attribute matches an annotation" "<hand p:tag='new'/>" (hands second)
            byXPath
                "XPath gives the nodes with their keys"
                "/p:crew/p:hand[p:role='p:boss']/p:desk/p:seat"
                (hands "{'id':1,'desk':{'seat':4}}")
            byXPath "XPath selects no default" "/p:crew/p:motto | /m:site/text()" "{'m:site':'s'}"
            byXPath "XPath in a namespace that the model lacks" "/o:crew | /o:*" "{}"
            test "a wrong filter has NETCONF's error-tag" {
                for attributes, tag in
                    [
                        "type='xpath' select='1 + 1'", "invalid-value"
                        "type='xpath' select='/q:x'", "invalid-value"
                        "type='xpath' select='/['", "invalid-value"
                        "type='xpath'", "missing-attribute"
                        "type='regex'", "bad-attribute"
                    ] do
                    let errors = Filter.netconf (XElement.Parse $"<filter {attributes}/>") data.Value |> errorsOf
                    Expect.equal (errors |> List.map _.ErrorTag) [ Some tag ] attributes
            }
            cuts
                "content config"
                (Filter.content ContentType.Config >> Ok)
                (hands (first + ",{" + tagged + ",'nick':'bo','desk':{'floor':5,'seat':6}}"))
            cuts "content state" (Filter.content ContentType.State >> Ok) (hands ("{" + tagged + ",'load':{'jobs':7}}"))
            cuts "depth 1" (Filter.restconf (Some 1) None) "{'m:crew':{}}"
            cuts
                "depth 3"
                (Filter.restconf (Some 3) None)
                (hands (
                    "{'id':1,'role':'m:boss','nick':'al','skill':['x','y'],'desk':{}},{"
                    + tagged
                    + ",'nick':'bo','desk':{},'load':{}}"
                ))
            cuts
                "fields"
                (Filter.restconf None (Some "hand(desk/seat;role);hand/load"))
                (hands (
                    "{'id':1,'role':'m:boss','desk':{'seat':4}},{" + tagged + ",'desk':{'seat':6},'load':{'jobs':7}}"
                ))
            cuts
                "fields are at depth 1"
                (Filter.restconf (Some 1) (Some "hand/desk"))
                (hands ("{'id':1,'desk':{}},{" + tagged + ",'desk':{}}"))
            test "wrong fields and depths are refused" {
                for depth, fields in
                    [
                        Some 0, None
                        None, Some ""
                        None, Some "m:crew(hand"
                        None, Some "m:crew/nose"
                        None, Some "m:site)"
                    ] do
                    Expect.equal
                        (Filter.restconf depth fields data.Value |> errorsOf |> codes)
                        [ "invalid-filter" ]
                        (string fields)
            }
        ]
