/// Two loads of the same modules work together, and neither changes what the other accepts.
module Yang.Core.Tests.ReloadingTests

open Expecto
open Yang.Core

let private lenient = { LoadOptions.Default with Lenient = true }
let private featured =
    moduleText
        "m"
        "feature f; leaf a { if-feature f; type int8; } leaf b { type int8; } rpc go { input { leaf r { type leafref { path /b; } } } }"
let private load options = Model.fromTexts options [ featured ] |> get

[<Tests>]
let tests =
    testList
        "loads"
        [
            for body in
                [
                    "md:annotation a { type string; leaf x { type string; } }"
                    "md:annotation 'a b' { type string; }"
                ] do
                test ("a second load from one source refuses what the first did: " + body) {
                    let text = moduleText "m" ("import ietf-yang-metadata { prefix md; }" + body)
                    let options = withSource (ModuleSource.texts [ text; Versions.metadata ])
                    let first = errorsOf (Model.fromModules options [ "m" ])
                    Expect.isNonEmpty first "refused"
                    Expect.equal (errorsOf (Model.fromModules options [ "m" ])) first "again"
                }
            test "a model can be changed after the token of its load is cancelled" {
                use source = new System.Threading.CancellationTokenSource()
                let model = load { LoadOptions.Default with Cancellation = source.Token }
                source.Cancel()
                let added =
                    Model.addNode model.Schema model.Modules.Head (get (Statement.parse "leaf z { type int8; }")) model
                Expect.isSome (Model.tryDataNode "/m:z" (get added)) "the node"
            }
            test "the root has the model's description, and submodules are listed" {
                let part = "submodule s { yang-version 1.1; belongs-to m { prefix m; } }"
                let options =
                    { withSource (ModuleSource.texts [ part; moduleText "m" "include s;" ]) with
                        Description = Some "mine"
                    }
                let model = get (Model.fromModules options [ "m" ])
                Expect.equal
                    (model.Schema.Description, List.map (fun (one: YangModule) -> one.Name) model.Submodules)
                    (Some "mine", [ "s" ])
                    "both"
            }
            for body in [ "container c; augment /c { description none; }"; "list l { config false; }" ] do
                test ("only a lenient load reads " + body) {
                    let strict = errorsOf (Model.fromTexts LoadOptions.Default [ moduleText "m" body ])
                    Expect.equal (codes strict) [ "missing-statement" ] "strict"
                    Expect.stringContains strict.Head.Hint.Value "LoadOptions.Lenient" "the hint"
                    Expect.equal
                        (codes (get (Model.fromTexts lenient [ moduleText "m" body ])).Warnings)
                        [ "missing-statement" ]
                        "lenient"
                }
            test "a document is refused by a load whose features leave a part of it out" {
                let without = load { LoadOptions.Default with Features = Map [ "m", [] ] }
                let inOther (text: string) = Document.inModel without (parse (load LoadOptions.Default) (json text))
                Expect.equal (codes (errorsOf (inOther "{'m:a':1}"))) [ "wrong-type" ] "with the feature's leaf"
                Expect.isOk (inOther "{'m:b':1}") "without it"
            }
            test "a datastore and an edit may be of another load, and errors keep their lines" {
                let one, other = load LoadOptions.Default, load LoadOptions.Default
                let options = { ValidateOptions.Default with Datastore = Some(parse other (json "{'m:b':1}")) }
                Expect.isTrue
                    (Instance.validateWith options (parseAs DocumentType.Rpc one (json "{'m:go':{'r':1}}"))).IsValid
                    "valid"
                let errors =
                    errorsOf (
                        EditConfig.apply (parseAs DocumentType.Edit other (json "{\n'm:b':'x'}")) (parse one "{}")
                    )
                Expect.equal
                    [ for error in errors -> error.Code, error.Position.Value.Line ]
                    [ "invalid-value", 2 ]
                    "the error"
            }
        ]
