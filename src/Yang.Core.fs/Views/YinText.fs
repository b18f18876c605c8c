/// Prints a module as YIN, which needs two things from the modules that it imports: their namespaces, and the
/// argument names of their extensions.
module internal Yang.Core.YinText

open System

let print (source: ModuleSource) (root: Statement) : string =
    let load name revision =
        Sources.pick Limits.Default revision (source.Find(name, revision))
        |> Option.bind (fun file -> file.Parse(Limits.Default).Root)
    let linked (link: Statement) =
        load link.Arg (Statements.argument Keyword.RevisionDate link)
        |> Option.orElseWith (fun () -> load link.Arg None)
    let moduleOf (prefix: string) =
        YinPrinter.declaredPrefixes root
        |> List.tryFind (fst >> (=) prefix)
        |> Option.bind (fun (_, link) -> if link.Arg = root.Arg then Some root else linked link)
    let known = Collections.Generic.Dictionary()
    let argumentOf (prefix: string) (name: string) =
        Lookup.getOrAdd known (prefix, name) (fun () ->
            let parts =
                [
                    for main in Option.toList (moduleOf prefix) do
                        main
                        yield! Statements.all Keyword.Include main |> List.choose linked
                ]
            parts @ [ root ]
            |> List.tryPick (Statements.all Keyword.Extension >> List.tryFind (fun one -> one.Argument = Some name))
            |> Option.bind (Statements.find Keyword.Argument)
            |> Option.map (fun argument -> argument.Arg, Statements.argument Keyword.YinElement argument = Some "true"))
    YinPrinter.print
        {
            NamespaceOf = moduleOf >> Option.bind (Statements.argument Keyword.Namespace)
            ArgumentOf = argumentOf
        }
        root
