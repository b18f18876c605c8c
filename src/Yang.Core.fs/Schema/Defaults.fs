/// Parses and checks default values (RFC 7950 sections 7.3.4, 7.6.1 and 7.7.2).
module internal Yang.Core.Defaults

/// Whether values of the type can be checked only at a place in the schema.
let rec private needsSchema (dataType: DataType) : bool =
    dataType.IsUnbound
    || dataType.Builtin.IsInstanceIdentifier
    || List.exists needsSchema dataType.Members

/// Whether the identity, enum or any of the bits has an if-feature, which a default may not (section 7.6.4).
let private isConditional (value: Scalar) : bool =
    let dataType = value.MemberType.Type
    match value.Data with
    | :? Identity as identity -> Statements.mentions Keyword.IfFeature identity.Statement
    | _ when dataType.Items.Length = 0 -> false
    | _ ->
        (if dataType.Builtin.IsBits then Names.words value.Text else [| value.Text |])
        |> Array.exists (fun name -> dataType.Item name |> Option.exists _.IsConditional)

let private valueOf (set: ModuleSet) (root: SchemaNode) (dataType: DataType) (statement: Statement) : Scalar =
    ValueFaults.parse
        (Routes.prefixContext set root (Scopes.tryPrefix (set.Of statement)))
        Form.Default
        dataType
        statement.Arg

/// Whether the default is an instance identifier into a module that is only imported, and so has no nodes here.
let private leavesModel (set: ModuleSet) (dataType: DataType) (statement: Statement) : bool =
    let isOutside segment =
        match segment with
        | RouteSyntax.Predicated(Some prefix, _, _) ->
            Scopes.tryPrefix (set.Of statement) prefix
            |> Option.exists (fun owner -> not owner.Primary.IsImplemented)
        | _ -> false
    dataType.MemberTypes |> Array.exists _.Builtin.IsInstanceIdentifier
    && RouteSyntax.instanceId statement.Arg |> Result.exists (List.exists isOutside)

/// Whether an inherited default is already invalid for the typedef that the type names. It is then reported only there.
let private failsInTypedef
    (set: ModuleSet)
    (types: TypeResolver)
    (root: SchemaNode)
    (dataType: DataType)
    (inherited: Statement)
    : bool =
    dataType.Typedef
    |> Option.map (TypeResolver.ofTypedef types)
    |> Option.exists (fun above -> not (needsSchema above) && (valueOf set root above inherited).IsBad)

/// Parses a `default`, and reports it if it is invalid. `blame` is the statement to report: the default itself, or the
/// `type` whose restriction excludes an inherited default.
let private parse
    (set: ModuleSet)
    (root: SchemaNode)
    (uses: unit -> Statement list)
    (dataType: DataType)
    (blame: Statement)
    (statement: Statement)
    : Scalar option =
    let value = valueOf set root dataType statement
    let refuse (cause: string) hint =
        let which = if Lookup.same blame statement then "the default" else "the inherited default"
        let problem =
            Problem.error ErrorCodes.InvalidDefault $"{which} {Names.quote statement.Arg} is not valid: {cause}"
        set.Log.Recover(Statements.locate blame { problem with Hint = hint }, "the default is ignored", uses ())
        None
    match Scalars.problemOf value with
    | Some _ when leavesModel set dataType statement -> None
    | Some problem -> refuse problem.Message problem.Hint
    | None when isConditional value -> refuse "it depends on an if-feature" None
    | None -> Some value

/// Checks a typedef's default, its own or one that it inherits and restricts, whether or not a leaf uses it.
let checkTypedef (types: TypeResolver) (root: SchemaNode) (typedef: Statement) : unit =
    let set = types.Modules
    let dataType = TypeResolver.ofTypedef types typedef
    match Statements.find Keyword.Default typedef, Statements.find Keyword.Type typedef, dataType.DefaultStatement with
    | _ when needsSchema dataType -> ()
    | Some own, _, _ -> parse set root (fun () -> []) dataType own own |> ignore
    | None, Some restricted, Some inherited when
        restricted.Children.Length > 0
        && not (failsInTypedef set types root (TypeResolver.ofType types restricted) inherited)
        ->
        parse set root (fun () -> []) dataType restricted inherited |> ignore
    | _ -> ()

/// The valid defaults of a leaf or leaf-list. `isUsed` is false inside a grouping that nothing uses.
let ofLeaf (types: TypeResolver) (isUsed: bool) (leaf: SchemaNode) : Scalar[] =
    let set, root = types.Modules, Nodes.root leaf
    let recover (at: Statement) message =
        set.Log.Recover(at, ErrorCodes.InvalidDefault, message, "the default is ignored", Nodes.usesOf leaf)
    let mandatory = leaf.IsMandatory || leaf.MinElements > 0L
    let parseAll =
        List.choose (fun (blame, statement) ->
            parse set root (fun () -> Nodes.usesOf leaf) leaf.DataType blame statement
            |> Option.map (fun value -> statement, value))
    let values =
        match Statements.allIn Keyword.Default leaf.Properties, leaf.DataType.DefaultStatement with
        | first :: _, _ when mandatory && not leaf.IsKey ->
            recover
                (Nodes.statementToBlame
                    first
                    (leaf.Property(if leaf.IsMandatory then Keyword.Mandatory else Keyword.MinElements)))
                $"the mandatory {Nodes.describe leaf} cannot have a default"
            []
        | _ when not isUsed && needsSchema leaf.DataType -> []
        | [], Some inherited when failsInTypedef set types root leaf.DataType inherited -> []
        | [], Some inherited when
            not mandatory && not leaf.IsKey && (leaf.Kind.IsLeaf || set.Of(Nodes.statementOf leaf).IsYang11)
            ->
            let restricted = leaf.Property Keyword.Type |> Option.filter (fun one -> one.Children.Length > 0)
            parseAll [ defaultArg restricted inherited, inherited ]
        | own, _ -> parseAll [ for one in own -> Nodes.statementToBlame one (leaf.Property Keyword.Type), one ]
    let distinct = if leaf.IsConfig && isUsed then values |> List.distinctBy (fun (_, value) -> value.Text) else values
    for statement, _ in values do
        if not (distinct |> List.exists (fst >> Lookup.same statement)) then
            recover statement $"the default {Names.quote statement.Arg} is given twice"
    if int64 distinct.Length > leaf.MaxElements then
        recover (fst distinct.Head) $"{Nodes.describe leaf} has more defaults than its max-elements allows"
        [||]
    elif leaf.IsKey then
        [||]
    else
        distinct |> List.map snd |> Array.ofList
