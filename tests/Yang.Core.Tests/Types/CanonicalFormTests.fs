module Yang.Core.Tests.CanonicalFormTests

open System
open Expecto
open Yang.Core

let private standIns =
    [
        moduleText
            "ietf-inet-types"
            """typedef ipv6-address { type string { pattern '[0-9a-fA-F.]*:[0-9a-fA-F:.]*(%.+)?'; } }
            typedef ipv6-prefix { type string; } typedef domain-name { type string; }
            typedef host { type union { type ipv6-address; type domain-name; } }"""
        moduleText
            "ietf-yang-types"
            "typedef phys-address { type string; } typedef mac-address { type string; } typedef hex-string { type string; } typedef uuid { type string; }"
    ]

let private model =
    lazy
        (Model.fromTexts
            LoadOptions.Default
            (moduleText
                "m"
                """import ietf-inet-types { prefix inet; } import ietf-yang-types { prefix yang; }
                typedef narrow { type inet:ipv6-address { length 2..60; } }
                list peer { key address; leaf address { type narrow; } leaf-list port { type yang:mac-address; } }
                list use { key id; leaf id { type uint8; }
                  leaf peer { type leafref { path "/peer/address"; } }
                  leaf port { type leafref { path "/peer[address = current()/../peer]/port"; } } }
                leaf-list prefix { type inet:ipv6-prefix; } leaf-list host { type inet:host; } leaf-list text { type string; }
                leaf-list phys { type yang:phys-address; } leaf-list hex { type yang:hex-string; } leaf-list uuid { type yang:uuid; }
                leaf mac { type yang:mac-address; } leaf copy { type string; must ". = ../mac"; }
                leaf gateway { type narrow; must ". = /peer/address"; must "not(. != '2001:DB8::0A')"; }"""
             :: standIns)
         |> get)

let private read (text: string) = parse model.Value (json text)
let private faults (text: string) = codes (Instance.validate (read text)).Errors

/// The peer 2001:db8::a in another spelling, after so many others.
let private peers (others: int) =
    "'m:peer':["
    + String.Join("", [ for n in 1..others -> $"{{'address':'FE80::{n}'}}," ])
    + "{'address':'2001:DB8:0::A','port':['AA:0B']}]"

/// One of the many ways to write these groups.
let private spell (random: Random) (groups: int[]) =
    let digits (group: int) = group.ToString(Versions.pick random [ "x"; "x"; "x"; "x"; "x"; "x"; "X"; "x4" ])
    let join (part: int[]) = String.Join(':', Array.map digits part)
    let start = random.Next 8
    match random.Next((Array.takeWhile ((=) 0) groups[start..]).Length + 1) with
    | 0 when random.Next 4 = 0 ->
        join groups[..5] + $":{groups[6] / 256}.{groups[6] % 256}.{groups[7] / 256}.{groups[7] % 256}"
    | 0 -> join groups
    | zeros -> join groups[.. start - 1] + "::" + join groups[start + zeros ..]

[<Tests>]
let tests =
    testList
        "canonical forms"
        [
            property
                "every spelling of an IPv6 address has the text that .NET gives it"
                5000
                Versions.seeds
                (fun seed ->
                    let random = Random seed
                    let groups = Array.init 8 (fun _ -> Versions.pick random [ 0; 0; 1; 0xA0; 0xDB8 ])
                    let written = spell random groups
                    let expected = string (Net.IPAddress.Parse written)
                    if not (expected.Contains '.') then
                        Expect.equal (CanonicalForms.apply CanonicalForm.Ipv6 written) expected written)
            test "usual canonical text is recognised without being parsed" {
                for text in [ "2001:db8::1"; "::"; "::/0"; "2001:db8:0:1::/64"; "1:2:3:4:5:6:7:8" ] do
                    Expect.isTrue (CanonicalForms.isPlain CanonicalForm.Ipv6 (text.AsSpan())) text
            }
            test "two spellings are one value, and host bits and zones are kept apart" {
                for leaf, one, other, same in
                    [
                        "prefix", "2001:DB8:0::/32", "2001:db8::/32", true
                        "prefix", "ff00::/08", "ff00::/8", true
                        "prefix", "2001:db8::1/64", "2001:db8::/64", false
                        "host", "::ffff:192.0.2.01", "::FFFF:c000:201", true
                        "host", "FE80::1%Eth0", "fe80::1%Eth0", true
                        "host", "fe80::1%Eth0", "fe80::1%eth0", false
                        "host", "Example.COM", "example.com", true
                        "phys", "0A", "0a", true
                        "hex", "0A", "0a", true
                        "uuid", "F81D", "f81d", true
                        "text", "0A", "0a", false
                    ] do
                    let both = faults $"{{'m:{leaf}':['{one}','{other}']}}"
                    Expect.equal both (if same then [ "duplicate-value" ] else []) one
                    let left, right = read $"{{'m:{leaf}':['{one}']}}", read $"{{'m:{leaf}':['{other}']}}"
                    Expect.equal (get (Diff.between left right)).IsEmpty same "diff"
                    Expect.equal (Instance.contentEquals left right) same "equality"
                    Expect.equal (Instance.entityTag left = Instance.entityTag right) same "entity-tag"
                    Expect.stringContains (compact left) one "the spelling is kept"
            }
            test "references and conditions go by value, in short lists and in indexed ones" {
                for others in [ 0; 100 ] do
                    let using (peer: string) (port: string) =
                        faults $"{{{peers others},'m:use':[{{'id':1,'peer':'{peer}','port':'{port}'}}]}}"
                    Expect.isEmpty (using "2001:db8::a" "aa:0b") "canonical"
                    Expect.isEmpty (using "2001:0db8::A" "Aa:0b") "a third spelling"
                    Expect.equal (using "2001:db8::a" "aa:0c") [ "instance-required" ] "another value"
                    Expect.isEmpty (faults $"{{{peers others},'m:gateway':'2001:db8:0:0::a'}}") "must"
            }
            test "a plain string equals the given spelling and the canonical one" {
                Expect.equal
                    [ for copy in [ "Aa"; "aa"; "AA" ] -> faults $"{{'m:mac':'Aa','m:copy':'{copy}'}}" ]
                    [ []; []; [ "must-violation" ] ]
                    "faults"
            }
            test "an edit finds the entry, and leaves its key as it is spelt" {
                let after =
                    Change.apply
                        (json "{'m:peer':[{'address':'2001:db8::a','port':['aa:0b','cc']}]}")
                        (read $"{{{peers 0}}}")
                Expect.equal
                    (compact (get after))
                    (json "{'m:peer':[{'address':'2001:DB8:0::A','port':['AA:0B','cc']}]}")
                    "result"
            }
        ]
