/// Tree diagrams (RFC 8340, and RFC 8791 section 3 for structures).
module Yang.Core.Tests.TreeTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private draws name (texts: string list) (wanted: string list) =
    test name {
        let model = load texts
        let drawn = Model.moduleTree (Model.tryModule "m" model).Value model
        Expect.equal (List.ofArray (drawn.TrimEnd().Split '\n')) ("module: m" :: wanted) ""
    }

[<Tests>]
let tests =
    testList
        "tree"
        [
            draws
                "flags and marks"
                [
                    m
                        "feature f; feature g; typedef t { type string; }
                       container c { presence p; if-feature 'f or g';
                         list l { key 'b a'; leaf a { type t; } leaf b { type int8; } leaf-list v { type m:t; config false; } }
                         anydata d { mandatory true; } }
                       list s { config false; status deprecated; leaf x { type empty; status obsolete; } }"
                ]
                [
                    "  +--rw c! {f or g}?"
                    "  |  +--rw l* [b a]"
                    "  |  |  +--rw a    t"
                    "  |  |  +--rw b    int8"
                    "  |  |  +--ro v*   m:t"
                    "  |  +--rw d    <anydata>"
                    "  x--ro s*"
                    "     o--ro x?   empty"
                ]
            draws
                "choices, with the cases that are implied"
                [
                    m
                        "choice c { case a { container b; } container d { status obsolete; container g; } choice e { mandatory true; container f; } }"
                ]
                [
                    "  +--rw (c)?"
                    "     +--:(a)"
                    "     |  +--rw b"
                    "     o--:(d)"
                    "     |  o--rw d"
                    "     |     o--rw g"
                    "     +--:(e)"
                    "        +--rw (e)"
                    "           +--:(f)"
                    "              +--rw f"
                ]
            draws
                "a grouping is written out, with its refines and the features of its uses"
                [
                    m
                        "feature f; grouping g { leaf a { type int8; } } uses g { if-feature f; refine a { mandatory true; config false; } }"
                ]
                [ "  +--ro a    int8 {f}?" ]
            draws
                "sections in their order"
                [
                    usingLib
                        "notification n { container a; } rpc r { output { container b; } } container c { action d { input { container e; } } }
                         augment /lib:s { container f; } augment /lib:r/lib:input { container g; } augment /c { container h; }"
                    lib "container s { config false; } rpc r;"
                ]
                [
                    "  +--rw c"
                    "     +---x d"
                    "     |  +---w input"
                    "     |     +---w e"
                    "     +--rw h"
                    ""
                    "  augment /lib:s:"
                    "    +--ro f"
                    "  augment /lib:r/lib:input:"
                    "    +---w g"
                    ""
                    "  rpcs:"
                    "    +---x r"
                    "       +--ro output"
                    "          +--ro b"
                    ""
                    "  notifications:"
                    "    +---n n"
                    "       +--ro a"
                ]
            draws
                "a path has a prefix where its module changes"
                [
                    usingLib
                        "leaf a { type leafref { path /lib:c/lib:x; } } leaf b { type leafref { path ../m:a; } }
                         leaf c { type leafref { path /lib:c/y; } } augment /lib:c { leaf y { type int8; } }"
                    lib "container c { leaf x { type int8; } }"
                ]
                [
                    "  +--rw a?   -> /lib:c/x"
                    "  +--rw b?   -> ../a"
                    "  +--rw c?   -> /lib:c/m:y"
                    ""
                    "  augment /lib:c:"
                    "    +--rw y?   int8"
                ]
            draws
                "structures have no flags"
                [
                    m
                        "import ietf-yang-structure-ext { prefix sx; } import ietf-restconf { prefix rc; }
                       sx:structure s { leaf a { type int8; } } rc:yang-data d { container b; }"
                ]
                [ ""; "  yang-data d:"; "    +-- b"; ""; "  structure s:"; "    +-- a?   int8" ]
            test "a node from another module has that module's prefix" {
                let model = load [ usingLib "augment /lib:c { container a; }"; lib "container c;" ]
                Expect.equal
                    (Model.moduleTree (Model.tryModule "lib" model).Value model)
                    "module: lib\n  +--rw c\n     +--rw m:a\n"
                    ""
            }
        ]
