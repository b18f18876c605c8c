/// The rules on the schema tree that groupings, augments and deviations make (RFC 7950 sections 7.5 to 7.21 and 9.9).
module Yang.Core.Tests.SchemaRuleTests

open Expecto
open Yang.Core.Tests.Marks

let private lists =
    [
        body "no key" "«invalid-key»list a { leaf b { type string; } }"
        body
            "no key in state or input"
            "grouping g { list a { leaf b { type string; } } } container s { config false; uses g; } rpc r { input { uses g; } }"
        body "unknown key" "list a { «invalid-key»key c; leaf b { type string; } }"
        body "key twice" "list a { «invalid-key»key 'b m:b'; leaf b { type string; } }"
        body "key is no leaf" "list a { «invalid-key»key b; leaf-list b { type string; } }"
        body "key in a choice" "list a { «invalid-key»key b; choice c { leaf b { type string; } } }"
        body "key is state" "list a { key b; leaf b { type string; «invalid-key»config false; } }"
        body
            "state key where the place is not known"
            "grouping g { list a { key b; unique 'c d'; leaf b { type string; config false; } leaf c { type string; } leaf d { type string; config false; } } }"
        body "key with when" "list a { key b; leaf b { «invalid-key»when 'true()'; type string; } }"
        body
            "key by a conditional uses"
            "grouping g { leaf b { type string; } } list a { key b; uses g { «invalid-key»when 'true()'; } }"
        body "key with if-feature" "feature f; list a { key b; leaf b { «invalid-key»if-feature f; type string; } }"
        body
            "unique through a choice"
            "list a { key k; unique c/d/d; leaf k { type string; } choice c { leaf d { type string; } } }"
        body
            "unique skips a case"
            "list a { key k; «invalid-unique»unique d; leaf k { type string; } choice c { leaf d { type string; } } }"
        body
            "unique names a container"
            "list a { key k; «invalid-unique»unique c; leaf k { type string; } container c; }"
        body
            "unique mixes state in"
            "list a { key k; «invalid-unique»unique 'k s'; leaf k { type string; } leaf s { type string; config false; } }"
        body "min above max" "leaf-list a { type string; «invalid-argument»min-elements 3; max-elements 2; }"
        body
            "configuration in state"
            "container a { config false; choice c { container b { «invalid-config»config true; } } }"
        body
            "config is ignored in a notification"
            "notification n { container a { config false; container b { config true; } } }"
    ]

let private defaults =
    [
        body "outside the type" "leaf a { type uint8; «invalid-default»default 256; }"
        body
            "of a typedef, told once"
            "typedef t { type uint8; «invalid-default»default -1; } leaf a { type t; } leaf b { type t { range 1..5; } }"
        body
            "inherited and excluded"
            "typedef t { type uint8; default 9; } leaf a { «invalid-default»type t { range 1..5; } }"
        body
            "inherited by a typedef, told once"
            "typedef t { type uint8; default 9; } typedef u { «invalid-default»type t { range 1..5; } } leaf a { type u; }"
        body
            "inherited and replaced"
            "typedef t { type uint8; default 9; } leaf a { type t { range 1..5; } default 5; }"
        body "of a mandatory leaf" "leaf a { type string; mandatory true; «invalid-default»default x; }"
        body "with min-elements" "leaf-list a { type string; min-elements 1; «invalid-default»default x; }"
        body "twice" "leaf-list a { type int8; default 16; «invalid-default»default 0x10; }"
        body "twice in state" "leaf-list a { config false; type int8; default 1; default 1; }"
        body "of empty" "leaf a { type empty; «invalid-default»default ''; }"
        body "no octal digit" "leaf a { type int8; «invalid-default»default 08; }"
        body
            "conditional enum"
            "feature f; leaf a { type enumeration { enum x { if-feature f; } } «invalid-default»default x; }"
        body
            "conditional bit"
            "feature f; leaf a { type bits { bit x; bit y { if-feature f; } } «invalid-default»default 'x y'; }"
        body
            "conditional identity"
            "feature f; identity i; identity j { if-feature f; base i; } leaf a { type identityref { base i; } «invalid-default»default j; }"
        body "the base itself" "identity i; leaf a { type identityref { base i; } «invalid-default»default i; }"
        body
            "against a leafref's target"
            "leaf a { type int8; } leaf b { type leafref { path /a; } «invalid-default»default x; }"
        body
            "instance-identifier without prefixes"
            "container c; leaf a { type instance-identifier; «invalid-default»default /c; }"
        modules
            "instance-identifier into an import"
            [
                usingLib "leaf a { type instance-identifier { require-instance false; } default /lib:c; }"
                lib "container c;"
            ]
        modules
            "a prefix is that of the default's module"
            [
                m "import lib { prefix other; } leaf a { type other:t; } leaf b { type other:t; default other:j; }"
                lib "identity i; identity j { base i; } typedef t { type identityref { base i; } default lib:j; }"
            ]
        body "unknown case" "choice c { «invalid-default»default b; container a; }"
        body "of a mandatory choice" "choice c { mandatory true; «invalid-default»default a; container a; }"
        body
            "case with a mandatory node"
            "choice c { «invalid-default»default a; container a { anyxml b { mandatory true; } } }"
        body
            "case with a presence container"
            "choice c { default a; container a { presence p; anyxml b { mandatory true; } } }"
    ]

