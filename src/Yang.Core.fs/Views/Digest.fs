/// The schema digest: a model's data nodes as compact JSON, in yangson's format, for clients without a YANG parser.
module internal Yang.Core.Digest

open System.Text.Json

let rec private writeType (writer: Utf8JsonWriter) (name: string) (dataType: DataType) : unit =
    let strings name (items: string seq) =
        JsonText.arrayNamed writer name (fun (text: string) -> writer.WriteStringValue text) items
    let pair (item: 'T -> unit) (first: 'T, second: 'T) =
        writer.WriteStartArray()
        item first
        item second
        writer.WriteEndArray()
    let intervals name (quoted: bool) (given: Intervals option) =
        let bound (number: decimal) =
            let text =
                number.ToString(
                    (if dataType.Builtin.IsDecimal64 then "0.0#################" else "0"),
                    System.Globalization.CultureInfo.InvariantCulture
                )
            if quoted then writer.WriteStringValue text else writer.WriteRawValue text
        given |> Option.iter (fun given -> JsonText.arrayNamed writer name (pair bound) given.Parts)
    JsonText.objectNamed writer name (fun () ->
        writer.WriteString("base", dataType.Builtin.ToString())
        dataType.Name |> Option.iter (fun derived -> writer.WriteString("derived", derived.Name))
        intervals "range" (not (Builtins.isJsonNumber dataType.Builtin)) dataType.Range
        intervals "length" false dataType.Length
        for name, inverted in [ "patterns", false; "neg_patterns", true ] do
            match dataType.Patterns |> List.filter (fun pattern -> pattern.IsInverted = inverted) with
            | [] -> ()
            | patterns -> strings name (patterns |> List.map _.Text)
        match dataType.Builtin with
        | BuiltinType.Decimal64 -> writer.WriteNumber("fraction_digits", dataType.FractionDigits)
        | BuiltinType.Enumeration -> strings "enums" (dataType.Enums |> List.map _.Name)
        | BuiltinType.Bits ->
            // The format has a null before a bit for each position past the last bit's; a huge gap is cut short.
            let gaps =
                0L :: List.map (fun (bit: NamedNumber) -> bit.Number) dataType.Bits
                |> List.pairwise
                |> List.map (fun (last, next) -> min 1024L (next - last))
            List.zip gaps dataType.Bits
            |> JsonText.arrayNamed writer "bits" (fun (gap, bit) ->
                for _ in 1L .. gap do
                    writer.WriteNullValue()
                writer.WriteStringValue bit.Name)
        | BuiltinType.Identityref ->
            Identities.derivedFromAll dataType.Bases
            |> JsonText.arrayNamed writer "identities" (fun identity ->
                pair (fun (text: string) -> writer.WriteStringValue text) (identity.Name, identity.Module.Name))
        | _ -> dataType.ReferencedType |> Option.iter (writeType writer "ref_type"))

let write (model: Model) : string =
    let isMandatory (node: SchemaNode) = node.IsKey || (Nodes.mandatoryCause _.Tree.IsDatastore node).IsSome
    JsonText.text false (fun writer ->
        let rec describe (node: SchemaNode) () =
            let isRoot = node.Kind.IsRoot
            writer.WriteString("kind", (if isRoot then "schematree" else node.Kind.ToString()))
            if (if isRoot then Array.exists isMandatory node.Nodes else isMandatory node) then
                writer.WriteBoolean("mandatory", true)
            (if isRoot then Some model.Description else node.Description)
            |> Option.iter (fun text -> writer.WriteString("description", text))
            if isRoot || node.IsConfig <> (nonNull node.DataParent).IsConfig then
                writer.WriteBoolean("config", node.IsConfig)
            if node.IsTerminal then
                writeType writer "type" node.DataType
                if node.Defaults.Length > 0 then
                    writer.WritePropertyName "default"
                    // The format only marks that a leaf-list has defaults.
                    if node.Kind.IsLeaf then
                        JsonWriter(writer).Value(node, node.Defaults[0])
                    else
                        writer.WriteNullValue()
                Nodes.units node |> Option.iter (fun units -> writer.WriteString("units", units))
            elif not node.IsAny then
                JsonText.objectNamed writer "children" (fun () ->
                    for child in node.Members do
                        if not child.IsMessage then
                            JsonText.objectNamed writer child.MemberName (describe child))
            if node.Kind.IsContainer then
                writer.WriteBoolean("presence", node.IsPresence)
            if node.Kind.IsList then
                JsonText.arrayNamed writer "keys" (fun (key: SchemaNode) -> writer.WriteStringValue key.Name) node.Keys
        JsonText.object writer (describe model.Schema))
