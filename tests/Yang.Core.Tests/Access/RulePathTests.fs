/// A rule's path means the same in either encoding and in any model that reads it, or else it is an error.
module Yang.Core.Tests.RulePathTests

open Expecto
open Yang.Core

let private modules =
    [
        Versions.accessControlModule
        moduleText "ietf-yang-types" "typedef xpath1.0 { type string; }"
        moduleText "n" "import m { prefix m; } augment /m:c { leaf far { type string; } }"
        moduleText
            "m"
            "import ietf-yang-types { prefix y; } identity kind; identity copper { base kind; }
             container c { leaf text { type string; }
               list at { key k; leaf k { type instance-identifier { require-instance false; } } }
               list select { key k; leaf k { type y:xpath1.0; } }
               list mixed { key k; leaf k { type union { type int8; type string; } } }
               list kind { key k; leaf k { type identityref { base kind; } } }
               list port { key k; leaf k { type uint8; } } }"
    ]

let private model = lazy (Model.fromTexts LoadOptions.Default modules |> get)
let private rulesOnly = lazy (Model.fromTexts LoadOptions.Default [ Versions.accessControlModule ] |> get)

/// Rules that deny one path and permit all else. The prefix `m` is declared for the module `n`, to mislead.
let private denying (path: string) =
    "<nacm xmlns='urn:ietf:params:xml:ns:yang:ietf-netconf-acm'><write-default>permit</write-default><rule-list><name>l</name>"
    + $"<group>*</group><rule><name>r</name><path xmlns:p='urn:m' xmlns:x='urn:m' xmlns:m='urn:n' xmlns:gone='urn:gone'>{path}</path>"
    + "<action>deny</action></rule></rule-list></nacm>"

let private accessBy (rules: Instance) = AccessControl.forUser model.Value "ann" [ "staff" ] rules

let private mayCreate (rules: Instance) (list: string) (key: string) =
    let after = parse model.Value (json $"{{'m:c':{{'{list}':[{{'k':{key}}}]}}}}")
    (AccessControl.authorize (parse model.Value "{}") after (get (accessBy rules))).IsPermitted

[<Tests>]
let tests =
    testList
        "rule paths"
        [
            for list, literal, denied, permitted in
                [
                    "at", "/x:c/x:text", "'/m:c/text'", "'/m:c'"
                    "at", "/x:c/m:far", "'/m:c/n:far'", "'/m:c/text'"
                    "select", "/x:c/x:text", "'/m:c/text'", "'/m:c'"
                    "select", "count(/x:c/m:far)", "'count(/m:c/n:far)'", "'/m:c'"
                    "mixed", "05", "'05'", "'005'"
                    "mixed", "05", "5", "6"
                    "port", "05", "5", "6"
                ] do
                test $"a rule on {list}[k='{literal}'] denies the key {denied}" {
                    let text = denying $"/p:c/p:{list}[p:k='{literal}']"
                    let own, foreign = parse model.Value text, parse rulesOnly.Value text
                    for rules in
                        [
                            own
                            foreign
                            parse model.Value (Document.toJson own)
                            parse rulesOnly.Value (Document.toXml foreign)
                        ] do
                        Expect.equal
                            (mayCreate rules list denied, mayCreate rules list permitted)
                            (false, true)
                            (Document.toXml rules)
                }
            test "an identity is matched by its namespace, and one of a missing module matches nothing" {
                let mayCreateCopper (literal: string) =
                    mayCreate (parse rulesOnly.Value (denying $"/p:c/p:kind[p:k='{literal}']")) "kind" "'m:copper'"
                Expect.equal (mayCreateCopper "x:copper", mayCreateCopper "gone:copper") (false, true) "permitted"
            }
            test "a path that cannot be understood is an error" {
                for path in
                    [
                        "/undeclared:c"
                        "/p:c/far"
                        "/p:c/p:port[0]"
                        "/p:c/p:port[1.5]"
                        "/p:c/p:port[p:k='one']"
                        "/p:c/p:kind[p:k='undeclared:copper']"
                        "/p:c/p:at[p:k='/undeclared:c']"
                        "/p:c/p:select[p:k='/undeclared:c']"
                    ] do
                    for source in [ model.Value; rulesOnly.Value ] do
                        Expect.equal
                            (codes (errorsOf (accessBy (parse source (denying path)))))
                            [ "invalid-route" ]
                            path
            }
        ]
