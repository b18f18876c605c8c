/// The kind `unknown`: members, elements and annotations that the model lacks are left out.
module internal Yang.Core.UnknownMembers

/// The anomaly of something that `parent` cannot have, excused if that is tolerated.
let excuse (allowances: Allowances) (parent: SchemaNode) (anomaly: Anomaly) : Anomaly =
    let excusable =
        if allowances.MayLeaveOut then
            Remarks.excusable allowances.Tolerated Tolerance.Unknown anomaly
        else
            anomaly
    // A misspelling that is not reported must not hide that the member which was meant is missing.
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

/// The top of a document, whose unknown members are excusable only if something else is left. A document of another
/// model would otherwise pass as an empty one.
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
