/// Default values against their types and nodes (RFC 7950 sections 7.3.4, 7.6.1 and 7.7.2).
module internal Yang.Core.Defaults

let rec private needsSchema (dataType: DataType) : bool =
    dataType.IsUnbound
    || dataType.Builtin.IsInstanceIdentifier
    || List.exists needsSchema dataType.Members

let private isConditional (value: Scalar) : bool =
    let dataType = value.Branch.Type
    let names = if dataType.Builtin.IsBits then Names.words value.Text else [| value.Text |]
    dataType.Items.Length > 0
    && names |> Array.exists (fun name -> dataType.Item name |> Option.exists _.IsConditional)

/// `blame` is where a fault is reported: the default itself, or the type that excludes an inherited one.
let private parse
    (set: ModuleSet)
    (root: SchemaNode)
    (via: Statement list)
    (dataType: DataType)
    (blame: Statement)
    (statement: Statement)
    : Scalar option =
    let naming = Routes.prefixNaming set root (Scopes.tryPrefix (set.Of statement))
    let value = ValueFaults.parse naming Form.Default dataType statement.Arg
    let refuse (cause: string) hint =
        let which = if Lookup.same blame statement then "the default" else "the inherited default"
        let problem = Problem.error Codes.InvalidDefault $"{which} {Names.quote statement.Arg} is not valid: {cause}"
        set.Log.Tolerate(Statements.locate blame (Problem.hint hint problem), "the default is ignored", via)
        None
    match Scalars.problemOf value with
    // An identity that a feature takes out is no fault of the module.
    | Some _ when
        ValueParser.findIdentity naming statement.Arg
        |> Option.exists (fun identity -> not identity.IsEnabled)
        ->
        None
    | Some problem -> refuse problem.Message problem.Hint
    | None when isConditional value -> refuse "it depends on an if-feature" None
    | None -> Some value

let checkTypedef (set: ModuleSet) (types: TypeResolver) (root: SchemaNode) (typedef: Statement) : unit =
    let dataType = types.OfTypedef typedef
    match Statements.find Keyword.Default typedef, Statements.find Keyword.Type typedef, dataType.DefaultStatement with
    | _ when needsSchema dataType -> ()
    | Some own, _, _ -> parse set root [] dataType own own |> ignore
    | None, Some restricted, Some inherited when restricted.Children.Length > 0 ->
        parse set root [] dataType restricted inherited |> ignore
    | _ -> ()

/// `placed` is false inside a grouping that nothing uses.
let bind (set: ModuleSet) (root: SchemaNode) (placed: bool) (leaf: SchemaNode) : unit =
    let tolerate (at: Statement) message =
        set.Log.Tolerate(at, Codes.InvalidDefault, message, "the default is ignored", leaf.Via)
    let mandatory = leaf.Required || leaf.Sequencing.Least > 0L
    let parseAll =
        List.choose (fun (blame, statement) ->
            parse set root leaf.Via leaf.DataType blame statement |> Option.map (fun value -> statement, value))
    let values =
        match Statements.allIn Keyword.Default leaf.Properties, leaf.DataType.DefaultStatement with
        | first :: _, _ when mandatory && not leaf.IsKey ->
            tolerate first $"the mandatory {Nodes.describe leaf} cannot have a default"
            []
        | _ when not placed && needsSchema leaf.DataType -> []
        | [], Some inherited when
            not mandatory && not leaf.IsKey && (leaf.Kind.IsLeaf || set.Of(Nodes.site leaf).IsYang11)
            ->
            let restricted = leaf.Property Keyword.Type |> Option.filter (fun one -> one.Children.Length > 0)
            parseAll [ defaultArg restricted inherited, inherited ]
        | own, _ -> parseAll (List.zip own own)
    let distinct = if leaf.IsConfig && placed then values |> List.distinctBy (fun (_, value) -> value.Text) else values
    for statement, _ in values do
        if not (distinct |> List.exists (fst >> Lookup.same statement)) then
            tolerate statement $"the default {Names.quote statement.Arg} is given twice"
    if int64 distinct.Length > leaf.Sequencing.Most then
        tolerate (fst distinct.Head) $"{Nodes.describe leaf} has more defaults than its max-elements allows"
    elif not leaf.IsKey then
        leaf.Defaults <- distinct |> List.map snd |> Array.ofList
