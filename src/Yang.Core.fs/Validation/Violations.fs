/// The errors for violated constraints, and the warnings for constraints that could not be checked.
module internal Yang.Core.Violations

let private oneLine (condition: Condition) : string = "\"" + String.concat " " (Names.words condition.Text) + "\""

let mustViolation (condition: Condition) : Problem =
    Problem.error ErrorCodes.MustViolation $"the condition must {oneLine condition} is false"
    |> ValueFaults.withOwnTexts condition.ErrorMessage condition.ErrorAppTag

let notChecked (condition: Condition) : Problem =
    Problem.warning ErrorCodes.NotChecked $"{condition.Statement.Value.Word} {oneLine condition}"

let referenceNotChecked (value: Scalar) : Problem =
    Problem.warning ErrorCodes.NotChecked $"the reference to {Names.quote value.Text}"

let whenFalse (node: SchemaNode) (condition: Condition) : Problem =
    Problem.error
        ErrorCodes.WhenFalse
        $"'{node.DataName}' is not allowed here, since its condition when {oneLine condition} is false"

let instanceRequired (node: SchemaNode) (value: Scalar) : Problem =
    let message, target =
        match value.MemberType.Leafref |> Option.map Nodes.referenceOf, value.Data with
        | Some reference, _ ->
            System.String.Concat(
                (if node.Defaults |> Array.exists (Lookup.same value) then "the default " else "")
                + Names.quote value.Text,
                " is not the value of any ",
                reference.Target.DataPath,
                " that the leafref's path selects"
            ),
            Some reference.Target
        | None, (:? Route as route) when node.IsConfig && not route.Target.Value.IsConfig ->
            $"configuration cannot refer to the state data {route}", None
        | None, _ -> $"the instance {value.Text} does not exist", None
    let outside = not node.Tree.IsDatastore && target |> Option.forall _.Tree.IsDatastore
    let problem = Problem.error ErrorCodes.InstanceRequired message
    if outside then
        Problem.advise
            [
                Words "the target is looked for in the datastore, given with "
                Hints.setting RemedyKind.GiveDatastore []
            ]
            problem
    else
        problem

let missingChoice (choice: SchemaNode) : Problem =
    Problem.error
        ErrorCodes.MissingChoice
        $"the mandatory choice '{choice.Name}' needs one of: {Names.commaList (Nodes.members choice |> Seq.map _.MemberName)}"

let tooFew (node: SchemaNode) (count: int) : Problem =
    let entries = if count = 1 then "1 entry" else $"{count} entries"
    Problem.error
        ErrorCodes.TooFewElements
        $"{Nodes.describe node} has {entries}, and needs at least {node.MinElements}"

let missing (node: SchemaNode) : Problem =
    let problem =
        if node.HasEntries then
            tooFew node 0
        else
            Problem.error ErrorCodes.MissingMandatory $"the mandatory {Nodes.describe node} is missing"
    if node.IsState then
        problem
        |> Problem.advise
            [
                Words "it is state data; if the document is only configuration, its type is config ("
                Hints.setting RemedyKind.ChangeDocumentType [ "config" ]
                Words ")"
            ]
    else
        problem

/// The error for an entry whose keys, or leaf-list value, an earlier entry has.
let repeated (node: SchemaNode) (keys: Scalar[]) : Problem =
    let texts = Names.commaList (keys |> Seq.map (fun key -> Names.quote key.Text))
    if node.Kind.IsLeafList then
        Problem.error ErrorCodes.DuplicateValue $"{Nodes.describe node} already has the value {texts}"
    else
        Problem.error ErrorCodes.NonUniqueKey $"{Nodes.describe node} already has an entry with the key {texts}"
