/// Binds the path of an access rule, a node-instance-identifier, to a model. A path that cannot be understood is
/// refused, since a deny rule that matched nothing would permit what it is meant to deny.
module internal Yang.Core.RulePaths

open System

/// A path as its document wrote it, to be bound to `Model`. The rules may be a document of another model, which did not
/// know the path's modules or the types of its keys, so what that model made of the text is not used.
[<NoEquality; NoComparison>]
type private RulePath = { Model: Model; User: string; Leaf: Instance; Source: XPathSource }

let private refuse (path: RulePath) (cause: string) : 'T =
    Zipper.refuse
        ErrorCodes.InvalidRoute
        path.Leaf
        $"the rule's path {Names.quote (path.Source.Written.Trim())} {cause}"

let private declaredUri (path: RulePath) (prefix: string) : string option =
    path.Source.Declarations |> List.tryFind (fst >> (=) prefix) |> Option.map snd

/// The module that a prefix stands for. Devices also write a module's name as an XML prefix without declaring it.
let private tryModule (path: RulePath) (prefix: string) : YangModule option =
    match declaredUri path prefix with
    | Some uri -> (Namespaces.ofUri path.Model.Set uri prefix).Module |> Option.bind path.Model.Set.Named
    | None -> path.Model.Set.Named prefix

/// Refuses a prefix that has no meaning. One for a module that the model lacks has a meaning, and matches nothing.
let private checkPrefix (path: RulePath) (prefix: string) : unit =
    let mayBeModuleName = path.Source.IsJson && not (path.Model.Modules |> List.exists (fun one -> one.Prefix = prefix))
    if (declaredUri path prefix).IsNone && (tryModule path prefix).IsNone && not mayBeModuleName then
        refuse path $"has the prefix '{prefix}', which is neither declared nor a module's name"

/// The member that a step names. A name without a prefix is in its parent's module.
let private findMember
    (path: RulePath)
    (parent: SchemaNode)
    (prefix: string option)
    (name: string)
    : SchemaNode option =
    Option.iter (checkPrefix path) prefix
    let owner, namesakes = prefix |> Option.fold (fun _ -> tryModule path) parent.Module, parent.MembersNamed name
    match namesakes |> Array.tryFind (fun node -> owner |> Option.exists (Lookup.same node.Owner)) with
    | _ when prefix.IsNone && parent.Kind.IsRoot -> refuse path "must begin with a name that has a prefix"
    | None when prefix.IsNone && namesakes.Length > 0 ->
        refuse path $"needs a prefix on '{name}', which is in the module '{namesakes[0].Owner.Name}'"
    | found -> found

/// The values of the key that a text can mean. A path does not say which member of a union it means, so there is one
/// for each member that accepts the text. An XML path may also hold a value in its JSON form.
let private valuesOf (path: RulePath) (key: SchemaNode) (text: string) : Scalar list =
    let model = path.Model
    let json = model.JsonContext key
    let xml =
        Routes.prefixContext model.Set model.Schema (fun prefix ->
            if prefix = "" then key.Module else tryModule path prefix)
    xml.Declared <- declaredUri path
    [
        for memberType in key.DataType.MemberTypes do
            let read (valueContext: ValueContext) =
                match ValueParser.tryMemberType valueContext Form.Lexical memberType (text.AsSpan()) with
                | null -> []
                | value -> [ value ]
            match (if path.Source.IsJson then [] else read xml) with
            | [] -> yield! read json
            | values -> yield! values @ (if memberType.IsXPath then read json else [])
    ]

/// Like `valuesOf`, for a literal of the path. It is refused if no key can have it, unless that is because it names
/// something in a module that the model does not implement.
let private valuesOfLiteral (path: RulePath) (key: SchemaNode) (text: string) : Scalar list =
    let isNotImplemented (prefix: string) =
        match tryModule path prefix with
        | Some owner -> not owner.IsImplemented
        | None -> (declaredUri path prefix).IsSome
    match valuesOf path key text with
    | [] when not (List.exists isNotImplemented (Prefixes.possibleIn text)) ->
        refuse path $"compares the key '{key.Name}' with {Names.quote text}, which is not a value of its type"
    | values ->
        for value in values do
            match value.Data with
            | :? XPathText as xpath ->
                for space in xpath.Namespaces do
                    if (space.Uri = "" || Namespaces.isStandIn space) && xpath.Source.IsJson = path.Source.IsJson then
                        checkPrefix path space.Prefix
            | _ -> ()
        values

/// The step with one more predicate: a position, or a test of a key.
let private restrict (path: RulePath) (step: PathStep) (predicate: XPathExpr) : PathStep =
    let keyed (index: int) (key: SchemaNode) (operand: XPathExpr) =
        let values =
            match operand with
            | XPathExpr.Literal text -> valuesOfLiteral path key text
            | XPathExpr.Number _ -> valuesOfLiteral path key (XPathPrinter.print operand)
            | XPathExpr.Variable "USER" -> valuesOf path key path.User
            | _ -> refuse path "may compare a key only with a literal or $USER"
        { step with Keys = (index, values) :: step.Keys }
    match predicate with
    | XPathExpr.Number position when step.Node.HasEntries ->
        if position < 1.0 || position > float Int32.MaxValue || not (Double.IsInteger position) then
            refuse path "has a position that no entry can have"
        { step with Index = Some(int position - 1) }
    | XPathExpr.Binary(XPathOperator.Equal, XPathExpr.Path(XPathStart.Context, [ { Predicates = [] } as only ]), operand) ->
        match only.Axis, only.Test with
        | XPathAxis.Self, _ when step.Node.Kind.IsLeafList -> keyed 0 step.Node operand
        | XPathAxis.Child, XPathTest.Name(prefix, name) ->
            match findMember path step.Node prefix name with
            | Some key when key.IsKey -> keyed (Array.IndexOf(step.Node.Keys, key)) key operand
            | _ -> refuse path $"tests '{name}', which is not a key of '{step.Node.Name}'"
        | _ -> refuse path "has a predicate that is not on a key"
    | _ -> refuse path "has a predicate that is not on a key"

/// The steps of the path in `leaf`. None if it names a node that the model lacks, and so matches nothing.
let bind (model: Model) (user: string) (leaf: Instance) : PathStep list option =
    let value = leaf.Datum :?> Scalar
    let source =
        match value.Data with
        | :? XPathText as xpath -> xpath.Source
        | _ -> { Written = value.Text; IsJson = true; Declarations = [] }
    let path = { Model = model; User = user; Leaf = leaf; Source = source }
    let rec below (parent: SchemaNode) (steps: XPathStep list) =
        match steps with
        | [] -> Some []
        | { Axis = XPathAxis.Child; Test = XPathTest.Name(prefix, name); Predicates = predicates } :: rest ->
            findMember path parent prefix name
            |> Option.bind (fun node ->
                let step = List.fold (restrict path) { Node = node; Keys = []; Index = None } predicates
                below node rest |> Option.map (fun later -> step :: later))
        | _ -> refuse path "may only name nodes, one below the other"
    match XPathParser.parse model.Limits source.Written with
    | Ok(XPathExpr.Path(XPathStart.Root, steps)) -> below model.Schema steps
    | Ok _ -> refuse path "is not an absolute path"
    | Error problem -> refuse path ("is wrong: " + problem.Message)
