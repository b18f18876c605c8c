/// The constraints on a datastore (RFC 7950 section 8) and its JSON encoding (RFC 7951 and 7952).
module Yang.Core.Tests.DataRuleTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private shapes =
    [
        data
            "members"
            "container c { leaf a { type int8; } leaf-list b { type int8; } list l { key k; leaf k { type int8; } } }"
            [
                "{'m:c': {'b': [], 'l': []}}"
                "{«unknown-member»'c': {}}"
                "{'m:c': {‹needless-qualifier›'m:a': 1}}"
                "{'m:c': {'a': 1, «duplicate-member»'a': 1}}"
                "{'m:c': {'l': [{'k': 1}], «duplicate-member»'l': [{'k': 2}]}}"
                "{'m:c': {«wrong-shape»'a': null, «wrong-shape»'b': 1, «wrong-shape»'l': {'k': 1}}}"
                "{'m:c': {'b': [«wrong-shape»[1]], 'l': [«wrong-shape»1]}}"
                "{«wrong-shape»'m:c': [null]}"
                "«wrong-shape»[]"
                "{'m:c': {}} «malformed-document»{}"
            ]
        documents
            DocumentType.Data
            "an augment's nodes are in its module"
            [
                usingLib "augment /lib:c { container d { uses lib:g; } }"
                lib "container c; grouping g { leaf a { type int8; } }"
            ]
            [
                "{'lib:c': {'m:d': {'a': 1}}}"
                "{'lib:c': {«unknown-member»'d': {}}}"
                "{'lib:c': {'m:d': {«unknown-member»'lib:a': 1}}}"
            ]
        data
            "anydata and anyxml"
            "anydata d; anyxml x;"
            [
                "{'m:d': {'o:a': [{'b': [null]}], 'c': [1, 'x'], 'e': [[null], 1]}, 'm:x': [null, [1], {'any name': 1}]}"
                "{«wrong-shape»'m:d': 1}"
                "{«wrong-shape»'m:d': {'a': null}}"
                "{«wrong-shape»'m:d': {'a': [1, {}]}}"
                "{«wrong-shape»'m:d': {'a': [[1]]}}"
                "{«wrong-shape»'m:d': {'a b': 1}}"
                "{«wrong-shape»'m:x': [{'a': 1, 'a': 2}]}"
            ]
        data
            "annotations"
            "import ietf-yang-metadata { prefix md; } md:annotation n { type int8; } container c { leaf a { type int8; } leaf-list b { type int8; } }"
            [
                "{'m:c': {'@a': {'m:n': 1}, 'a': 1, '@': {'m:n': 2}, 'b': [1, 2, 3], '@b': [null, {'m:n': 3}]}}"
                "{'m:c': {«invalid-annotation»'a': 1, '@a': {'m:n': '1'}}}"
                "{'m:c': {'@': «unknown-annotation»{'n': 1}}}"
                "{'m:c': {'@a': «invalid-annotation»{'m:n': 1}}}"
                "{'m:c': {'b': [1], '@b': «invalid-annotation»[null, null]}}"
                "{'m:c': {}, '@m:c': «invalid-annotation»{'m:n': 1}}"
            ]
    ]

let private lists =
    [
        data
            "keys"
            "list l { key 'j k'; leaf j { type int64; default 1; } leaf k { type empty; } }"
            [
                "{'m:l': [{'k': [null], 'j': '1'}, {'j': '2', 'k': [null]}]}"
                "{'m:l': [«missing-key»{'k': [null]}]}"
                "{'m:l': [{'j': '1', 'k': [null]}, «non-unique-key»{'j': '+01', 'k': [null]}]}"
            ]
        data
            "leaf-lists"
            "leaf-list c { type bits { bit a; bit b; } } leaf-list s { config false; type int8; }"
            [ "{'m:s': [1, 1]}"; "{'m:c': ['a b', «duplicate-value»'b a']}" ]
        documents
            DocumentType.Data
            "state leaf-list of YANG 1"
            [ yang1 "m" "leaf-list s { config false; type int8; }" ]
            [ "{'m:s': [1, «duplicate-value»1]}" ]
        data
            "unique"
            "list l { key k; unique 'a c/b'; leaf k { type int8; } leaf a { type int8; }
               container c { leaf b { when '../../k < 9'; type int8; default 5; } } }"
            [
                "{'m:l': [{'k': 1}, {'k': 2}]}"
                "{'m:l': [{'k': 1, 'a': 1}, {'k': 9, 'a': 1}]}"
                "{'m:l': [{'k': 1, 'a': 1}, «data-not-unique»{'k': 2, 'a': 1, 'c': {'b': 5}}]}"
            ]
        data
            "counts"
            "container c { presence p; container d { leaf-list a { type int8; min-elements 2; max-elements 3; } } }"
            [
                "{}"
                "{«too-few-elements»'m:c': {}}"
                "{'m:c': {'d': {«too-few-elements»'a': [1]}}}"
                "{'m:c': {'d': {«too-many-elements»'a': [1, 2, 3, 4]}}}"
            ]
    ]