let private refines =
    let refined name text =
        body
            name
            ("grouping g { container c { leaf a { type int8; default 1; } leaf-list b { type int8; min-elements 2; }
                      choice d { default e; case e { leaf f { type int8; } } } } }\nuses g { "
             + text
             + " }")
    [
        refined
            "all that may be"
            "refine c { presence p; must a; } refine c/a { default 2; config false; } refine c/b { min-elements 0; default 1; default 2; }"
        refined "config of a case" "refine c/d/e { config false; }"
        refined "missing target" "«missing-target»refine c/d/f { description x; }"
        refined "wrong property" "refine c { «invalid-refine»default 1; }"
        refined "two defaults of a leaf" "refine c/a { default 1; «invalid-refine»default 2; }"
        refined "default outside the type" "refine c/a { «invalid-default»default 200; }"
        refined "mandatory over a default" "refine c/a { «invalid-default»mandatory true; }"
        refined "mandatory over a default case" "refine c/d { «invalid-default»mandatory true; }"
        refined "max below min" "refine c/b { «invalid-argument»max-elements 1; }"
        refined "augment of an augment" "augment c/x { container y; } augment c { container x; }"
        refined "augment of a leaf" "«invalid-augment»augment c/a { container x; }"
        modules
            "the user's prefix"
            [
                usingLib "uses lib:g { refine m:a { presence p; } «missing-target»refine lib:a { presence p; } }"
                lib "grouping g { container a; }"
            ]
        modules
            "the definer's prefix inside its grouping"
            [
                usingLib "uses lib:h;"
                lib
                    "grouping g { leaf k { type string; } } grouping h { list a { key lib:k; uses g { refine lib:k { description d; } } } }"
            ]
    ]

let private operations =
    [
        body "action at the top" "grouping g { «unexpected-statement»action a; } uses g;"
        body
            "action in a case"
            "grouping g { «unexpected-statement»action a; } container b { choice c { case d { uses g; } } }"
        body "action in an rpc" "rpc r { input { container a { «unexpected-statement»action b; } } }"
        body "notification in a notification" "notification n { container a { «unexpected-statement»notification b; } }"
        body "below a list without keys" "list a { config false; container b { «unexpected-statement»action c; } }"
        body "a grouping's notification at the top" "grouping g { notification n; } uses g;"
    ]

let private augments =
    let target = lib "container c { leaf a { type string; } choice d; anydata e; } container s { config false; } rpc r;"
    let augment name text = modules name [ usingLib text; target ]
    [
        augment "same name from another module" "augment /lib:c { leaf a { type string; } }"
        augment "same name twice" "augment /lib:c { container x; } augment /lib:c { «duplicate-name»container x; }"
        augment "a bare step is in this module" "«missing-target»augment /lib:c/d { container x; }"
        augment "anydata" "«invalid-augment»augment /lib:c/lib:e { container x; }"
        augment "an rpc itself" "«invalid-augment»augment /lib:r { container x; }"
        augment "implied input" "augment /lib:r/lib:input { leaf x { type string; mandatory true; } }"
        augment "case outside a choice" "augment /lib:c { «invalid-augment»case x; }"
        augment "action in a choice" "augment /lib:c/lib:d { «invalid-augment»action x; }"
        augment "in any order" "augment /lib:c/lib:d/x/x { container y; } augment /lib:c/lib:d { container x; }"
        augment
            "mandatory"
            "«invalid-augment»augment /lib:c { container x { leaf-list y { type string; min-elements 1; } } }"
        augment "mandatory with when" "augment /lib:c { when 'lib:a'; leaf x { type string; mandatory true; } }"
        augment
            "mandatory with a when of its own"
            "«invalid-augment»augment /lib:c { leaf x { when '../lib:a'; type string; mandatory true; } }"
        augment "mandatory state" "augment /lib:s { leaf x { type string; mandatory true; } }"
        augment "mandatory in a new case" "augment /lib:c/lib:d { leaf x { type string; mandatory true; } }"
        body "mandatory in its own module" "container c; augment /c { leaf x { type string; mandatory true; } }"
    ]

