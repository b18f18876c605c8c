/// The kind `unknown`: members, elements and annotations that the model lacks are left out.
module internal Yang.Core.UnknownMembers

/// Excuses the anomaly for an unknown member or annotation of `parent`, if the kind `unknown` is tolerated.
let excuse (faultPolicy: FaultPolicy) (parent: SchemaNode) (anomaly: Anomaly) : Anomaly =
    let excusable =
        if faultPolicy.MayLeaveOut then
            Remarks.excusable faultPolicy.Tolerated Tolerance.Unknown anomaly
        else
            anomaly
    // A misspelling normally suppresses the error that the intended member is missing. It must not if it is not
    // reported itself.
    if excusable.Excuse.IsExcused || faultPolicy.Ignores(anomaly.Problem.Code, parent, anomaly.Name) then
        { excusable with IntendedPosition = -1 }
    else
        excusable

let private isUnknownMember (anomaly: Anomaly) : bool =
    anomaly.Problem.Code = ErrorCodes.UnknownMember
    && anomaly.Name <> ""
    && (anomaly.Excuse.IsExcused
        || anomaly.Excuse.IsNotTolerable
        || anomaly.Excuse = Excuse.Tolerable [ Tolerance.Unknown ])

/// Decides whether the unknown top-level members of a document are excused. They are not if it has no known member,
/// since a document of another model would then pass as an empty one.
let decideTopLevel (faultPolicy: FaultPolicy) (top: Datum) : Datum =
    let isLeft = Objects.membersOf top |> Array.exists (fun one -> Lists.exists one.Value)
    let decide (anomaly: Anomaly) =
        if not (isUnknownMember anomaly) then anomaly
        elif isLeft then Remarks.excusable faultPolicy.Tolerated Tolerance.Unknown anomaly
        else { anomaly with Excuse = Excuse.NotTolerable }
    if List.exists isUnknownMember top.Notes.Anomalies then
        top.WithNotes { top.Notes with Anomalies = List.map decide top.Notes.Anomalies }
    else
        top
