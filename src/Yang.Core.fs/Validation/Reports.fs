/// Validation as later stages call it.
module internal Yang.Core.Reports

open System.Threading

/// Validates the node and all below it by every rule for that kind of document, without a separate datastore.
let validate (kind: DocumentType) (cancellation: CancellationToken) (focus: Instance) : Report =
    let rules = Validator.rulesOf focus.Context kind ValidationScope.All cancellation
    Report(focus, kind, rules, None, Validator.findings rules kind None focus)