let private choices =
    [
        data
            "cases"
            "container c { presence p; choice o { mandatory true; leaf-list a { type int8; }
               case b { leaf x { type int8; } container n { leaf y { type int8; mandatory true; } } }
               choice i { leaf p { type int8; } leaf q { type int8; } } } }"
            [
                "{'m:c': {'a': [], 'p': 1}}"
                "{«missing-choice»'m:c': {'a': []}}"
                "{«missing-mandatory»'m:c': {'x': 1}}"
                "{'m:c': {'a': [1], «multiple-cases»'x': 1}}"
                "{'m:c': {'p': 1, «multiple-cases»'q': 1}}"
            ]
        data
            "a false when lifts mandatory"
            "leaf on { type empty; } grouping g { leaf a { type int8; mandatory true; } } uses g { when on; }
             choice c { when on; mandatory true; leaf b { type int8; } }"
            [ "{}"; "«missing-mandatory»«missing-choice»{'m:on': [null]}"; "{«when-false»'m:b': 1}" ]
        data
            "features"
            "feature f; leaf a { if-feature 'not f'; type int8; mandatory true; } leaf e { type enumeration { enum x { if-feature 'not f'; } enum y; } }"
            [ "{}"; "{«unknown-member»'m:a': 1}"; "{«invalid-value»'m:e': 'x'}" ]
    ]

let private defaults =
    let withDefaults = rewrites DocumentType.Data Instance.addDefaults
    [
        withDefaults
            "in cases"
            [
                m
                    "choice o { default a; case a { leaf x { type int8; default 1; } choice i { default y; leaf y { type int8; default 2; } leaf z { type int8; } } }
                     case b { leaf p { type int8; } container n { leaf-list q { type int8; default 4; default 3; } } } }"
            ]
            [
                "{}", "{'m:x':1,'m:y':2}"
                "{'m:z': 0}", "{'m:x':1,'m:z':0}"
                "{'m:p': 0}", "{'m:p':0,'m:n':{'q':[4,3]}}"
            ]
        withDefaults
            "under whens that read defaults"
            [
                m
                    "leaf c { when '../b = 2'; type int8; default 3; } leaf b { when '../a = 1'; type int8; default 2; } leaf a { type int8; default 1; }"
            ]
            [ "{}", "{'m:c':3,'m:b':2,'m:a':1}"; "{'m:a': 0}", "{'m:a':0}" ]
        withDefaults
            "of types"
            [
                m
                    "typedef t { type int8; default -0x10; } leaf a { type t; } leaf-list b { type t; } leaf c { type union { type t; } }
                   leaf d { type leafref { path /a; } } leaf e { type union { type int8; type string; } default 010; }"
            ]
            [ "{}", "{'m:a':-16,'m:b':[-16],'m:e':8}" ]
        withDefaults
            "refined and deviated"
            [
                usingLib "uses lib:g { refine a { default 3; } } deviation /lib:b { deviate delete { default 1; } }"
                lib
                    "typedef t { type int8; default 7; } grouping g { leaf-list a { type int8; default 1; default 2; } } leaf b { type t; default 1; }"
            ]
            [ "{}", "{'lib:b':7,'m:a':[3]}" ]
        rewrites
            DocumentType.Data
            Instance.trimDefaults
            "trimmed"
            [
                m "container c { leaf a { type int8; default 1; } leaf-list b { type int8; default 1; default 2; } }"
            ]
            [ "{'m:c': {'a': 1, 'b': [2, 1]}}", "{}"; "{'m:c': {'a': 2, 'b': [1]}}", "{'m:c':{'a':2,'b':[1]}}" ]
    ]

