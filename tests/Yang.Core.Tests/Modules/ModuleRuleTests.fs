/// The rules on a module's text, its names and its links to other modules (RFC 7950 sections 5, 6, 7.1 to 7.4 and 12).
module Yang.Core.Tests.ModuleRuleTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private argumentIs name (written: string) (wanted: string) =
    test name { Expect.equal (get (Statement.parse ("units " + written + ";"))).Argument (Some wanted) "" }

let private lexing =
    [
        argumentIs "escapes" "\"a\\n\\t\\\"\\\\\"" "a\n\t\"\\"
        argumentIs "single quotes keep all" "'a\\n  \n   b'" "a\\n  \n   b"
        argumentIs "indentation goes up to the quote" "\"a\n       b\n         c\n d\"" "a\nb\n  c\nd"
        argumentIs "a tab is eight spaces" "\"a\n\tb\"" "a\n b"
        argumentIs "blanks before a line break go" "\"a \t\n       b \"" "a\nb "
        argumentIs "an escaped tab before a line break stays" "\"a\\t\n\"" "a\t\n"
        argumentIs "comments around a plus" "'a' /* x */ + // y\n \"b\"" "ab"
        argumentIs "no comment in quotes" "'/* a */ //'" "/* a */ //"
        argumentIs "a backslash and a plus unquoted" "a\\n+b/c" "a\\n+b/c"
        body "unknown escape" "description \"a«unknown-escape»\\d\";"
        modules "unknown escape in YANG 1" [ yang1 "m" "description \"a‹unknown-escape›\\d\";" ]
        body "quote in an unquoted string" "description it«syntax-error»'s;"
        modules "quote in an unquoted string in YANG 1" [ yang1 "m" "description it's;" ]
        body "no space after the keyword" "description«syntax-error»'a';"
        body "plus before an unquoted string" "description 'a' + «syntax-error»b;"
        body "control character" "description 'a«syntax-error»\u0001';"
        body "open comment" "«syntax-error»/* leaf"
    ]

let private grammar =
    [
        body "unknown keyword" "«unknown-statement»lief a;"
        body "misspelt required statement" "leaf a { «unknown-statement»tipe string; }"
        body "missing type" "«missing-statement»leaf a;"
        body "second type" "leaf a { type string; «duplicate-statement»type int8; }"
        body "misplaced statement" "container a { «unexpected-statement»mandatory true; }"
        body "bad identifier" "«invalid-argument»container 1a;"
        body "no argument" "«invalid-argument»container;"
        body "argument of input" "rpc r { «invalid-argument»input i { leaf a { type string; } } }"
        body "boolean in capitals" "container a { «invalid-argument»config TRUE; }"
        body "max-elements 0" "leaf-list a { type string; «invalid-argument»max-elements 0; }"
        body "leading zero" "leaf-list a { type string; «invalid-argument»min-elements 01; }"
        body "no such day" "«invalid-argument»revision 2023-02-29;"
        body "revision twice" "revision 2024-02-29; ‹duplicate-revision›revision 2024-02-29;"
        body "meta after body" "container a; «statement-order»contact c;"
        body "empty list" "«missing-statement»list a { config false; }"
        body "empty input" "rpc r { «missing-statement»input { } }"
        body "empty augment" "container a; «missing-statement»augment /a;"
        body "relative augment at the top" "container a; «invalid-argument»augment a { container b; }"
        body "absolute refine" "grouping g { container a; } uses g { «invalid-argument»refine /a; }"
        body
            "keywords as names"
            "container leaf { leaf container { type string; must '../div div ../container'; } leaf div { type string; } }"
        modules "namespace is no URI" [ "module m { «invalid-argument»namespace 'a b'; prefix m; }" ]
        modules "unknown version" [ "module m { «invalid-argument»yang-version 2; namespace urn:m; prefix m; }" ]
    ]

