/// The XML encoding (RFC 7950 sections 7 and 9, RFC 7952) and YIN (section 13).
module Yang.Core.Tests.XmlTests

open Expecto
open Yang.Core
open Yang.Core.Tests.Marks

let private texts =
    [
        m
            "import ietf-yang-metadata { prefix md; } import lib { prefix lib; }
           identity own { base lib:i; } md:annotation note { type identityref { base lib:i; } }
           augment /lib:c { leaf t { type identityref { base lib:i; } } leaf at { type instance-identifier { require-instance false; } }
             list by { key t; leaf t { type identityref { base lib:i; } } } }"
        lib
            "identity i; identity far { base i; }
             container c { leaf a { type string; } leaf-list v { type int8; ordered-by user; } leaf-list w { type int8; } anydata d;
               list l { key 'k j'; ordered-by user; leaf x { type int8; } leaf j { type int8; } leaf k { type int8; } } }"
    ]

let private inC (content: string) = "<c xmlns='urn:lib'>" + content + "</c>"
let private netconf = "xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'"

let private edit (content: string) =
    "<c xmlns='urn:lib' xmlns:p='urn:lib' xmlns:y='urn:ietf:params:xml:ns:yang:1' xmlns:nc='urn:ietf:params:xml:ns:netconf:base:1.0'>"
    + content
    + "</c>"

let private reading =
    [
        rewrites
            DocumentType.Data
            id
            "to JSON"
            texts
            [
                "<p:c xmlns:p='urn:lib'><p:v>2</p:v><p:a/><v xmlns='urn:lib'>1</v></p:c>",
                "{'lib:c':{'a':'','v':[2,1]}}"
                inC "<q:t xmlns:q='urn:m'>far</q:t>", "{'lib:c':{'m:t':'lib:far'}}"
                inC "<t xmlns='urn:m' xmlns:lib='urn:m'>lib:own</t>", "{'lib:c':{'m:t':'m:own'}}"
                inC "<at xmlns='urn:m' xmlns:a='urn:lib' xmlns:b='urn:m'>/a:c/b:by[b:t='a:far']</at>",
                "{'lib:c':{'m:at':'/lib:c/m:by[t=`lib:far`]'}}"
                inC "<a xmlns:q='urn:m' q:note='q:own'>x</a>", "{'lib:c':{'a':'x','@a':{'m:note':'m:own'}}}"
                inC "<d><c><v>1</v></c></d>", "{'lib:c':{'d':{'lib:c':{'v':[1]}}}}"
                $"<?xml version='1.0'?><rpc-reply {netconf}><data>" + inC "<a>x</a>" + "</data></rpc-reply>",
                "{'lib:c':{'a':'x'}}"
                $"<data {netconf}/>", "{}"
            ]
        documents
            DocumentType.Data
            "faults"
            texts
            [
                "«unknown-member»<c/>"
                "«unknown-member»<target/>"
                inC "«unknown-member»<t>far</t>"
                inC "<a/>«duplicate-member»<a/>"
                inC "«wrong-shape»text"
                inC "«wrong-shape»<a><b/></a>"
                inC "«wrong-shape»<d>text</d>"
                inC "<a «unknown-annotation»note='far'/>"
                inC "«invalid-annotation»<a xmlns:q='urn:m' q:note='q:far'/>"
                inC "«invalid-value»<t xmlns='urn:m'>far</t>"
                inC "«invalid-value»<at xmlns='urn:m' xmlns:a='urn:lib'>/a:c/a</at>"
                inC "<l><j>1</j>«key-order»<k>1</k></l>"
                inC "<l><x>1</x>‹key-order›<k>1</k><j>1</j></l>"
                inC "<l><x>1</x><j>1</j>«key-order»<k>1</k></l>"
                inC "<a></«malformed-document»b>"
            ]
        documents
            DocumentType.Edit
            "attributes of an edit"
            texts
            [
                edit
                    "<v y:insert='after' y:value='1'>2</v><l y:insert='before' y:key=\"[p:k='1'][p:j='2']\"><k>1</k><j>1</j></l>"
                edit "<l nc:operation='merge'><k>1</k><j>1</j><x nc:operation='delete'/></l>"
                edit "«invalid-annotation»<a nc:operation='drop'/>"
                edit "«invalid-annotation»<v y:insert='after' y:value='x'>2</v>"
                edit "«invalid-annotation»<l y:insert='after' y:key=\"[p:k='1']\"><k>1</k><j>1</j></l>"
                edit "«invalid-annotation»<v y:insert='before'>2</v>"
                edit "«unknown-annotation»<w y:insert='first'>2</w>"
            ]
        test "no DTD" {
            let text = "<!DOCTYPE c [<!ENTITY e 'x'>]>" + inC "<a>&e;</a>"
            Expect.equal (codes (errorsOf (Document.parse (load texts) text))) [ "malformed-document" ] ""
            let message text = (errorsOf (Document.parse (load texts) text)).Head.Message
            Expect.stringContains (message text) "DOCTYPE" "a real one"
            Expect.isFalse ((message "<DTD></x>").Contains "DOCTYPE") "an element of that name"
        }
        test "every reader takes NETCONF's end of message" {
            let text =
                "<config xmlns='urn:ietf:params:xml:ns:netconf:base:1.0'><system xmlns='urn:example:switch'><hostname>x</hostname></system></config>\n]]>]]>\n"
            Expect.equal (Change.apply text switchData.Value |> get |> Script.get "/system/hostname") "x" "a change"
            let options = withSource (ModuleSource.folders [ inRepository "yang-modules" ])
            Expect.isOk (Model.fromDocuments options [ "saved", Decoder.bytesOf text ]) "choosing modules"
        }
    ]