let private conditions =
    [
        data
            "must of what is only implied"
            "leaf top { type int8; } container c { must 'not(/top = 1)'; leaf a { type int8; default 5; must 'not(/top = .)'; } }"
            [
                "{}"
                "«must-violation»{'m:top': 1}"
                "«must-violation»{'m:top': 5}"
                "{'m:top': 5, 'm:c': {'a': 6}}"
            ]
        data
            "configuration does not see state"
            "leaf s { config false; type int8; } leaf c { type int8; must '../s'; } leaf t { config false; type int8; must '../s and not(../c)'; }"
            [ "{'m:s': 1, 'm:t': 1}"; "{'m:s': 1, «must-violation»'m:c': 1}" ]
        data "must of each entry" "leaf-list a { type int8; must '. > 0'; }" [ "{'m:a': [1, «must-violation»0, 2]}" ]
        data
            "a when sees a dummy"
            "leaf-list a { when 'count(../a) = 1 and . = \"\"'; type int8; } container c { when 'x'; leaf x { type int8; } }"
            [ "{'m:a': [1, 2]}"; "{«when-false»'m:c': {'x': 1}}" ]
        data
            "a when of uses does not see its nodes"
            "grouping g { leaf a { type int8; } } container c { uses g { when 'not(a)'; } }"
            [ "{'m:c': {'a': 1}}" ]
        documents
            DocumentType.Data
            "the context of an augment's when is the data node above"
            [
                usingLib "augment /lib:c/lib:d { when 'lib:on'; leaf a { when '../lib:on = 1'; type int8; } }"
                lib "container c { leaf on { type int8; } choice d; }"
            ]
            [
                "{'lib:c': {'on': 1, 'm:a': 1}}"
                "{'lib:c': {«when-false»'m:a': 1}}"
                "{'lib:c': {'on': 2, «when-false»'m:a': 1}}"
            ]
        documents
            DocumentType.Data
            "a grouping's nodes are the user's, its identities its own"
            [
                m
                    "import lib { prefix other; } identity j { base other:i; } identity k { base j; } uses other:g; leaf z { type empty; must \"../t = 'm:j'\"; }"
                lib
                    "identity i; identity j; grouping g { leaf t { type identityref { base i; } } leaf a { when \"derived-from(../t, 'i')\"; type empty; }
                       leaf b { when \"derived-from(../t, 'j')\"; type empty; } }"
            ]
            [
                "{'m:t': 'j', 'm:a': [null], 'm:z': [null]}"
                "{'m:t': 'k', «when-false»'m:b': [null], «must-violation»'m:z': [null]}"
            ]
        data
            "one fault is one error"
            "leaf a { type int8; } leaf b { type int8; must '../a = 1'; } leaf c { when '../a = 1'; type int8; } leaf name { type int8; mandatory true; }"
            [ "{«invalid-value»'m:a': 'one', 'm:b': 1, 'm:c': 1, «unknown-member»'m:nane': 1}" ]
    ]

let private references =
    let target =
        "list l { key k; leaf k { type int8; } leaf-list v { type string; } leaf d { type int8; default 7; } }\n"
    [
        data
            "leafrefs"
            (target
             + "leaf k { type leafref { path /l/k; } } leaf-list v { type leafref { path '/l[k = current()/../k]/v'; } }
                       leaf d { type leafref { path /l/d; } } leaf free { type leafref { path /k; require-instance false; } }")
            [
                "{'m:l': [{'k': 1, 'v': ['a']}, {'k': 2, 'v': ['b']}], 'm:k': 1, 'm:v': ['a', «instance-required»'b'], 'm:d': 7}"
                "{«instance-required»'m:k': 1, 'm:free': 2}"
                "{«invalid-value»'m:free': '2'}"
            ]
        data
            "a leafref's default"
            (target + "leaf r { type leafref { path /l/k; } default 1; }")
            [ "{'m:l': [{'k': 1}]}"; "«instance-required»{}" ]
        rewrites
            DocumentType.Data
            id
            "a union's leafref needs its instance"
            [
                m (
                    target
                    + "leaf u { type union { type leafref { path /l/k; } type enumeration { enum 1; enum none; } } }"
                )
            ]
            [
                "<u xmlns='urn:m'>1</u>", "{'m:u':'1'}"
                "<u xmlns='urn:m'>1</u><l xmlns='urn:m'><k>1</k></l>", "{'m:l':[{'k':1}],'m:u':1}"
            ]
        data
            "no member has its instance"
            (target + "leaf u { type union { type leafref { path /l/k; } type leafref { path /l/d; } } }")
            [ "{'m:l': [{'k': 1}], 'm:u': 7}"; "{'m:l': [{'k': 1}], «instance-required»'m:u': 2}" ]
        data
            "instance-identifiers"
            (target
             + "list s { config false; leaf a { type int8; } } leaf i { type instance-identifier; } leaf j { config false; type instance-identifier; }")
            [
                "{'m:l': [{'k': 1, 'v': ['a']}], 'm:i': '/m:l[ k = `+1` ]/v[.=`a`]', 'm:j': '/m:l[k=`1`]/d'}"
                "{'m:s': [{'a': 1}], 'm:j': '/m:s[1]/a', «instance-required»'m:i': '/m:s[1]/a'}"
                "{'m:s': [{'a': 1}], «instance-required»'m:j': '/m:s[2]'}"
                for wrong in
                    [
                        "/l[k=`1`]"
                        "/m:l"
                        "/m:l[1]"
                        "/m:l[k=1]"
                        "/m:l[k=`x`]"
                        "/m:l[d=`7`]"
                        "/m:l[k=`1`]/m:d"
                        "/m:s[0]"
                        "/"
                        "m:i"
                    ] do
                    "{«invalid-value»'m:i': '" + wrong + "'}"
            ]
    ]

let private interactions =
    [
        documents
            DocumentType.Data
            "a grouping's own refines and augments, used from a submodule"
            [
                m "include s; leaf on { type empty; }"
                submodule
                    "1.1"
                    "s"
                    "import lib { prefix x; } uses x:outer { when own:on; refine c/a { must '. != ../b'; } }"
                lib
                    "grouping inner { container c { leaf a { type int8; } } }
                     grouping outer { uses inner { refine c/a { default 1; } augment c { when 'a = 1'; leaf b { type int8; } } } }"
            ]
            [
                "{'m:on': [null], 'm:c': {'b': 2}}"
                "{'m:on': [null], «must-violation»'m:c': {'b': 1}}"
                "{'m:on': [null], 'm:c': {'a': 2, «when-false»'b': 1}}"
                "{«when-false»'m:c': {'a': 2}}"
            ]
        documents
            DocumentType.Data
            "deviations"
            [
                usingLib
                    "identity i; identity j { base i; } leaf here { type int8; }
                     deviation /lib:l { deviate add { unique lib:a; max-elements 2; } }
                     deviation /lib:l/lib:a { deviate replace { type leafref { path /m:here; } } }
                     deviation /lib:l/lib:t { deviate replace { type identityref { base i; } } deviate add { default j; must \". = 'm:j'\"; } }
                     deviation /lib:l/lib:gone { deviate not-supported; } deviation /lib:l/lib:s { deviate add { config false; } }"
                lib
                    "list l { key k; leaf k { type int8; } leaf a { type string; } leaf t { type string; }
                       leaf gone { type int8; mandatory true; } leaf-list s { type int8; } }"
            ]
            [
                "{'m:here': 1, 'lib:l': [{'k': 1, 'a': 1, 't': 'm:j', 's': [1, 1]}, {'k': 2}]}"
                "{'m:here': 1, 'lib:l': [{'k': 1, 'a': 1}, «data-not-unique»{'k': 2, 'a': 1}]}"
                "{'lib:l': [{'k': 1, «instance-required»'a': 1, «invalid-value»'t': 'j', «unknown-member»'gone': 1}]}"
            ]
        documents
            DocumentType.Data
            "identities as keys, through leafrefs and unions"
            [
                usingLib
                    "identity own { base lib:i; } leaf-list r { type leafref { path /lib:l/lib:t; } must \"derived-from(., 'lib:i')\"; }
                     leaf u { type union { type leafref { path /lib:l/lib:t; } type string; } must \"derived-from-or-self(., 'own')\"; }
                     leaf v { type leafref { path '/lib:l[lib:t = current()/../u]/lib:v'; } }"
                lib
                    "identity i; identity far { base i; } list l { key t; leaf t { type identityref { base i; } } leaf v { type int8; } }"
            ]
            [
                "{'lib:l': [{'t': 'far'}, {'t': 'm:own', 'v': 1}], 'm:r': ['own', 'lib:far'], 'm:u': 'own', 'm:v': 1}"
                "{'lib:l': [{'t': 'far'}, «non-unique-key»{'t': 'lib:far'}]}"
                "{'lib:l': [{'t': 'far'}], 'm:r': [«instance-required»'own', «invalid-value»'far'], «must-violation»'m:u': 'own'}"
            ]
        data
            "a leafref to a union that needs an instance"
            "leaf-list n { type int8; } leaf u { type union { type leafref { path /n; } type string; } } leaf r { type leafref { path /u; } }"
            [
                "<u xmlns='urn:m'>05</u><r xmlns='urn:m'>05</r>"
                "<n xmlns='urn:m'>5</n><u xmlns='urn:m'>05</u><r xmlns='urn:m'>+5</r>"
                "<u xmlns='urn:m'>05</u>«instance-required»<r xmlns='urn:m'>5</r>"
            ]
        data
            "a default case under a when"
            "leaf on { type empty; } choice c { default a; case a { when on; container n { must /ok; leaf x { type int8; default 1; } } } leaf b { type int8; } }
             leaf ok { type empty; } leaf r { type leafref { path /n/x; } }"
            [
                "{}"
                "«must-violation»{'m:on': [null]}"
                "{'m:on': [null], 'm:ok': [null], 'm:r': 1}"
                "{'m:on': [null], 'm:b': 1, «instance-required»'m:r': 1}"
            ]
        data
            "a when is decided for each entry"
            "list l { key k; leaf k { type int8; } leaf next { type int8; }
               leaf x { when '/l[k = current()/../next]'; type int8; mandatory true; } }"
            [
                "{'m:l': [{'k': 1, 'next': 2, 'x': 1}, {'k': 2}, «missing-mandatory»{'k': 3, 'next': 1}, {'k': 4, «when-false»'x': 1}]}"
            ]
    ]

let private kinds =
    let texts =
        [
            m
                "leaf a { type int8; mandatory true; } leaf s { config false; type int8; mandatory true; } leaf r { when '../a'; type leafref { path /a; } }
               choice c { leaf x { type int8; } leaf y { type int8; } } list l { key k; max-elements 1; leaf k { type int8; } }"
        ]
    [
        documents DocumentType.Config "config" texts [ "{'m:a': 1}"; "{'m:a': 1, «state-in-config»'m:s': 1}" ]
        documents DocumentType.Data "data" texts [ "«missing-mandatory»{'m:a': 1}" ]
        documents
            DocumentType.Get
            "get"
            texts
            [ "{'m:r': 1, 'm:s': 1}"; "{'m:x': 1, «multiple-cases»'m:y': 1}"; "{'m:l': [«missing-key»{}]}" ]
        documents
            DocumentType.Edit
            "edit"
            texts
            [
                "{'m:l': [{'@': {'ietf-netconf:operation': 'delete'}, 'k': 1}, {'k': 2}]}"
                "{«too-many-elements»'m:l': [{'k': 1}, {'k': 2}]}"
            ]
    ]

[<Tests>]
let tests =
    testList
        "data rules"
        [
            testList "shapes" shapes
            testList "lists" lists
            testList "choices" choices
            testList "defaults" defaults
            testList "conditions" conditions
            testList "references" references
            testList "interactions" interactions
            testList "kinds" kinds
        ]
