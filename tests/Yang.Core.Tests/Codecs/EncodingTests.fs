/// Properties of documents that hold anydata, anyxml, annotations and XPath values, across the encodings.
module Yang.Core.Tests.EncodingTests

open System
open Expecto
open Yang.Core
open Yang.Core.Tests.Versions

let private load () =
    [
        metadata
        Versions.accessControlModule
        moduleText "ietf-yang-types" "typedef xpath1.0 { type string; }"
        moduleText
            "m"
            "import ietf-yang-metadata { prefix md; } import ietf-yang-types { prefix y; }
             md:annotation tag { type string; } md:annotation about { type y:xpath1.0; }
             identity kind; identity copper { base kind; }
             container c { presence p; leaf n { type int8; } leaf on { type empty; } leaf kind { type identityref { base kind; } }
               leaf-list names { type string; } anydata data; anyxml page; leaf select { type y:xpath1.0; }
               list row { key id; ordered-by user; leaf id { type uint8; } anydata data; anyxml page; leaf-list paths { type y:xpath1.0; } } }"
    ]
    |> Model.fromTexts LoadOptions.Default
    |> get

let private model, private otherLoad = lazy load (), lazy load ()
let private formats = [ DataFormat.Json; DataFormat.Xml ]
let private some (random: Random) (most: int) (make: int -> string) = List.init (random.Next(most + 1)) make
let private maybe (random: Random) (text: string) = if random.Next 3 = 0 then [ text ] else []

/// Half of the documents have only what both encodings can say, so that the properties are not met by refusals alone.
let private choose (random: Random) (isPlain: bool) (plain: string list) (odd: string list) =
    pick random (if isPlain then plain else plain @ odd)

let private xmlDocument (random: Random) (isPlain: bool) =
    let choose = choose random isPlain
    let xpath () =
        choose
            [ "/p:c/p:row[p:id='1']"; "/p:c[p:kind='p:copper']"; "/p:c[p:names='p:copper']"; "1 + 1" ]
            [ "/v:far"; "//p:x[.='v:y']"; "/u:z" ]
    let annotations () = choose [ ""; ""; " p:tag='a&#9;b'"; $" p:about=\"{xpath ()}\"" ] []
    let text () =
        choose [ ""; " "; "5"; "true"; "a &amp; &lt;b&gt;&#13;"; "m:copper" ] [ "p:copper"; "see v:x"; "/p:c/v:d" ]
    let rec element (depth: int) =
        let name = choose [ "a"; "b"; "c"; "n"; "row"; "id"; "kind" ] [ "v:a"; "nc:rpc"; "né" ]
        let attribute =
            choose
                [ annotations (); " nc:operation='delete'" ]
                [ " operation='x'"; " v:w='p:copper'"; " xml:lang='en'" ]
        let inside =
            if depth = 0 || random.Next 2 = 0 then
                text ()
            else
                elements (depth - 1) + choose [ "" ] [ ""; "mixed" ]
        $"<{name}{attribute}>{inside}</{name}>"
    and elements (depth: int) = String.concat (pick random [ ""; "\n" ]) (some random 3 (fun _ -> element depth))
    let anys () =
        maybe random $"<data{annotations ()}>{elements 2}</data>"
        @ maybe
            random
            $"""<page{annotations ()}{choose [ "" ] [ " operation='delete'"; " select='/v:a'" ]}>{choose [ text () ] [ text () + elements 1 ]}</page>"""
    let row (id: int) =
        $"""<row{annotations ()}><id>{id}</id>{String.concat "" (anys () @ maybe random $"<paths>{xpath ()}</paths>")}</row>"""
    "<c xmlns='urn:m' xmlns:p='urn:m' xmlns:v='urn:vendor' xmlns:nc='urn:ietf:params:xml:ns:netconf:base:1.0'>"
    + String.concat
        ""
        (anys ()
         @ maybe random $"<select{annotations ()}>{xpath ()}</select>"
         @ maybe random "<on/>"
         @ some random 3 row)
    + "</c>"

let private jsonDocument (random: Random) (isPlain: bool) =
    let choose = choose random isPlain
    let object (members: string list) = "{" + String.concat "," members + "}"
    let xpath () = choose [ "'/m:c/row[id=1]'"; "'/m:c[kind=`copper`]'"; "'/m:c[names=`m:copper`]'" ] [ "'/far:a/b'" ]
    let metadata () = choose [ "{'m:tag':'t'}"; "{'m:about':" + xpath () + "}" ] []
    let scalar () =
        choose [ "''"; "' '"; "'5'"; "'<&\\r'"; "'m:copper'" ] [ "5"; "true"; "[null]"; "'\\u0001'"; "'p:q'" ]
    let rec content (depth: int) =
        [
            for name in
                List.distinct (some random 3 (fun _ -> choose [ "a"; "b"; "m:e" ] [ "c"; "n"; "row"; "id"; "far:a" ])) do
                if depth > 0 && random.Next 2 = 0 then
                    let one () = object ("'z':''" :: maybe random ("'@':" + metadata ()) @ content (depth - 1))
                    $"'{name}':" + choose [ one (); $"[{one ()},{one ()}]" ] [ $"[{one ()}]"; "{}"; "[]" ]
                else
                    match choose [ scalar (); $"[{scalar ()},{scalar ()}]" ] [ $"[{scalar ()}]" ] with
                    | array when array.StartsWith '[' -> $"'{name}':{array}"
                    | single -> String.concat "," ($"'{name}':{single}" :: maybe random $"'@{name}':{metadata ()}")
        ]
    let anys () =
        maybe random ("'data':" + object (maybe random ("'@':" + metadata ()) @ content 2))
        @ maybe
            random
            ("'page':"
             + choose [ scalar () ] [ object (content 1); "null"; "[[1],{'a b':2}]" ]
             + pick random [ ""; ",'@page':" + metadata () ])
    let row (id: int) = object ($"'id':{id}" :: anys () @ maybe random $"'paths':[{xpath ()}]")
    let rows = "'row':[" + String.concat "," (some random 3 row) + "]"
    (json (
        "{'m:c':"
        + object (rows :: anys () @ maybe random ("'select':" + xpath ()) @ maybe random "'names':['a']")
        + "}"
    ))
        .Replace('`', '\'')

