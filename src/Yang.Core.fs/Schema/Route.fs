namespace Yang.Core

open System
open System.Text

/// Which instance of a schema node a step means.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Selector =
    /// The one instance, or a list or leaf-list as a whole.
    | Whole
    /// A list entry by its keys, or a leaf-list entry by its value.
    | Keys of Scalar[]
    /// An entry by its index from 0.
    | Index of int

[<Struct; NoEquality; NoComparison>]
type internal RouteStep = { Node: SchemaNode; Selector: Selector }

/// Writes routes.
module internal RouteText =
    /// Prints steps as an instance identifier. `name` gives the text of a node's name, and `value` that of a key.
    let predicated (name: SchemaNode -> string) (value: Scalar -> string) (steps: RouteStep[]) : string =
        let output = StringBuilder(32 * steps.Length)
        for step in steps do
            output.Append('/').Append(name step.Node) |> ignore
            match step.Selector with
            | Selector.Whole -> ()
            | Selector.Index index -> output.Append('[').Append(index + 1).Append ']' |> ignore
            | Selector.Keys values ->
                for index in 0 .. values.Length - 1 do
                    let key = if step.Node.Kind.IsLeafList then "." else name step.Node.Keys[index]
                    output.Append('[').Append(key).Append('=').Append(XPathPrinter.literal (value values[index])).Append
                        ']'
                    |> ignore
        if steps.Length = 0 then "/" else output.ToString()

    /// The instance identifier of RFC 7951. A key with both kinds of quote comes out as a call of concat().
    let json (steps: RouteStep[]) : string = predicated _.MemberName _.Text steps

    /// The RESTCONF resource identifier. It fails for an entry that is selected by position.
    let resource (steps: RouteStep[]) : Result<string, Problem> =
        let segment (step: RouteStep) =
            match step.Selector with
            | Selector.Whole -> step.Node.MemberName
            | Selector.Keys values ->
                step.Node.MemberName
                + "="
                + String.Join(',', values |> Array.map (fun value -> Uri.EscapeDataString value.Text))
            | Selector.Index _ ->
                Problem.error
                    ErrorCodes.InvalidRoute
                    $"an entry of '{step.Node.Name}' that is known only by its position has no resource identifier"
                |> Problem.on (json steps)
                |> Problem.refuse
        Problem.attempt (fun () -> "/" + String.Join('/', Array.map segment steps))

/// The path to an instance: schema nodes, with keys for list entries.
[<Sealed>]
type Route internal (steps: RouteStep[]) =
    let text = lazy RouteText.json steps
    member internal _.Steps: RouteStep[] = steps
    /// The number of steps.
    member _.Length: int = steps.Length
    /// The schema node at the end; none for the empty route.
    member _.Target: SchemaNode option = Array.tryLast steps |> Option.map _.Node

    /// Routes are equal if their instance identifiers are.
    override _.Equals(other: objnull) : bool =
        match other with
        | :? Route as route -> route.ToString() = text.Value
        | _ -> false

    override _.GetHashCode() : int = text.Value.GetHashCode()
    /// The instance identifier as RFC 7951 writes it.
    override _.ToString() : string = text.Value

    interface IInstanceIdentifier
