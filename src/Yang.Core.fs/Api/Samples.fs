namespace Yang.Core

/// Makes valid data for a model. A sample has passed validation; where none is found in bounded work, the error
/// names the constraint that stood in the way.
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
