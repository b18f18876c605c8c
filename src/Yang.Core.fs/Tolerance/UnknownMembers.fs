/// The kind `unknown`: members, elements and annotations that the model lacks are left out.
module internal Yang.Core.UnknownMembers

/// Excuses the anomaly for an unknown member or annotation of `parent`, if the kind `unknown` is tolerated.
let excuse (allowances: Allowances) (parent: SchemaNode) (anomaly: Anomaly) : Anomaly =
    let excusable =
        if allowances.MayLeaveOut then
            Remarks.excusable allowances.Tolerated Tolerance.Unknown anomaly
        else
            anomaly
    // A misspelling normally suppresses the error that the intended member is missing. It must not if it is not
    // reported itself.
    if excusable.Excuse.Holds || allowances.Ignores(anomaly.Problem.Code, parent, anomaly.Name) then
        { excusable with Meant = -1 }
    else
        excusable

let private isUnknownMember (anomaly: Anomaly) : bool =
    anomaly.Problem.Code = Codes.UnknownMember
    && anomaly.Name <> ""
    && (anomaly.Excuse.Holds
        || anomaly.Excuse.IsWithheld
        || anomaly.Excuse = Excuse.Offered [ Tolerance.Unknown ])

/// Decides whether the unknown top-level members of a document are excused. They are not if it has no known member,
/// since a document of another model would then pass as an empty one.
let unlessAll (allowances: Allowances) (top: Datum) : Datum =
    let isLeft = Objects.membersOf top |> Array.exists (fun one -> Lists.exists one.Value)
    let decide (anomaly: Anomaly) =
        if not (isUnknownMember anomaly) then anomaly
        elif isLeft then Remarks.excusable allowances.Tolerated Tolerance.Unknown anomaly
        else { anomaly with Excuse = Excuse.Withheld }
    if List.exists isUnknownMember top.Notes.Anomalies then
        top.WithNotes { top.Notes with Anomalies = List.map decide top.Notes.Anomalies }
    else
        top
