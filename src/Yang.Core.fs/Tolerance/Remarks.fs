/// The anomalies by which a value remembers what was tolerated when it was read.
module internal Yang.Core.Remarks

/// The value, with a remark that only `kind` let it be read. `what` says how it was read.
let tolerated (kind: Tolerance) (what: string) (value: Datum) : Datum =
    let remark =
        { Scalars.anomaly (Problem.warning Codes.Tolerated what) -1 with
            Excuse = Excuse.Tolerated [ kind ]
        }
    Scalars.withAnomaly remark value

/// An anomaly that `kind` would excuse: excused if that is tolerated, and otherwise with a hint at it.
let excusable (tolerances: Tolerance list) (kind: Tolerance) (anomaly: Anomaly) : Anomaly =
    { anomaly with Excuse = Tolerances.excuse tolerances [ kind ] }

/// The bad value, with a hint at the kind that would read it.
let offering (kind: Tolerance) (bad: Scalar) : Scalar =
    match bad.Data with
    | :? Fault as fault -> Scalars.bad (fault.ToString()) fault.Json (Tolerances.offer [ kind ] fault.Problem)
    | _ -> bad
