namespace Yang.Core

open System

/// The namespace of a name in data. XML identifies it by URI and JSON by module name. For a module that the model
/// lacks, only one of the two is known.
[<Sealed>]
type internal Namespace(uri: string, moduleName: string option, prefix: string) =
    /// Empty for no namespace, and for a prefix that XML did not declare.
    member _.Uri: string = uri
    /// The module's name. It is none for a URI that no module of the model has.
    member _.Module: string option = moduleName
    /// The prefix that XML output prefers.
    member _.Prefix: string = prefix
    /// The text by which namespaces compare. It is the same in both encodings, and in every load of the same modules.
    member val Key: string = defaultArg moduleName ("{" + uri + "}")

module internal Namespaces =
    /// The start of the URI that is made up for a module that the model lacks. The module's name follows.
    [<Literal>]
    let private StandIn: string = "urn:yang:module:"

    /// The namespaces of NETCONF's own elements and attributes, which are known without their modules.
    let private builtins: Namespace list =
        [
            Namespace(XmlText.Netconf, Some "ietf-netconf", "nc")
            Namespace(XmlText.Yang, Some "yang", "yang")
        ]

    let none: Namespace = Namespace("", None, "")

    let ofModule (owner: YangModule) : Namespace =
        Namespace(owner.Primary.Namespace, Some owner.Primary.Name, owner.Primary.Prefix)

    let isStandIn (space: Namespace) : bool = space.Uri.StartsWith(StandIn, StringComparison.Ordinal)

    /// The namespace for a URI and prefix in XML.
    let ofUri (set: ModuleSet) (uri: string) (prefix: string) : Namespace =
        let name = if uri.StartsWith(StandIn, StringComparison.Ordinal) then uri.Substring StandIn.Length else ""
        match set.WithNamespace uri, builtins |> List.tryFind (fun one -> one.Uri = uri) with
        | Some owner, _ -> ofModule owner
        | None, Some builtin -> builtin
        | None, None when Names.isIdentifier name && (set.Named name).IsNone -> Namespace(uri, Some name, name)
        | None, None -> Namespace(uri, None, prefix)

    /// The namespace for a module name in JSON.
    let ofName (set: ModuleSet) (name: string) : Namespace =
        match set.Named name with
        | Some owner -> ofModule owner
        | None ->
            builtins
            |> List.tryFind (fun one -> one.Module = Some name)
            |> Option.defaultWith (fun () -> Namespace(StandIn + name, Some name, name))
