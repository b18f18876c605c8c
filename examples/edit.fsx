// Edits an instance. After `dotnet build -c Release`: dotnet fsi examples/edit.fsx
#I "../artifacts/bin/Yang.Cli/release"
#r "Yang.Core.dll"

open Yang.Core

let source = ModuleSource.folders [ __SOURCE_DIRECTORY__ + "/../yang-modules" ]

let model =
    Model.fromModules { LoadOptions.Default with Source = source } [ "switch"; "switch-routing"; "switch-types" ]
    |> Diagnostic.orFail

let running =
    Document.readFile model ReadOptions.Default (__SOURCE_DIRECTORY__ + "/switch.json")
    |> Diagnostic.orFail

let withoutVlan (id: int) (root: Instance) : Result<Instance, Diagnostic list> =
    Route.parseResourceId model $"/switch:vlans/vlan={id}"
    |> Result.bind (fun route -> Instance.goto route root)
    |> Result.bind Instance.delete
    |> Result.map Instance.top

// Deleting VLAN 20 leaves ports that refer to it. Deleting VLAN 30 fails, because it does not exist.
for id in [ 20; 30 ] do
    match withoutVlan id running with
    | Ok edited -> printfn "%O" (Instance.validate edited)
    | Error problems -> printfn "%O" problems.Head

printfn "The original is still %O." (Instance.validate running)