let private versions =
    let old name text = modules name [ yang1 "m" text ]
    [
        old "anydata" "«yang-version»anydata a;"
        old "action" "container a { «yang-version»action b; }"
        old "nested notification" "container a { «yang-version»notification b; }"
        old "default of a leaf-list" "leaf-list a { type string; «yang-version»default x; }"
        old "two bases" "identity a; identity b; identity c { base a; «yang-version»base b; }"
        old "feature expression" "feature f; container a { «yang-version»if-feature 'not f'; }"
        old "conditional enum" "feature f; leaf a { type enumeration { enum x { «yang-version»if-feature f; } } }"
        old "modifier" "leaf a { type string { pattern x { «yang-version»modifier invert-match; } } }"
        old "must of input" "rpc r { input { «yang-version»must a; leaf a { type string; } } }"
        old "choice as a short case" "choice a { «yang-version»choice b; }"
        old "new function" "leaf a { type string; «yang-version»must 're-match(., \"x\")'; }"
        old "empty in a union" "leaf a { type union { «yang-version»type empty; type string; } }"
        old "empty key" "list a { «invalid-key»key k; leaf k { type empty; } }"
        old "conditional key" "feature f; list a { key k; leaf k { if-feature f; when 'true()'; type string; } }"
        old
            "restricted enumeration"
            "typedef t { type enumeration { enum x; } } leaf a { type t { «invalid-restriction»enum x; } }"
        old "identifier with xml" "‹invalid-argument›container XMLish;"
        modules
            "import of 1.1"
            [
                yang1 "m" "import lib { prefix lib; } container a { uses lib:g; }"
                lib "grouping g { action b; }"
            ]
        modules
            "import of 1.1 by revision"
            [
                yang1 "m" "«yang-version»import lib { prefix lib; revision-date 2020-01-01; }"
                lib "revision 2020-01-01;"
            ]
        modules "submodule of another version" [ m "«yang-version»include s;"; submodule "1" "s" "" ]
    ]

let private linkage =
    [
        body "missing import" "«module-not-found»import lib { prefix lib; } leaf a { type lib:t; }"
        modules
            "missing revision"
            [
                m "«module-not-found»import lib { prefix lib; revision-date 2001-01-01; }"
                lib "revision 2002-02-02;"
            ]
        modules "prefix twice" [ m "import lib { «duplicate-name»prefix m; }"; lib "" ]
        body "import of itself" "«circular-dependency»import m { prefix me; }"
        modules
            "circle of imports"
            [ m "«circular-dependency»import lib { prefix lib; }"; lib "import m { prefix m; }" ]
        modules "import of a submodule" [ m "«module-mismatch»import s { prefix s; }"; submodule "1.1" "s" "" ]
        modules "include of a module" [ m "«module-mismatch»include lib;"; lib "" ]
        modules "submodule of another module" [ lib "«module-mismatch»include s;"; submodule "1.1" "s" "" ]
        modules
            "submodule imports its module"
            [ m "include s;"; submodule "1.1" "s" "«circular-dependency»import m { prefix m; }" ]
        modules
            "two revisions of one module"
            [
                m
                    "import lib { prefix a; revision-date 2001-01-01; } import lib { prefix b; revision-date 2002-02-02; }
                   leaf x { type a:t; default 1; } leaf y { type b:t; default true; }"
                lib "revision 2001-01-01; typedef t { type int8; }"
                lib "revision 2002-02-02; typedef t { type boolean; }"
            ]
        modules
            "submodules see each other and their module"
            [
                m "include s; include t; typedef top { type string; } container c;"
                submodule "1.1" "s" "augment /own:c { uses own:g; leaf r { type leafref { path ../own:a; } } }"
                submodule "1.1" "t" "grouping g { leaf a { type top; } }"
            ]
        modules
            "in YANG 1 a submodule sees only what it includes"
            [
                yang1 "m" "include s; typedef top { type string; }"
                submodule "1" "s" "leaf a { «undefined-name»type top; }"
            ]
        modules
            "a submodule has its own prefixes"
            [
                m "import lib { prefix lib; } include s;"
                submodule "1.1" "s" "leaf a { «unknown-prefix»type lib:t; }"
                lib "typedef t { type string; }"
            ]
        modules
            "a submodule shares the names"
            [
                m "include s; feature f; container a;"
                submodule "1.1" "s" "«duplicate-name»feature f; «duplicate-name»rpc a;"
            ]
    ]

let private scoping =
    [
        body
            "each kind has its names"
            "feature a; identity a; extension a; typedef a { type string; } grouping a; container a;"
        body
            "typedef hides another"
            "typedef t { type string; } container a { «duplicate-name»typedef t { type string; } }"
        body "grouping hides another" "container a { grouping g; container b { «duplicate-name»grouping g; } }"
        body "siblings may share a name" "container a { grouping g; } container b { grouping g; }"
        body "typedef out of scope" "container a { typedef t { type string; } } leaf b { «undefined-name»type t; }"
        body "own prefix finds a nested typedef" "container a { typedef t { type string; } leaf b { type m:t; } }"
        body "built-in name" "«duplicate-name»typedef string { type int8; }"
        body "built-in with a prefix" "leaf a { «undefined-name»type m:string; }"
        body "circle of typedefs" "typedef a { type b; } typedef b { type union { «circular-dependency»type a; } }"
        body "circle of identities" "identity a { base b; } identity b { «circular-dependency»base a; }"
        body "circle of features" "feature a { «circular-dependency»if-feature 'not a'; }"
        body "circle of groupings" "grouping g { container a { «circular-dependency»uses g; } }"
        body "node and choice" "container a; «duplicate-name»choice a;"
        body "node in a case" "container a; choice c { case b { «duplicate-name»container a; } }"
        body "case twice" "choice c { case a; «duplicate-name»case a; }"
        body "short case twice" "choice c { container a; «duplicate-name»container a; }"
        body "case named as a node" "container a; choice c { case a { container b; } }"
        body
            "disabled nodes clash too"
            "feature f; container a { if-feature f; } «duplicate-name»container a { if-feature 'not f'; }"
        body "uses twice" "grouping g { container a; container b; } container c { uses g; «duplicate-name»uses g; }"
        body "uses after a sibling" "grouping g { container a; } container c { container a; «duplicate-name»uses g; }"
        body
            "clash inside a grouping"
            "grouping g { container a; «duplicate-name»container a; } container c { uses g; } uses g;"
        modules
            "a grouping's names are those of its module"
            [
                usingLib "typedef t { type boolean; } uses lib:g { refine a { default 5; } }"
                lib "typedef t { type int8; } grouping g { leaf a { type t; } }"
            ]
        modules
            "nested definitions are private"
            [ usingLib "«undefined-name»uses lib:g;"; lib "container a { grouping g; }" ]
    ]

