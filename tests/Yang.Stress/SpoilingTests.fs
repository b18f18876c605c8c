/// For each kind of tolerance: a valid sample that is spoiled in that way, and read with that kind, is the sample again.
module Yang.Stress.SpoilingTests

open System.IO
open System.Text.RegularExpressions
open Expecto
open Yang.Core

let private read model kind tolerated text =
    Document.load model (ReadSettings.ofType kind |> ReadSettings.tolerating tolerated) (DocumentSource.Text text)
    |> Diagnostic.orFail

let private sample kind seed size model =
    Sample.generate { SampleOptions.Default with Type = kind; Seed = seed; Size = Some size } model
    |> Diagnostic.orFail

/// Checks that the spoiled text, read with these tolerances, is the clean document. Gives the tolerances that it
/// needed.
let private expectRestored model kind (kinds: Tolerance list) (clean: Instance) (text: string) =
    let report = Instance.validate (read model kind kinds text)
    Expect.isEmpty report.Errors $"{report}\n{text}"
    Expect.equal (Document.toJson report.Instance) (Document.toJson clean) text
    let needed = report.Tolerated |> List.map _.Kind
    Expect.equal (report.Diagnostics |> List.map _.Code) [ for _ in needed -> "tolerated" ] "one warning a kind"
    Expect.isEmpty (List.except kinds needed) "only what was asked for is tolerated"
    needed

/// Gives the kinds that the spoiled documents needed, so that a test can tell that it met each.
let private spoilAndRead (model: Model) (kinds: Tolerance list) (seeds: int) (size: int) =
    [
        for seed in 1..seeds do
            let original = sample DocumentType.Config seed size model
            for format, spoil in [ DataFormat.Json, Spoiling.json; DataFormat.Xml, Spoiling.xml ] do
                let plain = Document.print format false original
                let clean = read model DocumentType.Config [] plain
                Expect.isEmpty
                    (expectRestored model DocumentType.Config Tolerance.all clean plain)
                    "a valid document needs none"
                if Instance.count clean > 0 then
                    let text = spoil (SeededRandom(int64 seed)) kinds original
                    let needed = expectRestored model DocumentType.Config kinds clean text
                    let strict = Instance.validate (read model DocumentType.Config [] text)
                    Expect.equal
                        strict.Diagnostics.IsEmpty
                        needed.IsEmpty
                        "strict reading says something of all that is tolerated"
                    yield! needed
    ]
    |> List.distinct
    |> List.sort

let private ofDocuments = [ Tolerance.Unknown; Tolerance.Spelling; Tolerance.Names; Tolerance.KeyOrder ]

/// A module as its author meant it and as it was published: «kind:meant¦published».
let private template =
    """module site { yang-version 1.1; namespace "urn:site"; prefix s;
      import kinds { prefix k; }
      list port { key name; min-elements 2;
        leaf name { type string { pattern '«anchors:[a-z]{1,3}[0-9]|lo¦^[a-z]{1,3}[0-9]$|^lo$»'; } }
        leaf address { type union { type uint8; type string { pattern '«anchors:[0-9a-f]+:¦(^[0-9a-f]+:$)»'; } } }
        leaf tagged { type boolean; }
        leaf untagged-vlan { when "«boolean-leaves:../tagged = 'false'¦../tagged = false()»"; type uint8; }
        leaf tag { when "«boolean-leaves:../tagged = 'true'¦true() = ../tagged»"; type uint8; mandatory true; }
        leaf mode { type enumeration { enum routed; enum bridged; } }
        leaf metric { must "«absent-nodes:not(../mode = 'bridged')¦../mode != 'bridged'»"; type uint8; }
        container peer { «absent-nodes:¦must 'host';» leaf host { type string; } }
        leaf family { type identityref { base k:family; } }
        leaf hop-limit { when "«names:../family = 'k:v6'¦../family = 'v6'»"; type uint8; }
        leaf label { must "«names:derived-from(../family, 'k:family')¦derived-from(../family, 's:family')»"; type uint8; }
        leaf belt { status obsolete; «obsolete:¦mandatory true;» type uint8; }
        leaf medium { config false; type string; }
        leaf duplex { «state-conditions:¦when "../medium = 'copper'";» type boolean; }
      } }"""

let private site (published: Tolerance list) =
    let choose (found: Match) =
        let isPublished = published |> List.exists (fun kind -> kind.ToString() = found.Groups[1].Value)
        found.Groups[(if isPublished then 3 else 2)].Value
    let kinds =
        "module kinds { namespace 'urn:kinds'; prefix k; identity family; identity v4 { base family; } identity v6 { base family; } }"
    Model.fromTexts LoadOptions.Default [ Regex.Replace(template, "«([a-z-]+):(.*?)¦(.*?)»", choose); kinds ]
    |> Diagnostic.orFail

let private ofModules = Tolerance.Names :: List.except ofDocuments Tolerance.all

let private published =
    [
        "SR Linux",
        "srlinux",
        [
            "srl_nokia-interfaces"
            "srl_nokia-interfaces-vlans"
            "srl_nokia-network-instance"
            "srl_nokia-common"
        ]
        "Junos", "junos", [ "junos-conf-root"; "junos-conf-interfaces"; "junos-conf-snmp"; "junos-conf-policy-options" ]
        "OpenConfig",
        "openconfig",
        [
            "openconfig-interfaces"
            "openconfig-if-ip"
            "openconfig-if-ethernet"
            "openconfig-vlan"
            "iana-if-type"
        ]
    ]

[<Tests>]
let tests =
    testList
        "spoiled samples"
        [
            for kinds in ofDocuments :: List.map List.singleton ofDocuments do
                test $"""documents with faults of the kinds {String.concat "," (List.map string kinds)}""" {
                    Expect.equal (spoilAndRead Own.model kinds 40 60) kinds "each kind was met"
                }
            for kinds in ofModules :: List.map List.singleton ofModules do
                test $"""modules with faults of the kinds {String.concat "," (List.map string kinds)}""" {
                    let meant, actual = site [], site kinds
                    let needed =
                        [
                            for seed in 1..40 do
                                let clean = sample DocumentType.Config seed 25 meant
                                let text =
                                    Document.print (if seed % 2 = 0 then DataFormat.Json else DataFormat.Xml) true clean
                                let needed = expectRestored actual DocumentType.Config kinds clean text
                                let strict = Instance.validate (read actual DocumentType.Config [] text)
                                Expect.equal strict.IsValid needed.IsEmpty text
                                for error in (if kinds.Length = 1 then strict.Errors else []) do
                                    Expect.contains
                                        [ for remedy in Diagnostic.remedies error -> remedy.Kind, remedy.Arguments ]
                                        (RemedyKind.Tolerate, [ string kinds.Head ])
                                        (string error)
                                yield! needed
                        ]
                    Expect.equal (List.sort (List.distinct needed)) kinds "each kind was met"
                }
            for vendor, set, modules in published do
                test $"samples of {vendor} with all those faults of documents at once" {
                    if not (Directory.Exists Corpus.folder) then
                        skiptest "../shared is not there"
                    let source =
                        ModuleSource.folders [ for name in [ set; "ietf" ] -> Path.Combine(Corpus.folder, name) ]
                    let model =
                        Model.fromModules { LoadOptions.Default with Source = source; Lenient = true } modules
                        |> Diagnostic.orFail
                    Expect.equal (spoilAndRead model ofDocuments 4 400) ofDocuments "each kind was met"
                }
        ]
