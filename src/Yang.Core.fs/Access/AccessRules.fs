namespace Yang.Core

open System

/// Reads the data of ietf-netconf-acm.
module internal AccessRules =
    [<Literal>]
    let private Top: string = "ietf-netconf-acm:nacm"

    let private every: AccessOperation list =
        [
            AccessOperation.Create
            AccessOperation.Read
            AccessOperation.Update
            AccessOperation.Delete
            AccessOperation.Exec
        ]

    let private child (name: string) (parent: Instance) : Instance option =
        if parent.Datum :? ObjectValue then
            Zipper.allowedIn parent.DocumentType (Routes.byMemberName parent.Schema name)
            |> Option.bind (fun node -> Zipper.tryChild node parent)
        else
            None

    let private text (leaf: Instance) : string option =
        match leaf.Datum with
        | :? Scalar as value -> Some value.Text
        | _ -> None

    let private textOf (name: string) (parent: Instance) : string option = child name parent |> Option.bind text

    let private entries (name: string) (parent: Instance) : Instance list =
        child name parent |> Option.fold (fun _ list -> List.ofSeq (Zipper.children list)) []

    let private texts (name: string) (parent: Instance) : string list = entries name parent |> List.choose text

    let private ruleOf (model: Model) (user: string) (list: Instance) (rule: Instance) : AccessRule option =
        let operations = defaultArg (textOf "access-operations" rule) "*" |> Names.words
        match textOf "rpc-name" rule, textOf "notification-name" rule, child "path" rule with
        | Some name, _, _ -> Some(RuleType.Operation name)
        | _, Some name, _ -> Some(RuleType.Notification name)
        | _, _, Some path -> RulePaths.bind model user path |> Option.map RuleType.Data
        | _ -> Some RuleType.Any
        |> Option.map (fun ruleType ->
            {
                List = defaultArg (textOf "name" list) ""
                Name = defaultArg (textOf "name" rule) ""
                Module = defaultArg (textOf "module-name" rule) "*"
                Type = ruleType
                Operations =
                    every
                    |> List.filter (fun one -> operations = [| "*" |] || Array.contains (one.ToString()) operations)
                Permits = textOf "action" rule = Some "permit"
            })

    /// The policy of a recovery session, in which access control is disabled.
    let unrestricted (model: Model) : AccessPolicy =
        {
            Model = model
            User = ""
            IsEnabled = false
            Groups = []
            Rules = []
            Reads = true
            Writes = false
            Executes = true
        }

    let private ofContainer (defaults: AccessPolicy) (external: string list) (nacm: Instance) : AccessPolicy =
        let groups =
            [
                for all in Option.toList (child "groups" nacm) do
                    for group in entries "group" all do
                        if List.contains defaults.User (texts "user-name" group) then
                            yield! Option.toList (textOf "name" group)
                if textOf "enable-external-groups" nacm <> Some "false" then
                    yield! external
            ]
            |> List.distinct
        let isOurs (group: string) = not groups.IsEmpty && (group = "*" || List.contains group groups)
        let permits (name: string) (otherwise: bool) = textOf name nacm |> Option.fold (fun _ -> (=) "permit") otherwise
        { defaults with
            IsEnabled = textOf "enable-nacm" nacm <> Some "false"
            Groups = groups
            Rules =
                [
                    for list in entries "rule-list" nacm do
                        if List.exists isOurs (texts "group" list) then
                            yield! entries "rule" list |> List.choose (ruleOf defaults.Model defaults.User list)
                ]
            Reads = permits "read-default" defaults.Reads
            Writes = permits "write-default" defaults.Writes
            Executes = permits "exec-default" defaults.Executes
        }

    /// The policy for a user, from the `nacm` container of a document. `external` are the groups that the transport
    /// reports. An invalid rule is an error, since skipping it could permit what it denies.
    let read
        (model: Model)
        (user: string)
        (external: string list)
        (rules: Instance)
        : Result<AccessPolicy, Problem list> =
        let root = Zipper.top rules
        let defaults = { unrestricted model with User = user; IsEnabled = true; Groups = external }
        let errorsIn (kind: DocumentType) (focus: Instance) =
            (Reports.validate kind Threading.CancellationToken.None focus).ErrorProblems
        let isMisspelt (node: SchemaNode) = FollowOnFaults.hasMisspellingOf node root.Datum
        match Routes.byMemberName root.Schema Top, child Top root with
        | [||], _ ->
            Error
                [
                    Problem.error
                        ErrorCodes.ModuleNotFound
                        "the model of the access rules does not implement ietf-netconf-acm"
                ]
        | nodes, None when Array.exists isMisspelt nodes -> Error(errorsIn root.DocumentType root)
        | _, None -> Ok defaults
        | _, Some nacm ->
            match errorsIn DocumentType.Get nacm with
            | [] -> Problem.guard (fun () -> ofContainer defaults external nacm)
            | errors -> Error errors