let private status =
    [
        body "current to deprecated" "typedef t { status deprecated; type string; } leaf a { «invalid-status»type t; }"
        body
            "deprecated to obsolete"
            "identity a { status obsolete; } identity b { status deprecated; «invalid-status»base a; }"
        body "feature" "feature f { status deprecated; } container a { «invalid-status»if-feature f; }"
        body "inherited" "grouping g { status deprecated; } container a { status deprecated; uses g; }"
        body "leafref" "leaf a { status obsolete; type string; } leaf b { type leafref { «invalid-status»path /a; } }"
        modules
            "across modules"
            [ usingLib "leaf a { type lib:t; }"; lib "typedef t { status obsolete; type string; }" ]
    ]

let private extensions =
    let structures text =
        m ("import ietf-yang-structure-ext { prefix sx; } import ietf-restconf { prefix rc; }\n" + text)
    [
        body "anywhere" "extension e { argument a; } leaf b { m:e 1; type string { m:e 2 { container c; } } }"
        body
            "holds only YANG statements"
            "extension e; m:e { «unknown-statement»nope; m:e { input; «invalid-argument»leaf; } }"
        body "undefined" "«undefined-name»m:e;"
        body "unknown prefix" "«unknown-prefix»x:e;"
        body "argument missing" "extension e { argument a; } «invalid-extension»m:e;"
        body "argument unwanted" "extension e; «invalid-extension»m:e 1;"
        modules
            "annotation without a type"
            [ m "import ietf-yang-metadata { prefix md; } «missing-statement»md:annotation a;" ]
        modules "a structure's list needs no key" [ structures "sx:structure s { list a { leaf b { type string; } } }" ]
        modules
            "yang-data holds one container"
            [ structures "«invalid-extension»rc:yang-data d { leaf a { type string; } }" ]
        modules
            "plain augment of a structure"
            [ structures "sx:structure s { container a; } «missing-target»augment /s/a { container b; }" ]
        modules "nested structure" [ structures "container a { ‹invalid-extension›sx:structure s; }" ]
    ]

let private expressions =
    [
        body "syntax" "container a { «invalid-xpath»must '1 +'; }"
        body "unknown function" "container a { «invalid-xpath»must 'ends-with(., 1)'; }"
        body "arity" "container a { «invalid-xpath»when 'not()'; }"
        body "no node-set" "container a { «invalid-xpath»must 'count(1)'; }"
        body "variable" "container a { «invalid-xpath»must '$v'; }"
        body "prefix" "container a { «unknown-prefix»must 'x:b'; }"
        body "in an unused grouping" "grouping g { container a { «invalid-xpath»must '('; } }"
        body "missing node" "container a { ‹xpath-missing-node›must 'b'; }"
        body "prefix in a literal" "container a { ‹unknown-prefix›must 'derived-from(., \"x:b\")'; }"
        body "unknown identity" "container a { ‹undefined-name›must 'derived-from(., \"b\")'; }"
        body "circle of whens" "container a { when '../b'; } container b { «circular-dependency»when '../a'; }"
        body "a when may name its own node" "leaf a { when '. = \"\"'; type string; }"
        body "feature expression" "feature f; container a { «invalid-argument»if-feature 'f and'; }"
        body "unknown feature" "feature f; container a { «undefined-name»if-feature 'f or g'; }"
    ]

[<Tests>]
let tests =
    testList
        "module rules"
        [
            testList "lexing" lexing
            testList "grammar" grammar
            testList "YANG 1" versions
            testList "linkage" linkage
            testList "scoping" scoping
            testList "status" status
            testList "extensions" extensions
            testList "expressions" expressions
        ]
