/// The kind `key-order`. RFC 7950 section 7.8.5 puts the keys of an XML list entry first, and in the order of the
/// `key`.
module internal Yang.Core.KeyOrder

/// The anomaly for keys that are out of place. It is an error if they are `swapped` among themselves. Keys that only
/// come after other nodes are a warning, since many devices send them so.
let anomaly (tolerances: Tolerance list) (list: SchemaNode) (swapped: bool) (offset: int) : Anomaly =
    let order = list.Keys |> Array.map _.Name |> String.concat ", "
    let problem =
        Problem.error ErrorCodes.KeyOrder $"the keys of {Nodes.describe list} come first, in the order {order}"
    Scalars.anomaly (if swapped then problem else Problem.asWarning problem) offset
    |> Remarks.excusable tolerances Tolerance.KeyOrder
