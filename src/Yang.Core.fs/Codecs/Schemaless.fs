/// Carries anydata and anyxml between JSON and XML without a schema: names and structure cross, kinds of value do not.
module internal Yang.Core.Schemaless

open System
open System.Text
open System.Text.Json
open System.Xml.Linq

/// Stands for the namespace of a module that the model lacks, so that its name survives the way back.
[<Literal>]
let private UnknownModule: string = "urn:yang:module:"

let xmlOfJson (set: ModuleSet) (owner: string) (json: string) : string =
    let output = StringBuilder()
    let rec content (owner: string) (outermost: bool) (value: JsonElement) =
        match value.ValueKind with
        | JsonValueKind.Object ->
            for one in value.EnumerateObject() do
                let struct (prefix, name) = Names.split one.Name
                if not (name.StartsWith '@' || prefix.StartsWith '@') then
                    element
                        (if prefix = "" then owner else prefix)
                        (outermost || prefix <> "")
                        (string (Xml.XmlConvert.EncodeLocalName(if name = "" then "_" else name)))
                        one.Value
        | JsonValueKind.Null -> ()
        | JsonValueKind.String -> output.Append(XmlText.text (string (value.GetString()))) |> ignore
        | _ -> output.Append(XmlText.text (value.GetRawText())) |> ignore
    and element (owner: string) (declares: bool) (name: string) (value: JsonElement) =
        if value.ValueKind = JsonValueKind.Array then
            for item in value.EnumerateArray() do
                element owner declares name item
        else
            let uri = set.Named owner |> Option.fold (fun _ known -> known.Namespace) (UnknownModule + owner)
            output.Append('<').Append(name).Append(if declares then XmlText.attribute "xmlns" uri else "").Append '>'
            |> ignore
            content owner false value
            output.Append("</").Append(name).Append '>' |> ignore
    use document = JsonText.parse json
    content owner true document.RootElement
    output.ToString()

let jsonOfXml (set: ModuleSet) (uri: string) (xml: string) : string =
    let moduleOf (uri: string) =
        match set.WithNamespace uri with
        | Some known -> known.Name
        // Most namespaces end in the module's name.
        | None ->
            uri.Substring(uri.LastIndexOfAny [| ':'; '/' |] + 1)
            |> String.filter (fun c -> Names.isIdentifierPart c)
    JsonText.text false (fun writer ->
        let rec members (above: string) (elements: XElement seq) =
            JsonText.object writer (fun () ->
                for name, all in elements |> Seq.groupBy _.Name do
                    let owner = moduleOf name.NamespaceName
                    let shown =
                        if name.NamespaceName = above || not (Names.isIdentifier owner) then
                            name.LocalName
                        else
                            owner + ":" + name.LocalName
                    if Seq.length all > 1 then
                        JsonText.arrayNamed writer shown value all
                    else
                        writer.WritePropertyName shown
                        value (Seq.head all))
        and value (element: XElement) =
            if element.HasElements then
                members element.Name.NamespaceName (element.Elements())
            else
                writer.WriteStringValue element.Value
        members uri (XmlText.elements set.Limits Codes.MalformedDocument (SourceText("anydata", xml))))