let private sampleOf (model: Model) (random: Random) (isPlain: bool) =
    let document = parseAs DocumentType.Config model ((pick random [ xmlDocument; jsonDocument ]) random isPlain)
    Expect.isEmpty (Instance.validate document).Errors "the sample is valid"
    document

let private sample (random: Random) = sampleOf model.Value random (random.Next 2 = 0)

let private written format document =
    use output = new IO.MemoryStream()
    let losses = Document.writeLossy format true output document
    Text.Encoding.UTF8.GetString(output.ToArray()), losses

let private expectSame (actual: Instance) (expected: Instance) (context: string) =
    Expect.isTrue (Instance.contentEquals actual expected) $"{context}\n{get (Diff.between expected actual)}"

let rec private descendants (at: Instance) = Seq.append [ at ] (Seq.collect descendants (Instance.children at))

[<Tests>]
let tests =
    testList
        "encodings"
        [
            property "what is written can be read, and is the same unless a loss is said" (runs 400) seeds (fun seed ->
                let document = sample (Random seed)
                for format in formats do
                    let text, losses = written format document
                    let again = parseAs DocumentType.Config model.Value text
                    Expect.isEmpty (Instance.validate again).Errors text
                    if losses.IsEmpty then
                        expectSame again document text)
            test "most plain documents convert without a loss" {
                let isExact seed =
                    formats
                    |> List.forall (fun format ->
                        (Document.losses format (sampleOf model.Value (Random seed) true)).IsEmpty)
                Expect.isGreaterThan (List.filter isExact [ 1..100 ]).Length 80 "of 100"
            }
            property
                "a diff as a patch or edit gives the new version, or says that it cannot"
                (runs 300)
                seeds
                (fun seed ->
                    let random = Random seed
                    let before, after = sample random, sample random
                    let diff = get (Diff.between before after)
                    for format in formats do
                        let edit =
                            if format.IsXml then
                                Diff.toEditConfig diff
                            else
                                Diff.toEdit diff |> Result.map (written format >> fst)
                        for change in [ Diff.toYangPatch format "p" diff; edit ] do
                            match change, Diff.losses format diff with
                            | Ok text, [] -> expectSame (get (Change.apply text before)) after text
                            | Ok _, _ -> ()
                            | Error refusals, _ -> Expect.allEqual (codes refusals) "not-encodable" "the refusal")
            property
                "a user with no write right cannot change what is written in either encoding"
                (runs 300)
                seeds
                (fun seed ->
                    let random = Random seed
                    let before = sample random
                    let nobody = get (AccessControl.forUser model.Value "guest" [] (parse model.Value "{}"))
                    let donors =
                        donors
                            random
                            [ sampleOf model.Value random true |> written DataFormat.Json |> fst |> parse model.Value ]
                    for other, encoding in List.allPairs [ before; sample random; edit donors random before ] formats do
                        let text = fst (written encoding other)
                        for after in
                            Result.toList (
                                Change.applyWith { ChangeOptions.Default with Access = Some nobody } text before
                            ) do
                            for format in formats do
                                Expect.equal (fst (written format after)) (fst (written format before)) text)
            property "a node takes back what it is written as" (runs 100) seeds (fun seed ->
                for node in descendants (sample (Random seed)) do
                    let isExact format = (Document.losses format node).IsEmpty
                    let takesText =
                        node.Datum :? ListValue || not (node.Schema.IsTerminal || node.Schema.Kind.IsAnyxml)
                    [
                        Instance.stored node
                        if isExact DataFormat.Json then
                            Value.Json(Document.toJson node)
                            Value.Json(Document.toJsonValue node)
                            if takesText then
                                Value.String(Document.toJson node)
                        if isExact DataFormat.Xml then
                            Value.Xml $"<data xmlns='{XmlText.Netconf}'>{Document.toXml node}</data>"
                            if takesText && Document.toXml node <> "" then
                                Value.String(Document.toXml node)
                    ]
                    |> List.iter (fun value ->
                        expectSame (Instance.top (get (Instance.update value node))) (Instance.top node) $"%A{value}"))
            property "documents of two loads of the same modules work together" (runs 100) seeds (fun seed ->
                let ours, theirs =
                    sampleOf model.Value (Random seed) false, sampleOf otherLoad.Value (Random seed) false
                let other = sampleOf otherLoad.Value (Random(seed + 1)) false
                Expect.isTrue (get (Diff.between ours theirs)).IsEmpty "no difference"
                let edit = get (Diff.toEdit (get (Diff.between theirs other)))
                expectSame (get (EditConfig.apply edit ours)) other "an edit of the other load"
                expectSame (get (Instance.update (Instance.stored other) ours)) other "a copy"
                expectSame (get (Document.merge [ ours; other ])) (get (Document.merge [ theirs; other ])) "a merge")
        ]
