/// Validation as later stages call it.
module internal Yang.Core.Reports

open System.Threading

/// Validates the node and all below it by every rule for that kind of document, without a separate datastore.
let validate (kind: DocumentType) (cancellation: CancellationToken) (focus: Instance) : Report =
    let rules = Validator.rulesOf focus.Context kind ValidationScope.All cancellation
    Report(focus, kind, rules, None, Validator.findings rules kind None focus)

/// The findings of a report, with those that its limit on errors left out.
let allFindings (report: Report) : Finding[] =
    if report.Findings |> Seq.filter _.Problem.IsError |> Seq.length <= report.Rules.ErrorLimit then
        report.Findings
    else
        let rules = { report.Rules with ErrorLimit = System.Int32.MaxValue; Cancellation = CancellationToken.None }
        Validator.findings rules report.Kind report.Datastore report.Instance
