/// Checks every statement of a module where it is written, whether or not anything uses it.
module internal Yang.Core.Definitions

/// Reports the faults of a use of an extension, and says whether its body is YANG.
let private checkExtension (set: ModuleSet) (statement: Statement) : bool =
    let argumentFits (definition: Statement) =
        let wanted = Statements.mentions Keyword.Argument definition
        if wanted <> statement.HasArgument then
            let verb = if wanted then "needs an" else "takes no"
            set.Log.Recover(
                statement,
                ErrorCodes.InvalidExtension,
                $"the extension '{statement.Word}' {verb} argument",
                "the statement is accepted as written"
            )
        match Statements.find Keyword.Argument definition, Yin.spellingOf statement with
        | Some argument, Some spelling when
            spelling <> (argument.Arg, Statements.argument Keyword.YinElement argument = Some "true")
            ->
            let form = if Statements.argument Keyword.YinElement argument = Some "true" then "element" else "attribute"
            set.Log.Error(
                statement,
                ErrorCodes.InvalidExtension,
                $"in YIN, the argument of '{statement.Word}' is the {form} '{argument.Arg}'"
            )
        | _ -> ()
        wanted = statement.HasArgument
    Scopes.find set Keyword.Extension statement statement.Word |> Option.exists argumentFits
    && match
        GrammarCheck.schemaExtensions
        |> List.tryFind (fun (name, _) -> Scopes.isExtension set name.Module name.Name statement)
       with
       | None -> false
       | Some _ when not (isNull (nonNull statement.ParentOrNull).ParentOrNull) ->
           set.Log.Warn(
               statement,
               ErrorCodes.InvalidExtension,
               $"'{statement.Word}' has a meaning only at the top level of a module, and is ignored here"
           )
           false
       | Some _ -> true

/// Checks a statement and its descendants, and gives the typedefs and groupings among them.
let check (types: TypeResolver) (top: Statement) : Statement[] =
    let set = types.Modules
    let found = ResizeArray()
    let rec visit (statement: Statement) =
        if not statement.Rejected && (statement.Kind <> Keyword.Prefixed || checkExtension set statement) then
            match statement.Kind with
            | Keyword.Type -> TypeResolver.ofType types statement |> ignore
            | Keyword.Typedef
            | Keyword.Grouping ->
                Scopes.checkNested set statement
                found.Add statement
                if statement.Kind = Keyword.Typedef && Builtins.byName.ContainsKey statement.Arg then
                    set.Log.Error(
                        statement,
                        ErrorCodes.DuplicateName,
                        $"'{statement.Arg}' is a built-in type, and cannot be defined again"
                    )
            | Keyword.Uses -> Scopes.groupingOf set statement |> ignore
            | Keyword.IfFeature -> Features.holds set statement |> ignore
            | Keyword.Must
            | Keyword.When -> Expressions.ofStatement set statement |> ignore
            | Keyword.Augment
            | Keyword.Deviation
            | Keyword.Refine -> Scopes.schemaPath set statement statement.Arg |> ignore
            | _ -> ()
            for child in statement.Children do
                visit child
    visit top
    found.ToArray()

/// Checks all modules and submodules, and gives their typedefs and their groupings.
let checkAll (types: TypeResolver) : Statement[] * Statement[] =
    let files = types.Modules.All |> Seq.collect _.Parts |> Seq.map _.Statement |> Seq.distinct |> Array.ofSeq
    let typedefs, groupings =
        Cores.map (check types) files
        |> Array.concat
        |> Array.partition (fun one -> one.Kind = Keyword.Typedef)
    TypeResolver.checkChains types.Modules typedefs
    typedefs, groupings

/// The annotations that the implemented modules define (RFC 7952).
let annotations (types: TypeResolver) : Annotation list =
    let set = types.Modules
    [
        for main in set.All do
            let own =
                [
                    for part in main.Parts do
                        yield!
                            part.Statement.Children
                            |> Array.filter (Scopes.isExtension set "ietf-yang-metadata" "annotation")
                ]
            for name, statements in List.groupBy (fun (statement: Statement) -> statement.Arg) own do
                for again in statements.Tail do
                    set.Log.Error(
                        again,
                        ErrorCodes.DuplicateName,
                        $"the annotation '{name}' is already defined at {Statements.place statements.Head}"
                    )
                if main.IsImplemented && Features.allHold set statements.Head then
                    let dataType =
                        Statements.find Keyword.Type statements.Head
                        |> Option.fold (fun _ -> TypeResolver.ofType types) Builtins.unknown
                    Annotation(
                        { Module = main.Name; Name = name },
                        main.Namespace,
                        main.Prefix,
                        dataType,
                        Some statements.Head
                    )
    ]
