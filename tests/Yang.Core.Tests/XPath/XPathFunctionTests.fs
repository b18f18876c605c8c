/// The values of XPath 1.0's axes, operators and functions, and of those of RFC 7950 section 10.
module Yang.Core.Tests.XPathFunctionTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private context =
    lazy
        (let model =
            modelOf
                "identity a; identity b { base a; } identity c { base b; }
                 container top {
                   list l { key k; ordered-by user; leaf k { type string; } leaf n { type int8; default 7; } }
                   leaf d { type decimal64 { fraction-digits 2; } } leaf flag { type empty; } leaf off { type boolean; }
                   leaf e { type enumeration { enum x { value -4; } enum y; } } leaf bits { type bits { bit p; bit q; } }
                   leaf t { type identityref { base a; } } leaf r { type leafref { path ../l/k; } }
                   leaf re { type leafref { path ../e; } } leaf i { type instance-identifier; } container hollow; }"
         read
             DocumentType.Data
             model
             "{'m:top': {'l': [{'k': 'u', 'n': 1}, {'k': 'v', 'n': 2}, {'k': 'w'}], 'd': '01.50', 'flag': [null], 'off': false,
                'e': 'y', 'bits': 'q', 't': 'b', 'r': 'v', 're': 'y', 'i': '/m:top/l[k=`w`]'}}"
         |> Instance.child "m:top"
         |> get)

let private values name (cases: (string * string) list) =
    testList
        name
        [
            for expression, wanted in cases ->
                test expression { Expect.equal (get (XPath.text expression context.Value)) wanted "" }
        ]

[<Tests>]
let tests =
    testList
        "XPath"
        [
            values
                "axes"
                [
                    "count(*)", "13"
                    "count(hollow | hollow/..)", "2"
                    "count(//n)", "3"
                    "l[last()]/n", "7"
                    "l[3]/preceding-sibling::l[1]/k", "v"
                    "(l[3]/preceding-sibling::l)[1]/k", "u"
                    "l[1]/following-sibling::*[3]", "1.5"
                    "count(l[2]/k/preceding::*)", "3"
                    "l[1]/n/following::n", "2"
                    "count(l/k/ancestor::*)", "4"
                    "count(l/k/ancestor-or-self::node())", "8"
                    "l[n > 1][1]/k/text()", "v"
                    "count(l/*[1])", "3"
                    "count(@* | namespace::* | comment() | flag/text())", "0"
                    "l[k = current()/r]/n", "2"
                    "l[2]", "v2"
                ]
            values
                "operators"
                [
                    "1 + 2 * 3 - -1", "8"
                    "-5 mod 3", "-2"
                    "1 div 0", "Infinity"
                    "0 div 0 = 0 div 0", "false"
                    "1 div 3", "0.3333333333333333"
                    "1000000 * 1000000 * 1000000 * 1000000", "1000000000000000000000000"
                    "3 > 2 > 1", "false"
                    "l/n = 2 and l/n != 2", "true"
                    "l/n < l/n", "true"
                    "hollow/x = '' or hollow/x != ''", "false"
                    "off = true() and off = 'false'", "true"
                    "d = 1.50 and d != '1.50'", "true"
                    "'1.0' = 1 and '1.0' != '1'", "true"
                ]
            values
                "strings"
                [
                    "concat(1, true(), flag, d)", "1true1.5"
                    "substring('a😀bc', 2.5, 1.4)", "b"
                    "substring('abc', -1 div 0, 1 div 0)", ""
                    "substring('abc', 0)", "abc"
                    "string-length('a😀')", "2"
                    "substring-before('a=b=c', '=')", "a"
                    "substring-after('abc', '')", "abc"
                    "normalize-space('  a \t b ')", "a b"
                    "translate('abca', 'aab', 'xy')", "xcx"
                    "starts-with('ab', '') and contains('abc', 'bc')", "true"
                    "concat(local-name(), ' ', name(d), ' ', namespace-uri(), local-name(/))", "top m:d urn:m"
                ]
            values
                "numbers"
                [
                    "sum(l/n)", "10"
                    "number(' -.5 ')", "-0.5"
                    "concat(number('+1'), number('1e1'), number(''))", "NaNNaNNaN"
                    "concat(round(2.5), round(-2.5), 1 div round(-0.2))", "3-2-Infinity"
                    "concat(floor(-1.5), ceiling(-1.5))", "-2-1"
                    "boolean(0 div 0) or boolean('') or lang('en') or id('u')", "false"
                ]
            values
                "YANG"
                [
                    "re-match('ab', 'a') or not(re-match('ab', '\\p{Ll}+'))", "false"
                    "deref(r)/../n", "2"
                    "deref(i)/k", "w"
                    "count(deref(d))", "0"
                    "concat(derived-from(t, 'm:a'), derived-from(t, 'm:b'), derived-from(e, 'm:a'))", "truefalsefalse"
                    "concat(derived-from-or-self(*, 'b'), derived-from-or-self(t, 'c'))", "truefalse"
                    "t", "m:b"
                    "concat(enum-value(e), enum-value(re), enum-value(d))", "-3-3NaN"
                    "concat(bit-is-set(bits, 'q'), bit-is-set(bits, 'p'), bit-is-set(r, 'v'))", "truefalsefalse"
                ]
        ]
