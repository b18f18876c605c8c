// Explores a model. After `dotnet build -c Release`: dotnet fsi examples/explore.fsx
#I "../artifacts/bin/Yang.Cli/release"
#r "Yang.Core.dll"

open Yang.Core

let source = ModuleSource.folders [ __SOURCE_DIRECTORY__ + "/../yang-modules" ]

let model =
    Model.fromModules { LoadOptions.Default with Source = source } [ "switch"; "switch-routing"; "switch-types" ]
    |> Diagnostic.orFail

printfn "%s" (Model.tree true model)

for node in SchemaNode.descendants model.Schema do
    match node.Type, SchemaNode.defaults node with
    | Some dataType, [ value ] -> printfn "%s : %O = %A" node.DataPath dataType value
    | _ -> ()

for identity in YangModule.identities (Model.tryModule "switch-types" model).Value do
    printfn "%s is the base of %A" identity.Name [ for derived in Identity.derived identity -> derived.Name ]
