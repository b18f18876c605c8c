module Yang.Core.Tests.Program

[<EntryPoint>]
let main arguments = Expecto.Tests.runTestsInAssemblyWithCLIArgs [] arguments
