/// Records on a value, as an anomaly, what was tolerated when it was read. Validation turns these into warnings.
module internal Yang.Core.Remarks

/// Records that the value was accepted only under the tolerance `kind`. `what` says how it was read.
let tolerated (kind: Tolerance) (what: string) (value: Datum) : Datum =
    let remark =
        { Scalars.anomaly (Problem.warning ErrorCodes.Tolerated what) -1 with
            Excuse = Excuse.Tolerated [ kind ]
        }
    Scalars.withAnomaly remark value

/// Marks an anomaly that `kind` would excuse. It is excused if that kind is tolerated, and otherwise gets a hint that
/// suggests it.
let excusable (tolerances: Tolerance list) (kind: Tolerance) (anomaly: Anomaly) : Anomaly =
    { anomaly with Excuse = Tolerances.excuse tolerances [ kind ] }

/// Adds to a bad scalar the hint that tolerating `kind` would accept it.
let suggesting (kind: Tolerance) (bad: Scalar) : Scalar =
    match bad.Data with
    | :? Fault as fault ->
        Scalars.rejected (fault.ToString()) fault.Json (fun _ -> Tolerances.suggest [ kind ] fault.Problem)
    | _ -> bad
