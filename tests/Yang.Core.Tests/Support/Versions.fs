/// Random documents, and random edits of them, for the properties of changes.
module Yang.Core.Tests.Versions

open System
open FsCheck.FSharp
open Yang.Core

/// YANG_RUNS multiplies the runs of these properties, for a longer search.
let runs (usual: int) =
    match Int32.TryParse(Environment.GetEnvironmentVariable "YANG_RUNS") with
    | true, factor -> usual * factor
    | _ -> usual

let seeds = Gen.choose (0, Int32.MaxValue - 1)
let pick (random: Random) (items: 'T seq) = Seq.item (random.Next(Seq.length items)) items

let metadata = moduleText "ietf-yang-metadata" "extension annotation { argument name; }"

/// A stand-in for ietf-netconf-acm, with only the nodes that the tests' rules use.
let accessControlModule =
    """module ietf-netconf-acm { yang-version 1.1; namespace "urn:ietf:params:xml:ns:yang:ietf-netconf-acm"; prefix nacm;
      extension default-deny-write; extension default-deny-all;
      typedef node-instance-identifier { type string; }
      typedef verdict { type enumeration { enum permit; enum deny; } }
      container nacm { nacm:default-deny-all;
        leaf enable-nacm { type boolean; } leaf enable-external-groups { type boolean; }
        leaf read-default { type verdict; } leaf write-default { type verdict; } leaf exec-default { type verdict; }
        container groups { list group { key name; leaf name { type string; } leaf-list user-name { type string; } } }
        list rule-list { key name; ordered-by user; leaf name { type string; } leaf-list group { type string; }
          list rule { key name; ordered-by user; leaf name { type string; } leaf module-name { type string; }
            leaf rpc-name { type string; } leaf notification-name { type string; } leaf path { type node-instance-identifier; }
            leaf access-operations { type string; } leaf action { type verdict; } } } } }"""

/// The model of the module `m` with this body, and with the annotations m:tag and m:rank.
let annotatedModel (body: string) =
    let annotations =
        "import ietf-yang-metadata { prefix md; } md:annotation tag { type string; } md:annotation rank { type uint8; }"
    Model.fromTexts LoadOptions.Default [ metadata; moduleText "m" (annotations + body) ] |> get

/// A value of one instance, with one case of each choice and distinct keys. Lists named `long...` span several chunks.
let rec instanceOf (scalar: Random -> SchemaNode -> Value) (random: Random) (node: SchemaNode) : Value =
    let rec members (parent: SchemaNode) =
        [
            for child in parent.Children do
                if child.Kind.IsChoice then
                    yield! members (pick random child.Children)
                elif SchemaNode.isKey child || random.Next 3 > 0 then
                    child.MemberName, memberOf scalar random child
        ]
    if node.Type.IsSome || node.Kind.IsAnydata then scalar random node else Value.Object(members node)

and memberOf (scalar: Random -> SchemaNode -> Value) (random: Random) (node: SchemaNode) : Value =
    let keysOf (entry: Value) =
        match entry with
        | Value.Object members ->
            members |> List.filter (fun (name, _) -> node.Keys |> Array.exists (fun key -> key.Name = name))
        | value -> [ "", value ]
    if node.HasEntries then
        let entries =
            List.init (random.Next(if node.Name.StartsWith "long" then 150 else 5)) (fun _ ->
                instanceOf scalar random node)
        Value.Array(if Checks.HasDistinctKeys node then List.distinctBy keysOf entries else entries)
    else
        instanceOf scalar random node

let document scalar kind (model: Model) (random: Random) =
    Document.empty model { ReadOptions.Default with Type = kind }
    |> Instance.update (instanceOf scalar random model.Schema)
    |> get

let rec anyNode (random: Random) (at: Instance) : Instance =
    if Instance.count at = 0 || random.Next 6 = 0 then
        at
    else
        anyNode random (pick random (Instance.children at))

/// The root after an edit of any kind, which need not leave it valid. `supply` gives an entry or a member's value.
let edit (supply: SchemaNode -> bool -> Value option) (random: Random) (root: Instance) : Instance =
    let at = anyNode random root
    let using node single change = supply node single |> Option.fold (fun _ value -> change value at) (Ok at)
    let members = at.Schema.Members |> Array.filter (fun node -> not node.IsMessage)
    match random.Next 8, at.Datum with
    | (0 | 1), _ when not at.Schema.Kind.IsRoot -> Instance.delete at
    | 2, _ when at.Index.IsSome -> Instance.moveTo (random.Next(Instance.count (get (Instance.up at)))) at
    | 3, _ when at.Index.IsSome -> using at.Schema true Instance.insertBefore
    | _, (:? ListValue) -> using at.Schema true Instance.append
    | _, (:? ObjectValue) when members.Length > 0 ->
        let node = pick random members
        using node false (Instance.put node.MemberName)
    | _ -> using at.Schema at.Index.IsSome Instance.update
    |> Result.defaultValue at
    |> Instance.top

/// Supplies the values that these documents have.
let donors (random: Random) (documents: Instance list) : SchemaNode -> bool -> Value option =
    let rec all (at: Instance) = Seq.append [ at ] (Seq.collect all (Instance.children at))
    let known =
        documents
        |> Seq.collect all
        |> Seq.groupBy (fun at -> at.Schema, at.Index.IsSome)
        |> Seq.map (fun (key, all) -> key, Array.ofSeq all)
        |> dict
    fun node single ->
        match known.TryGetValue((node, single)) with
        | true, found -> Some(Value.Json(Document.toJsonValue found[random.Next found.Length]))
        | _ -> None

let private samples (model: Model) = List.init 6 (fun seed -> Sample.config seed 150 model |> get)

let private published (folders: string list) (names: string list) =
    lazy
        (Model.fromModules (withSource (ModuleSource.folders (List.map shared folders))) names
         |> get
         |> samples)

/// Valid configurations of the switch and of published models.
let sampled: (string * Instance list Lazy) list =
    [
        "the switch", lazy (samples switchModel.Value)
        "IETF models",
        published
            [ "corpus/ietf" ]
            [
                "iana-if-type"
                "ietf-interfaces"
                "ietf-ip"
                "ietf-routing"
                "ietf-ipv4-unicast-routing"
                "ietf-access-control-list"
                "ietf-system"
                "ietf-netconf-acm"
                "ietf-key-chain"
            ]
        "OpenConfig models",
        published
            [ "corpus/ietf"; "corpus/openconfig" ]
            [
                "iana-if-type"
                "openconfig-interfaces"
                "openconfig-if-ip"
                "openconfig-if-ethernet"
                "openconfig-vlan"
                "openconfig-acl"
            ]
    ]
