namespace Yang.Core

/// The outcome of a validation.
[<Sealed>]
type Report
    internal (instance: Instance, kind: DocumentType, rules: Rules, datastore: Datum option, findings: Finding[]) =
    let tally = lazy Tallies.make instance findings
    let diagnostics = lazy Diagnostics.ofProblems tally.Value.Diagnostics
    let notChecked =
        lazy
            (findings
             |> Seq.filter _.Excuse.IsNotChecked
             |> Seq.truncate instance.Model.Limits.Errors
             |> Seq.map (fun finding ->
                 { finding with Finding.Problem.Message = finding.Problem.Message + " was not checked" })
             |> Array.ofSeq
             |> Findings.placed instance.Context (Zipper.top instance).Datum
             |> Findings.inTextOrder id
             |> Diagnostics.ofProblems)
    let readable = lazy Readable.ofInstance instance
    let coverage = lazy Coverage.Of(instance.Schema, instance.Datum)

    /// True when there is no error; there may be warnings.
    member val IsValid: bool = not (findings |> Array.exists _.Problem.IsError)
    /// The errors and warnings, in document order.
    member _.Diagnostics: Diagnostic list = diagnostics.Value
    /// The errors, in document order.
    member _.Errors: Diagnostic list = diagnostics.Value |> List.filter _.IsError
    /// How often each schema node was used.
    member _.Coverage: Coverage = coverage.Value
    /// The node that was validated.
    member _.Instance: Instance = instance
    /// The validated node without the values and members that could not be read and whose errors are ignored.
    member _.Readable: Instance = readable.Value
    /// The kinds of tolerance that the document needed. Each also has its warning among the diagnostics.
    member _.Tolerated: Toleration list = tally.Value.Tolerated
    /// The number of diagnostics that ignore rules dropped.
    member _.IgnoredCount: int = tally.Value.Ignored
    /// A warning for each constraint that was not checked because it reads data that was not given: data outside the
    /// body of a resource, or the datastore of a message. One warning among the diagnostics counts them.
    member _.NotChecked: Diagnostic list = notChecked.Value
    member internal _.ErrorProblems: Problem list = tally.Value.Diagnostics |> List.filter _.IsError
    member internal _.Kind: DocumentType = kind
    member internal _.Rules: Rules = rules
    member internal _.Datastore: Datum option = datastore
    member internal _.Findings: Finding[] = findings

    override this.ToString() : string =
        if this.IsValid then "valid" else this.Errors |> List.map string |> String.concat "\n"
