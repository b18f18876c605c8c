/// Holds the core's source to the layout and the rules of docs/architecture.md.
module Yang.Core.Tests.LayoutTests

open System
open System.IO
open System.Reflection
open System.Text.RegularExpressions
open Expecto
open Yang.Core

let private core = Path.Combine(repository, "src", "Yang.Core.fs")
let private captures pattern (text: string) =
    [ for found in Regex.Matches(text, pattern, RegexOptions.Multiline) -> found.Groups[1].Value ]
let private read file = File.ReadAllText(Path.Combine(core, file))
let private folderOf (file: string) = file.Split('/')[0]

let private architecture = File.ReadAllText(Path.Combine(repository, "docs", "architecture.md"))
let private stages = captures @"^\| \[(\w+)\]\(\.\./src" architecture
let private compiled = captures "Compile Include=\"([^\"]+)\"" (read "Yang.Core.fsproj")

/// F# lets a file use only those before it. So a folder can use a later one only if a file stands after that one's.
let private outOfOrder (files: string list) =
    let rank file = List.findIndex ((=) (folderOf file)) stages
    [
        for earlier, later in List.pairwise files do
            if rank later < rank earlier then
                later
    ]

let private everyMember =
    BindingFlags.Public
    ||| BindingFlags.NonPublic
    ||| BindingFlags.Instance
    ||| BindingFlags.DeclaredOnly
let private coreTypes = typeof<Model>.Assembly.GetTypes() |> Array.filter (fun one -> one.Namespace = "Yang.Core")

[<Tests>]
let layout =
    testList
        "layout"
        [
            test "no folder uses a later one" {
                Expect.equal (List.distinct (List.map folderOf compiled)) stages "the folders are those of the manual"
                Expect.isEmpty (outOfOrder compiled) "files that stand after a later folder's"
                Expect.equal
                    (outOfOrder [ "Types/A.fs"; "Schema/B.fs"; "Types/C.fs" ])
                    [ "Types/C.fs" ]
                    "the check can fail"
            }
            test "every public module with functions is in Api, and Api has no other" {
                let isIn pattern file = Regex.IsMatch(read file, pattern, RegexOptions.Multiline)
                let api, inner = compiled |> List.partition (folderOf >> (=) "Api")
                Expect.equal
                    (List.filter (isIn @"^module (?!internal|private)") inner)
                    [ "Common/ErrorCodes.fs" ]
                    "public modules outside Api"
                Expect.isEmpty (List.filter (isIn @"^(module|type) internal") api) "internal code in Api"
            }
            test "only the schema stage knows the trees that it is built from" {
                let later = compiled |> List.skipWhile (folderOf >> (<>) "Data")
                Expect.isEmpty
                    (later
                     |> List.filter (fun file -> Regex.IsMatch(read file, @"\.Definition\b|\.Placement\b|ExpandedNode")))
                    ""
            }
            test "what a stage hands on has no setter and no untyped slot" {
                for handedOn in
                    [
                        typeof<Statement>
                        typeof<SchemaNode>
                        typeof<Condition>
                        typeof<DataType>
                        typeof<MemberType>
                        typeof<ExpandedNode>
                    ] do
                    Expect.isEmpty
                        [
                            for one in handedOn.GetProperties everyMember do
                                if one.CanWrite then
                                    one.Name
                        ]
                        handedOn.Name
            }
            test "no type up to the schema has a slot of type obj, but for a scalar's own content" {
                let early =
                    compiled
                    |> List.takeWhile (folderOf >> (<>) "XPath")
                    |> List.collect (read >> captures @"^(?:type|and) (?:\[<.*?>\] )?(?:internal |private )?(\w+)")
                let slots =
                    [
                        for one in coreTypes |> Array.filter (fun one -> List.contains one.Name early) do
                            for field in one.GetFields everyMember do
                                if field.FieldType = typeof<obj> || field.FieldType = typeof<obj[]> then
                                    $"{one.Name}.{field.Name}"
                    ]
                Expect.equal slots [ "Scalar.data" ] ""
            }
            test "the core names no flag of the command" {
                let flags =
                    compiled |> List.collect (read >> captures "\"[^\"\n]*( --[a-z]{3,}| \\(?-[a-z][ \")]|yang fetch)")
                Expect.isEmpty flags ""
            }
            for stage in stages do
                test $"the README of {stage} names only what the stage has" {
                    let source = compiled |> List.filter (folderOf >> (=) stage) |> List.map read |> String.concat "\n"
                    let offered =
                        captures @"^\| (`.*?) \|" (read $"{stage}/README.md")
                        |> List.collect (captures @"`([\w.]+)`")
                        |> List.collect (fun name -> List.ofArray (name.Split '.'))
                    let isDefined name = Regex.IsMatch(source, $@"\b(module|type|and|let)\b[^=\n(]*[ .]{name}\b")
                    Expect.isNonEmpty offered ""
                    Expect.isEmpty (List.filter (isDefined >> not) offered) "names that are not defined there"
                }
            test "the files that the manual's architecture page names exist" {
                Expect.isEmpty (captures @"`([A-Z]\w+/\w+\.fs)`" architecture |> List.except compiled) ""
            }
        ]
