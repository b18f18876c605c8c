/// The long-running checks, a command each. With no command it runs their short forms as tests.
module internal Yang.Stress.Program

open System
open System.CommandLine
open System.IO
open Yang.Core

let private option (name: string) (description: string) (fallback: 'T) : Option<'T> =
    Option<'T>(name, Description = description, DefaultValueFactory = fun _ -> fallback)

let private names (description: string) : Argument<string[]> =
    Argument<string[]>(
        "NAME",
        Description = description,
        Arity = ArgumentArity.ZeroOrMore,
        DefaultValueFactory = fun _ -> [||]
    )

let private seed: Option<int> = option "--seed" "The seed of all random choices" 1
let private output: Option<string> =
    option "--output" "The folder for what is found" (Path.Combine(Own.repository, "artifacts", "stress"))

let private command
    (name: string)
    (description: string)
    (argument: Argument)
    (options: Option list)
    (run: ParseResult -> bool)
    : Command =
    let made = Command(name, description)
    made.Arguments.Add argument
    List.iter made.Options.Add options
    made.SetAction(Func<ParseResult, int>(fun given -> if run given then 0 else 1))
    made

let private fuzz: Command =
    let targets = (names "The parsers; by default all").AcceptOnlyFromAmong([| for one in Targets.all -> one.Name |])
    let seconds, jobs = option "--seconds" "How long each is fuzzed" 600, option "--jobs" "How many at a time" 1
    command "fuzz" "Fuzz the parsers." targets [ seed; seconds; jobs; output ] (fun given ->
        let named = given.GetRequiredValue targets
        Fuzzer.run
            (Targets.all |> List.filter (fun one -> named.Length = 0 || Array.contains one.Name named))
            (given.GetValue seed)
            (TimeSpan.FromSeconds(float (given.GetValue seconds)))
            (max 1 (given.GetValue jobs))
            (given.GetRequiredValue output))

let private modules: Argument<string[]> = names "The modules; by default all"

let private withSubjects
    (sets: Option<string[]>)
    (run: ParseResult -> Corpus.Subject list -> bool)
    (given: ParseResult)
    : bool =
    if Yanglint.IsInstalled && Directory.Exists Corpus.folder then
        run given (Corpus.subjects (given.GetRequiredValue sets) (given.GetRequiredValue modules))
    else
        Console.Error.WriteLine $"This needs yanglint (Debian's libyang2-tools) and the corpus in {Corpus.folder}."
        false

let private setsOf (fallback: string[]) : Option<string[]> =
    (option "--set" "A part of the corpus, or the project's own modules; repeatable" fallback)
        .AcceptOnlyFromAmong("own", "ietf", "openconfig", "ieee", "srlinux")

let private survey: Command =
    let sets, size = setsOf [| "ietf"; "openconfig" |], option "--size" "The size of the samples; 0 for those to read" 0
    let state = option "--state" "Sample state data too" false
    withSubjects sets (fun given ->
        Survey.run
            { SampleOptions.Default with
                Size = Some(given.GetValue size) |> Option.filter ((<) 0)
                Type = if given.GetValue state then DocumentType.Data else DocumentType.Config
            })
    |> command
        "survey"
        "Sample each module that defines configuration, with seeds 1 to 5."
        modules
        [ sets; size; state ]

let private differential: Command =
    let sets = setsOf [| "own"; "ietf"; "openconfig"; "ieee" |]
    let rounds = option "--rounds" "Samples for each module; each gives about twelve documents" 10
    withSubjects sets (fun given ->
        Differential.run (given.GetValue seed) (given.GetValue rounds) (given.GetRequiredValue output))
    |> command
        "differential"
        "Compare verdicts and converted output with yanglint's."
        modules
        [ sets; seed; rounds; output ]

[<EntryPoint>]
let main (arguments: string[]) : int =
    if arguments.Length = 0 || arguments[0] = "--no-spinner" then
        Expecto.Tests.runTestsInAssemblyWithCLIArgs [] arguments
    else
        let root = RootCommand "Fuzzing, the differential run against yanglint, and the survey of the corpus."
        List.iter root.Subcommands.Add [ fuzz; differential; survey ]
        root.Parse(arguments).Invoke()
