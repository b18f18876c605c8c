/// Finds the nodes that a path with wildcards stands for (the path conventions of gNMI).
module internal Yang.Core.GnmiSelection

open System.Collections.Generic

let private dataMembers (parent: SchemaNode) : SchemaNode[] = parent.Members |> Array.filter (_.IsMessage >> not)

/// The members that an element may mean, which must have the keys that it gives.
let private candidates (origin: string) (parent: SchemaNode) (element: GnmiElement) : SchemaNode[] =
    (if element.Name = GnmiPaths.Any then
         dataMembers parent
     else
         GnmiPaths.membersNamed origin parent element.Name)
    |> Array.filter (fun node -> (Array.choose (GnmiPaths.keyText element) node.Keys).Length = element.Keys.Length)

/// Whether the elements from an index on can match anything below a node. Nothing is worked out twice, since several
/// `...` would otherwise take exponential time.
let private matcher (path: GnmiPath) : SchemaNode -> int -> bool =
    let known = Dictionary<struct (SchemaNode * int), bool>()
    let rec fits (node: SchemaNode) (index: int) : bool =
        index = path.Elements.Length
        || Lookup.getOrAdd known (struct (node, index)) (fun () ->
            if path.Elements[index].Name = GnmiPaths.AnyLevels then
                fits node (index + 1) || dataMembers node |> Array.exists (fun inner -> fits inner index)
            else
                candidates path.Origin node path.Elements[index]
                |> Array.exists (fun inner -> fits inner (index + 1)))
    fits

/// Refuses a path that can match nothing in the model.
let check (model: Model) (tolerated: Tolerance list) (path: GnmiPath) : unit =
    let keys = Paths.keyContext model tolerated model.Schema
    let refuse (problem: Problem) = Problem.refuse (Problem.on (path.ToString()) problem)
    let follow (parent: SchemaNode) (element: GnmiElement) =
        match GnmiPaths.membersNamed path.Origin parent element.Name with
        | [| node |] when (candidates path.Origin parent element).Length = 0 ->
            GnmiPaths.refuse ErrorCodes.InvalidRoute path $"{Nodes.describe node} does not have the keys of {element}"
        | [| node |] ->
            for key in node.Keys do
                for text in GnmiPaths.keyText element key |> Option.filter ((<>) GnmiPaths.Any) |> Option.toList do
                    Problem.attempt (fun () -> Routes.keyValue keys key text) |> Result.defaultWith refuse |> ignore
            node
        | _ -> refuse (GnmiPaths.wrongName path.Origin parent element.Name)
    if path.Elements.Length > model.Limits.Nesting then
        GnmiPaths.refuse ErrorCodes.InvalidRoute path "the path has too many elements"
    let named =
        path.Elements
        |> Array.takeWhile (fun one -> one.Name <> GnmiPaths.Any && one.Name <> GnmiPaths.AnyLevels)
    if not (matcher path (Array.fold follow model.Schema named) named.Length) then
        refuse
            { Problem.error ErrorCodes.UnknownMember "no node of the model fits the path" with
                Code = ErrorCodes.InvalidRoute
            }

/// The nodes of a document that a checked path matches, none of them inside another. A path that ends at a list and
/// gives no key gives the whole list. With `implied`, defaults in use and non-presence containers need not be stored.
let select (implied: bool) (path: GnmiPath) (root: Instance) : Instance list =
    let fits, keys = matcher path, Paths.keyContext root.Model [] root.Model.Schema
    /// For each key, the value that is asked for. It is none if a text is no value of its key.
    let wantedKeys (node: SchemaNode) (element: GnmiElement) : Scalar option[] option =
        let parse (key: SchemaNode) =
            GnmiPaths.keyText element key
            |> Option.filter ((<>) GnmiPaths.Any)
            |> Option.map (Routes.keyValue keys key)
        Problem.attempt (fun () -> Array.map parse node.Keys) |> Result.toOption
    let isWanted (entry: Instance) (wanted: Scalar option[]) =
        Array.indexed wanted
        |> Array.forall (fun (index, value) ->
            Keys.at entry.Schema entry.Datum index
            |> Option.ofObj
            |> Option.exists (fun key -> Option.forall key.Same value))
    /// The indexes that may come next, since `...` also stands for no level at all.
    let rec closure (index: int) =
        if index < path.Elements.Length && path.Elements[index].Name = GnmiPaths.AnyLevels then
            index :: closure (index + 1)
        else
            [ index ]
    let rec below (at: Instance) (reached: int list) : Instance list =
        let indexes = List.collect closure reached |> List.distinct
        if List.contains path.Elements.Length indexes then
            [ at ]
        elif at.Datum :? ObjectValue then
            // Each move is a member, the keys that it asks for, and the index after it.
            [
                for index in indexes do
                    let element = path.Elements[index]
                    if element.Name = GnmiPaths.AnyLevels then
                        for node in dataMembers at.Schema -> node, Some [||], index
                    else
                        for node in candidates path.Origin at.Schema element -> node, wantedKeys node element, index + 1
            ]
            |> List.filter (fun (node, wanted, next) -> wanted.IsSome && fits node next)
            |> List.groupBy (fun (node, _, _) -> node)
            |> List.collect (fun (node, moves) ->
                (if implied then
                     ImpliedNodes.child node at
                 else
                     PathEdits.find [| { Node = node; Selector = Selector.Whole } |] at)
                |> Option.fold (fun _ found -> into found [ for _, wanted, next in moves -> wanted.Value, next ]) [])
        else
            []
    and into (found: Instance) (moves: (Scalar option[] * int) list) : Instance list =
        let takesAll (wanted: Scalar option[], next: int) =
            Array.forall Option.isNone wanted && List.contains path.Elements.Length (closure next)
        match found.Datum, moves with
        | _ when List.exists takesAll moves -> [ found ]
        | :? ListValue, _ when found.Schema.Keys.Length = 0 -> []
        | :? ListValue, [ wanted, next ] when wanted.Length > 0 && Array.forall Option.isSome wanted ->
            Zipper.select (Selector.Keys(Array.map Option.get wanted)) found
            |> Result.toList
            |> List.collect (fun entry -> below entry [ next ])
        | :? ListValue, _ ->
            [
                for entry in Zipper.children found do
                    yield! below entry (moves |> List.filter (fst >> isWanted entry) |> List.map snd)
            ]
        | _ -> below found (List.map snd moves)
    below (Zipper.atTime 0L root) [ 0 ]