let private writing =
    [
        for name, given, wanted in
            [
                "keys first", "{'l': [{'x': 1, 'j': 2, 'k': 3}]}", "<l><k>3</k><j>2</j><x>1</x></l>"
                "escapes", "{'a': '<&\\r'}", "<a>&lt;&amp;&#13;</a>"
                "identity", "{'m:t': 'lib:far'}", "<t xmlns='urn:m' xmlns:lib='urn:lib'>lib:far</t>"
                "annotation", "{'a': '', '@a': {'m:note': 'own'}}", "<a xmlns:m='urn:m' m:note='m:own'/>"
                "instance-identifier",
                "{'m:at': '/lib:c/m:t'}",
                "<at xmlns='urn:m' xmlns:lib='urn:lib' xmlns:m='urn:m'>/lib:c/m:t</at>"
            ] do
            test name {
                let document = read DocumentType.Data (load texts) ("{'lib:c': " + given + "}")
                Expect.equal (Document.print DataFormat.Xml false document) (json (inC wanted)) ""
            }
    ]

let private yin =
    let extensions = lib "extension plain { argument name; } extension long { argument text { yin-element true; } }"
    let wrapped (declarations: string) (content: string) =
        $"<module name='m' xmlns='urn:ietf:params:xml:ns:yang:yin:1' {declarations}><namespace uri='urn:m'/><prefix value='m'/>"
        + "<import module='lib'><prefix value='l'/></import>\n"
        + content
        + "</module>"
    let faults declarations content =
        loadWith LoadOptions.Default [ wrapped declarations content; extensions ]
        |> errorsOf
        |> List.map (fun one -> one.Position.Value.Line, one.Code)
    [
        test "arguments of extensions" {
            let root = get (Statement.parse (usingLib "lib:plain 'a\"b'; lib:long ' <c>\n'; lib:long '';"))
            let printed = Statement.toYin (ModuleSource.texts [ extensions ]) root
            Expect.stringContains printed "<lib:plain name=\"a&quot;b\"/>" ""
            Expect.stringContains printed "<lib:text> &lt;c&gt;\n</lib:text>" ""
            Expect.equal (Statement.toSyntax (get (Statement.parse printed))) (Statement.toSyntax root) ""
        }
        test "an XML prefix need not be the import's" {
            Expect.isEmpty (faults "xmlns:x='urn:lib'" "<x:plain name='a'/>") ""
        }
        test "an extension in a default namespace" { Expect.isEmpty (faults "" "<plain xmlns='urn:lib' name='a'/>") "" }
        test "an argument in the wrong form" {
            Expect.equal (faults "xmlns:l='urn:lib'" "<l:long text='a'/>") [ 2, "invalid-extension" ] ""
        }
        test "a wrong attribute" { Expect.equal (faults "" "<container value='a'/>") [ 2, "syntax-error" ] "" }
    ]

[<Tests>]
let tests = testList "XML" [ testList "reading" reading; testList "writing" writing; testList "YIN" yin ]
