/// Turns the module names, file paths and library data that a caller gives into a request to the compiler.
module internal Yang.Core.ModelLoader

let ofFile (file: ModuleFile) : ModuleRequest = { ModuleRequest.Named(file.ClaimedName, None) with File = Some file }

/// The request for `name`, `name@revision` or the path of a file.
let requestOf (name: string) : ModuleRequest =
    match name.Split '@' with
    | _ when ModuleParser.isModuleFileName name -> ofFile (Files.moduleFile name)
    | [| plain |] when Names.isIdentifier plain -> ModuleRequest.Named(plain, None)
    | [| plain; revision |] when Names.isIdentifier plain -> ModuleRequest.Named(plain, Some revision)
    | _ -> ofFile (Files.moduleFile name)

/// The options with the folders of these files added to the search path.
let beside (files: string list) (options: LoadOptions) : LoadOptions =
    match files |> List.map Files.folderOf |> List.distinct |> List.except options.Source.Folders with
    | [] -> options
    | folders -> { options with Source = Sources.combine [ options.Source; Sources.folders false folders ] }

let pathsOf (requests: ModuleRequest list) : string list = requests |> List.choose _.File |> List.map _.Origin
let loadRequestOf (options: LoadOptions) (requests: ModuleRequest list) : LoadRequest =
    { Options = options; Requests = requests; Edits = []; GivenId = None; Omissions = [] }

/// Loads the named modules together with those that `listed` reads from library data.
let build
    (options: LoadOptions)
    (names: string list)
    (listed: unit -> LibraryReader.Listing)
    : Result<Model, Problem list> =
    let named = List.map requestOf (List.distinct names)
    Problem.guard listed
    |> Result.bind (fun listing ->
        PartialLoad.build
            { loadRequestOf (beside (pathsOf named) options) (named @ listing.Requests) with
                GivenId = if named.IsEmpty then listing.Id else None
                Omissions = listing.Warnings
            })
