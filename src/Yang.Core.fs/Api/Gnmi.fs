namespace Yang.Core

open System.Collections.Generic

/// The paths and values of gNMI, bound to a model, for its clients and targets. A wrong path gives the error
/// `invalid-route`, whose tag is `unknown-element` if the model lacks one of its names.
[<RequireQualifiedAccess>]
module Gnmi =
    /// The path for a route. A name gets its module where it needs one, and with `qualifies` as in RFC 7951.
    let pathOf (origin: string) (qualifies: bool) (route: Route) : Result<GnmiPath, Diagnostic list> =
        Diagnostics.guard (fun () -> GnmiPaths.ofSteps origin qualifies route.Steps)

    /// Like `pathOf`, but refuses an entry whose key a target would take for a wildcard or for another value.
    let exactPathOf
        (model: Model)
        (origin: string)
        (qualifies: bool)
        (route: Route)
        : Result<GnmiPath, Diagnostic list> =
        Diagnostics.guard (fun () -> GnmiPaths.requireExact model route.Steps)
        |> Result.bind (fun () -> pathOf origin qualifies route)

    /// The route of a path without wildcards. The tolerated kinds apply to the values of its keys.
    let routeOf (model: Model) (tolerated: Tolerance list) (path: GnmiPath) : Result<Route, Diagnostic list> =
        Diagnostics.guard (fun () -> Route(GnmiPaths.bind model tolerated path))

    /// The path in a gNMI path string, which may have an origin and wildcards. No model is asked.
    let parsePath (text: string) : Result<GnmiPath, Diagnostic list> =
        RouteSyntax.gnmiPath text
        |> Result.mapError (Problem.on text)
        |> Diagnostics.ofResult
        |> Result.map (fun (origin, elements) ->
            GnmiPath(
                defaultArg origin "",
                [|
                    for name, keys in elements ->
                        GnmiElement(name, [| for key, text in keys -> KeyValuePair(key, text) |])
                |]
            ))

    /// The path, unless it can match nothing in the model.
    let checkPath (model: Model) (tolerated: Tolerance list) (path: GnmiPath) : Result<GnmiPath, Diagnostic list> =
        Diagnostics.guard (fun () ->
            GnmiSelection.check model tolerated path
            path)

    /// The nodes that a checked path matches, among them defaults in use and non-presence containers that are not
    /// stored. A path that ends at a list and gives no key gives the whole list.
    let select (path: GnmiPath) (document: Instance) : Instance list =
        GnmiSelection.select true path (Zipper.top document)

    /// The smallest nodes that an update can carry of a node: leaves, whole leaf-lists and lists without keys, anydata,
    /// and empty presence containers.
    let leaves (focus: Instance) : Instance seq = GnmiChanges.leaves focus

    /// The node's `json_ietf_val`. It is refused if JSON cannot carry the content.
    let toJson (focus: Instance) : Result<string, Diagnostic list> =
        Losses.check false focus
        |> Result.map (fun () -> GnmiValues.json focus.Schema (Encoder.currentValue focus))
        |> Diagnostics.ofResults

    /// The nodes to delete and then those to write, in order, to turn one version of a node into another. None is an
    /// absent node. To reorder a list, its entries are deleted and written again from the first that is out of place.
    let changes (before: Instance option) (after: Instance option) : Instance list * Instance list =
        GnmiChanges.between before after

    /// The `changes` of a diff. It is refused where `Diff.toEdit` is.
    let changesOf (diff: Diff) : Result<Instance list * Instance list, Diagnostic list> =
        Diff.toEdit diff |> Result.map (fun _ -> changes (Some diff.Before) (Some diff.After))

    /// The root of the document after a notification. The tolerances of the document apply, and validation reports
    /// whatever does not fit the model.
    let fold
        (prefix: GnmiPath)
        (isAtomic: bool)
        (deletes: GnmiPath[])
        (updates: GnmiUpdate[])
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        Diagnostics.guard (fun () -> GnmiFolding.apply prefix isAtomic deletes updates (Zipper.top document))

    /// The root of a configuration after a SetRequest, if the user may make it. The result is not validated.
    let set
        (access: AccessControl option)
        (deletes: GnmiPath list)
        (replaces: GnmiUpdate list)
        (updates: GnmiUpdate list)
        (document: Instance)
        : Result<Instance, Diagnostic list> =
        let settings = { ChangeOptions.Default with Access = access; Validate = false }.SettingsFor document.Model
        let isReadable (focus: Instance) =
            access |> Option.forall (fun user -> (DataResource.readable user focus).IsSome)
        GnmiSets.apply settings isReadable deletes replaces updates (Zipper.top document)
        |> Diagnostics.ofResults
