namespace Yang.Core

/// The modules of one schema of a device, as its library data or hello lists them.
[<Sealed>]
type ModuleListing internal (listing: LibraryReader.Listing) =
    /// The name and revision of each module, with its submodules after it.
    member _.Modules: (string * string option) list =
        [
            for request in listing.Requests do
                request.Name, request.Revision
                yield! request.Submodules
        ]

    /// The content-id or module-set-id, if the device gives one.
    member _.ContentId: string option = listing.Id

    /// A text that is equal for two listings if they give the same model from the same module texts.
    member _.Signature: string =
        let dated (name: string, revision: string option) = name + "@" + defaultArg revision ""
        let describe (request: ModuleRequest) =
            let features = request.Features |> Option.fold (fun _ -> List.distinct >> List.sort) [ "*" ]
            let parts = request.Submodules |> List.map dated |> List.sort
            String.concat
                " "
                ([ dated (request.Name, request.Revision); string request.Implemented ] @ features @ parts)
        List.map describe listing.Requests
        @ List.map (fun (warning: Problem) -> warning.Message) listing.Warnings
        |> List.distinct
        |> List.sort
        |> String.concat "\n"

    member internal _.Inner: LibraryReader.Listing = listing

/// Reads and loads the schemas of a device, whose datastores may each have their own (RFC 8525).
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ModuleListing =
    let private readWith
        (choose: UntypedNode -> UntypedNode)
        (options: LoadOptions)
        (library: string)
        : Result<ModuleListing, Diagnostic list> =
        Diagnostics.guard (fun () ->
            ModuleListing(
                LibraryReader.readSchema choose options.Limits options.Lenient "library" (Decoder.bytesOf library)
            ))

    /// The schema of a datastore such as `running`. Without a datastore, it is a schema for the data of both running and
    /// operational: the modules and features of either, with the deviations that they share.
    let read
        (options: LoadOptions)
        (datastore: string option)
        (library: string)
        : Result<ModuleListing, Diagnostic list> =
        readWith
            (datastore |> Option.fold (fun _ -> DatastoreSchemas.ofDatastore) DatastoreSchemas.combined)
            options
            library

    /// The modules of all schemas, which need not load as one model.
    let readAll (options: LoadOptions) (library: string) : Result<ModuleListing, Diagnostic list> =
        readWith DatastoreSchemas.all options library

    /// The model of a listing. It does not depend on the content-id, so devices with equal modules can share it.
    let load (options: LoadOptions) (listing: ModuleListing) : Result<Model, Diagnostic list> =
        ModelLoader.build options [] (fun () -> { listing.Inner with Id = None }) |> Diagnostics.ofResults
