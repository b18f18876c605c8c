namespace Yang.Core

open System

/// A namespace as far as it is known. XML names one by its URI and JSON by its module, and both are certain only for a
/// module of the model.
[<Sealed>]
type internal Namespace(uri: string, moduleName: string option, prefix: string) =
    /// Empty for no namespace, and for a prefix that XML did not declare.
    member _.Uri: string = uri
    /// None for a URI that no module of the model has.
    member _.Module: string option = moduleName
    /// The prefix that XML output prefers.
    member _.Prefix: string = prefix
    /// What it compares by, in either encoding and in any load of the same modules.
    member val Key: string = defaultArg moduleName ("{" + uri + "}")

module internal Namespaces =
    /// Begins the URI that stands in for that of a module which the model lacks. The module's name follows.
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

    /// The namespace that XML gives this URI and prefix.
    let ofUri (set: ModuleSet) (uri: string) (prefix: string) : Namespace =
        let name = if uri.StartsWith(StandIn, StringComparison.Ordinal) then uri.Substring StandIn.Length else ""
        match set.WithNamespace uri, builtins |> List.tryFind (fun one -> one.Uri = uri) with
        | Some owner, _ -> ofModule owner
        | None, Some builtin -> builtin
        | None, None when Names.isIdentifier name && (set.Named name).IsNone -> Namespace(uri, Some name, name)
        | None, None -> Namespace(uri, None, prefix)

    /// The namespace that JSON gives this module's name.
    let ofName (set: ModuleSet) (name: string) : Namespace =
        match set.Named name with
        | Some owner -> ofModule owner
        | None ->
            builtins
            |> List.tryFind (fun one -> one.Module = Some name)
            |> Option.defaultWith (fun () -> Namespace(StandIn + name, Some name, name))
