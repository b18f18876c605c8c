namespace Yang.Core

open System

/// Reads and applies YANG Patches (RFC 8072).
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module YangPatch =
    /// Whether the bytes begin as a YANG Patch does, in either encoding.
    let isPatch (bytes: ReadOnlyMemory<byte>) : bool =
        Problem.attempt (fun () -> PatchReader.isPatch Limits.Default "" (Decoding.document "" bytes))
        |> Result.defaultValue false

    /// The patch in JSON or XML. `name` is the file's name in diagnostics.
    let parseBytes (limits: Limits) (name: string) (bytes: ReadOnlyMemory<byte>) : Result<YangPatch, Diagnostic list> =
        Diagnostics.guard (fun () -> PatchReader.read limits name bytes)

    /// The patch in a JSON or XML text.
    let parse (text: string) : Result<YangPatch, Diagnostic list> =
        parseBytes Limits.Default "patch" (Decoder.bytesOf text)

    /// Applies the edits in order, with their targets starting at `resource`. Other cases of a choice and nodes whose
    /// `when` turned false are deleted.
    let applyWith (options: ChangeOptions) (patch: YangPatch) (resource: Instance) : PatchStatus =
        PatchStatus(resource.Model, patch, Patching.apply (options.SettingsFor resource.Model) patch resource)

    /// The root of the document after the patch, whose targets start at `resource`, if the result is valid.
    let apply (patch: YangPatch) (resource: Instance) : Result<Instance, Diagnostic list> =
        (applyWith ChangeOptions.Default patch resource).Result

    /// The `yang-patch-status` reply.
    let printStatus (format: DataFormat) (status: PatchStatus) : string = status.Print format

/// Applies the text of a change, whichever kind it is.
[<RequireQualifiedAccess>]
module Change =
    /// The root of the document after a YANG Patch, whose targets start at `focus`, or after an edit-config in XML or
    /// JSON. An edit-config takes `defaultOperation` if that is given, or else its own. `name` is the file's name in
    /// diagnostics.
    let applyBytes
        (options: ChangeOptions)
        (defaultOperation: DefaultOperation option)
        (name: string)
        (bytes: ReadOnlyMemory<byte>)
        (focus: Instance)
        : Result<Instance, Diagnostic list> =
        let model = focus.Model
        if YangPatch.isPatch bytes then
            YangPatch.parseBytes model.Limits name bytes
            |> Result.bind (fun patch -> (YangPatch.applyWith options patch focus).Result)
        else
            let reading =
                { ReadOptions.Default with
                    Type = DocumentType.Edit
                    Name = name
                    Cancellation = options.Cancellation
                }
            let settings = ReadSettings(reading, focus.Context.FaultPolicy.ForEdits, None)
            let own () =
                let utf8 = Decoding.document name bytes
                if Decoder.isXml utf8 then
                    Decoder.withXml model.Limits name utf8 EditConfigs.defaultOperationIn
                else
                    None
            Document.load model settings (DocumentSource.Bytes bytes)
            |> Result.bind (fun edit ->
                Diagnostics.guard (fun () -> defaultOperation |> Option.orElseWith own)
                |> Result.bind (fun operation ->
                    EditConfig.applyWith options (defaultArg operation DefaultOperation.Merge) edit focus))

    /// Like `applyBytes`, for a text.
    let applyWith (options: ChangeOptions) (text: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        applyBytes options None "change" (Decoder.bytesOf text) focus

    /// The root of the document after the YANG Patch or edit-config in the text, if the result is valid.
    let apply (text: string) (focus: Instance) : Result<Instance, Diagnostic list> =
        applyWith ChangeOptions.Default text focus
