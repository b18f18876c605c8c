namespace Yang.Core

/// Generates valid data for a model. Every sample has passed validation. The search is bounded; if it finds no sample,
/// the error names the constraint that it could not meet.
[<RequireQualifiedAccess>]
module Sample =
    /// A sample, with what was left out of it and the datastore that it refers to.
    let report (options: SampleOptions) (model: Model) : Result<SampleReport, Diagnostic list> =
        Sampler.sample model options |> Diagnostics.ofResults

    /// The root of a sample.
    let generate (options: SampleOptions) (model: Model) : Result<Instance, Diagnostic list> =
        report options model |> Result.map _.Instance

    /// Random configuration of about `size` nodes.
    let config (seed: int) (size: int) (model: Model) : Result<Instance, Diagnostic list> =
        generate { SampleOptions.Default with Seed = seed; Size = Some size; Type = DocumentType.Config } model