let private deviations =
    let target =
        lib
            "list l { key k; leaf k { type string; } leaf a { type int8; default 1; units s; must '. > 0'; }
               leaf b { type int8; mandatory true; } leaf-list c { type int8; max-elements 2; } }"
    let deviation name (node: string) (text: string) =
        modules name [ usingLib ("deviation /lib:l" + node + " { " + text + " }"); target ]
    [
        deviation
            "all that may be"
            "/lib:a"
            "deviate delete { units s; must '. > 0'; } deviate add { units ms; must 'true()'; } deviate replace { type string; default x; }"
        deviation "unique" "" "deviate add { unique 'lib:a lib:b'; }"
        deviation "add what is there" "/lib:a" "deviate add { «invalid-deviation»default 2; }"
        deviation "replace what is not" "/lib:b" "deviate replace { «invalid-deviation»units s; }"
        deviation "delete another argument" "/lib:a" "deviate delete { «invalid-deviation»must '.>0'; }"
        deviation "property of another kind" "/lib:a" "deviate add { «invalid-deviation»min-elements 1; }"
        deviation "add a type" "/lib:a" "deviate add { «unexpected-statement»type string; }"
        deviation
            "not-supported among others"
            "/lib:a"
            "«invalid-deviation»deviate not-supported; deviate add { must 1; }"
        deviation "default of a mandatory leaf" "/lib:b" "deviate add { «invalid-default»default 1; }"
        deviation "mandatory over a default" "/lib:a" "deviate add { «invalid-default»mandatory true; }"
        deviation "type that excludes the default" "/lib:a" "deviate replace { «invalid-default»type boolean; }"
        deviation "min above max" "/lib:c" "deviate add { «invalid-argument»min-elements 3; }"
        deviation "key becomes state" "/lib:k" "deviate add { «invalid-key»config false; }"
        modules
            "missing target"
            [ usingLib "«missing-target»deviation /lib:l/lib:x { deviate not-supported; }"; target ]
        modules
            "key removed"
            [ usingLib "«invalid-deviation»deviation /lib:l/lib:k { deviate not-supported; }"; target ]
        modules
            "namesake of a key removed"
            [
                usingLib "augment /lib:l { leaf k { type string; } } deviation /lib:l/m:k { deviate not-supported; }"
                target
            ]
    ]

let private leafrefs =
    let path name (text: string) =
        body
            name
            ("list l { key 'j k'; leaf j { type string; } leaf k { type string; } leaf v { type string; } }
                    leaf s { type string; config false; } leaf x { type string; }\nleaf r { type leafref { "
             + text
             + " } }")
    [
        path "predicates" "path '/l[j = current()/../x][ m:k=current ( ) / .. / x ]/v';"
        path "nowhere" "«invalid-leafref»path /l/w;"
        path "to a list" "«invalid-leafref»path /l;"
        path "past the top" "«invalid-leafref»path ../../x;"
        path "no way up" "«invalid-leafref»path x;"
        path "up in the middle" "«invalid-leafref»path /l/../x;"
        path "in parentheses" "«invalid-leafref»path '(../x)';"
        path "literal in a predicate" "«invalid-leafref»path \"/l[j = 'a']/v\";"
        path "predicate on no key" "«invalid-leafref»path '/l[v = current()/../x]/j';"
        path "to state" "«invalid-leafref»path /s;"
        path "to state, with no instance required" "path /s; require-instance false;"
        path "to itself" "«circular-dependency»path /r;"
        body
            "to a conditional leaf"
            "feature f; feature g { if-feature f; } container c { if-feature f; leaf a { type string; } }
             leaf b { if-feature g; type leafref { path /c/a; } } leaf d { type leafref { ‹invalid-leafref›path /c/a; } }"
        body "past choices" "choice c { leaf a { type string; } leaf b { type leafref { path ../a; } } }"
        body
            "typedef, at the leaf that fails"
            "typedef t { type leafref { path ../a; } } leaf a { type string; } leaf b { type t; } container c { leaf b { «invalid-leafref»type t; } }"
        body
            "out of an action"
            "list l { key k; leaf k { type string; } action a { input { leaf r { type leafref { path ../../k; } } } } }"
        body "within an rpc" "rpc r { output { leaf a { type string; } leaf b { type leafref { path /r/a; } } } }"
        body
            "from output to input"
            "rpc r { input { leaf a { type string; } } output { leaf b { type leafref { «invalid-leafref»path ../a; } } } }"
        body
            "into a notification"
            "notification n { leaf a { type string; } } leaf b { config false; type leafref { «invalid-leafref»path /n/a; } }"
        body
            "to a disabled leaf"
            "feature f; leaf a { if-feature 'not f'; type string; } leaf b { type leafref { «invalid-leafref»path /a; } }"
        modules
            "a bare name is in the user's module"
            [
                usingLib "uses lib:g; leaf c { type lib:t; }"
                lib "typedef t { type leafref { path /a; } } grouping g { leaf a { type string; } leaf b { type t; } }"
            ]
    ]

[<Tests>]
let tests =
    testList
        "schema rules"
        [
            testList "lists" lists
            testList "defaults" defaults
            testList "refines" refines
            testList "operations" operations
            testList "augments" augments
            testList "deviations" deviations
            testList "leafrefs" leafrefs
        ]
