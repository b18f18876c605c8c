module Yang.Core.Tests.ExampleTests

open Expecto
open Yang.Core

[<Tests>]
let tests =
    testList
        "examples"
        [
            test "the switch's configuration is valid" {
                Expect.isEmpty (Instance.validate switchData.Value).Diagnostics ""
            }
            test "each fault of the faulty one is told once, in order, at its line" {
                let report =
                    Document.readFile switchModel.Value ReadOptions.Default (inRepository "examples/switch-faulty.json")
                    |> get
                    |> Instance.validate
                Expect.equal
                    [ for error in report.Errors -> error.Position.Value.Line, error.Code ]
                    [
                        3, "unknown-member"
                        8, "non-unique-key"
                        9, "invalid-value"
                        17, "instance-required"
                        22, "invalid-value"
                        23, "when-false"
                        29, "must-violation"
                        30, "missing-choice"
                    ]
                    ""
            }
        ]
