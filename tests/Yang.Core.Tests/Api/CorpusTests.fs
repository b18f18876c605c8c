/// What we print for published modules: their statements, their trees and their library data.
module Yang.Core.Tests.CorpusTests

open System
open System.Diagnostics
open System.IO
open System.Text.RegularExpressions
open Expecto
open Yang.Core

let private filesOf (collection: string) = Directory.GetFiles(shared ("corpus/" + collection), "*.yang") |> Array.sort

let private ietf = lazy ModuleSource.folders [ shared "corpus/ietf"; shared "corpus/ieee" ]
let private sourceOf (collection: string) =
    ModuleSource.combine [ ModuleSource.folders [ shared ("corpus/" + collection) ]; ietf.Value ]

/// A spread of the IETF's modules, or all of them where YANG_WHOLE_CORPUS is set.
let private someIetf () =
    filesOf "ietf"
    |> Array.filter (fun file ->
        (get (Statement.readFile file)).Keyword = "module" && not (file.Contains "ietf-template"))
    |> Array.chunkBySize (if isNull (Environment.GetEnvironmentVariable "YANG_WHOLE_CORPUS") then 9 else 1)
    |> Array.map Array.head

let private keepsStatements (collection: string) =
    test collection {
        let source, files = sourceOf collection, filesOf collection
        Expect.isNonEmpty files ""
        for file in files do
            let root = get (Statement.readFile file)
            let again text = Statement.toSyntax (get (Statement.parse text))
            let statements = Statement.toSyntax root
            Expect.isTrue (again (Statement.toYang root) = statements) (file + " through YANG")
            Expect.isTrue (again (Statement.toYin source root) = statements) (file + " through YIN")
    }

/// What yanglint prints, if it succeeds.
let private yanglint (arguments: string list) : string option =
    if not (File.Exists "/usr/bin/yanglint") then
        skiptest "yanglint is not installed"
    let all = [ "-p"; shared "corpus/ietf"; "-p"; shared "corpus/ieee" ] @ arguments
    use run =
        nonNull (
            Process.Start(
                ProcessStartInfo("/usr/bin/yanglint", all, RedirectStandardOutput = true, RedirectStandardError = true)
            )
        )
    run.BeginErrorReadLine()
    let output = run.StandardOutput.ReadToEnd()
    run.WaitForExit()
    if run.ExitCode = 0 then Some output else None

let private yanglintReadsOurs =
    test "yanglint reads what we print" {
        let readable = someIetf () |> Array.filter (fun file -> (yanglint [ file ]).IsSome)
        Expect.isGreaterThan readable.Length 20 ""
        let folder = Directory.CreateTempSubdirectory()
        try
            let refused =
                [
                    for file in readable do
                        let root = get (Statement.readFile file)
                        for extension, text in
                            [ ".yang", Statement.toYang root; ".yin", Statement.toYin ietf.Value root ] do
                            let printed =
                                Path.Combine(folder.FullName, Path.GetFileNameWithoutExtension file + extension)
                            File.WriteAllText(printed, text)
                            if (yanglint [ printed ]).IsNone then
                                printed
                            File.Delete printed
                ]
            Expect.equal refused [] ""
        finally
            folder.Delete true
    }

/// A diagram's data nodes, rpcs and notifications by their paths, each with its flags and marks.
let private nodesOf (diagram: string) : Map<string list, string * string> =
    let mutable above = []
    let mutable compared = true
    Map
        [
            for line in diagram.Split '\n' do
                let node = Regex.Match(line, @"^([ |]*)[+xo]--(\S\S) (\S+?)([?*!]?)(?: |$)|^([ |]*)[+xo]--(:\S+\))")
                if Regex.IsMatch(line, @"^  [a-z]{3}") then
                    compared <- line = "  rpcs:" || line = "  notifications:"
                    above <- []
                elif node.Success && compared && node.Groups[2].Value <> "-u" then
                    let depth = node.Groups[1].Length + node.Groups[5].Length
                    above <-
                        (depth, node.Groups[3].Value + node.Groups[6].Value)
                        :: List.skipWhile (fun (outer, _) -> outer >= depth) above
                    List.map snd above, (node.Groups[2].Value, node.Groups[4].Value)
        ]

let private treesAgree =
    test "our trees have yanglint's nodes" {
        let compared =
            [
                for file in someIetf () do
                    for theirs in Option.toList (yanglint [ "-f"; "tree"; file ]) do
                        let model = get (Model.fromModules (withSource ietf.Value) [ file ])
                        let main = (Model.tryModule (get (Statement.readFile file)).Argument.Value model).Value
                        let ours = nodesOf (Model.moduleTree main model)
                        for KeyValue(path, (flags, marks)) in nodesOf theirs do
                            // yanglint leaves out the flags of a notification's content.
                            Expect.equal
                                (ours.TryFind path)
                                (Some(flags.Replace("--", "ro"), marks))
                                $"{file}: {String.Join('/', List.rev path)}"
                            path
            ]
        Expect.isGreaterThan compared.Length 100 ""
    }

let private libraryModel (revision: string) =
    lazy get (Model.fromModules (withSource ietf.Value) [ "ietf-yang-library@" + revision ])
let private forms = [ Model.library, libraryModel "2019-01-04"; Model.modulesState, libraryModel "2016-06-21" ]

let private expectLibraryHolds (options: LoadOptions) (modules: string list) =
    let summary (model: Model) =
        [
            for one in model.Modules ->
                string one, one.IsImplemented, one.EnabledFeatures, List.map string one.Submodules
        ],
        Model.tree true model
    let model = get (Model.fromModules options modules)
    for print, schema in forms do
        let text = print model
        Expect.isEmpty (Instance.validate (parse schema.Value text)).Diagnostics modules.Head
        Expect.equal (summary (get (Model.fromLibrary (withSource options.Source) text))) (summary model) modules.Head

let private libraries =
    [
        test "of single modules" {
            for file in someIetf () do
                expectLibraryHolds (withSource ietf.Value) [ file ]
        }
        test "with some features, and an older revision" {
            expectLibraryHolds
                { withSource ietf.Value with Features = Map [ "ietf-interfaces", [ "if-mib" ]; "ietf-ip", [] ] }
                [ "ietf-ip@2014-06-16"; "ietf-interfaces@2014-05-08" ]
        }
        test "with submodules, deviations and no revisions" {
            let texts =
                [
                    Marks.m "import lib { prefix lib; } import types { prefix types; } include s; uses types:g;"
                    Marks.submodule "1.1" "s" "import lib { prefix x; } deviation /x:a { deviate not-supported; }"
                    Marks.lib "container a; container b;"
                    moduleText
                        "types"
                        "feature f; feature h; grouping g { container c { if-feature f; } container d { if-feature h; } }"
                ]
            expectLibraryHolds
                { withSource (ModuleSource.texts texts) with Features = Map [ "types", [ "f" ] ] }
                [ "m" ]
        }
    ]

[<Tests>]
let tests =
    testList
        "corpus"
        [
            testList
                "statements are kept"
                (List.map keepsStatements [ "ietf"; "ieee"; "openconfig"; "srlinux"; "junos" ])
            yanglintReadsOurs
            treesAgree
            testList "library data is valid and gives the same model" libraries
        ]
