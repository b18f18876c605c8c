/// Explains malformed JSON, and finds what RFC 7951 forbids in anydata and anyxml.
module internal Yang.Core.JsonFaults

open System
open System.Text
open System.Text.Json

/// The error for a failure of the JSON parser, with a hint for the common mistakes.
let malformed (limits: Limits) (file: string) (bytes: ReadOnlyMemory<byte>) (failure: JsonException) : Problem =
    let mutable lineStart = 0
    for _ in 1L .. failure.LineNumber.GetValueOrDefault() do
        lineStart <- lineStart + bytes.Span.Slice(lineStart).IndexOf '\n'B + 1
    let offset = min bytes.Length (lineStart + int (failure.BytePositionInLine.GetValueOrDefault()))
    let rest = Encoding.UTF8.GetString(bytes.Span.Slice(offset, min 24 (bytes.Length - offset)))
    let startsWith (words: string list) =
        words |> List.exists (fun word -> rest.StartsWith(word, StringComparison.Ordinal))
    let message =
        failure.Message.Substring(
            0,
            match failure.Message.IndexOf " LineNumber:" with
            | -1 -> failure.Message.Length
            | index -> index
        )
    let fault cause cure = Problem.error ErrorCodes.MalformedDocument cause |> Problem.hint cure
    let problem =
        if message.Contains "maximum configured depth" then
            Limit.nesting limits "the JSON"
        elif bytes.Span.Trim(ReadOnlySpan " \t\r\n"B).IsEmpty then
            fault "the document is empty" (Some "a JSON document with no data is {}")
        elif rest.Trim() = "" || message.Contains "end of data" || message.Contains "depth to be zero" then
            fault "the JSON ends before it is complete" (Some "the file may have been cut off")
        elif message.Contains "trailing comma" then
            fault "JSON allows no comma before a closing bracket" (Some "remove the last comma")
        elif startsWith [ "//"; "/*"; "#" ] then
            fault "JSON has no comments" (Some "remove the comment")
        elif startsWith [ "True"; "False"; "TRUE"; "FALSE"; "None"; "Null"; "NULL" ] then
            fault "the only JSON literals are true, false and null" (Some "write it in lower case")
        elif startsWith [ "'"; "\u201C"; "\u201D"; "\u2018" ] then
            fault "a JSON string must be in straight double quotes" (Some "replace the quotes with \"")
        elif startsWith [ "```" ] then
            fault "this is a Markdown fence, not JSON" (Some "remove the lines with ```")
        elif startsWith [ "NaN"; "Infinity" ] then
            fault "JSON has no NaN or Infinity" (Some "leave the member out")
        elif message.Contains "after a single JSON value" then
            fault "there is more text after the JSON object" (Some "a document is one object")
        elif message.Contains "after a value. Expected either" then
            fault "expected ',' or a closing bracket after the value" None
        else
            fault ("this is not JSON: " + message) None
    Problem.at (BytePositions.find file bytes [| offset |]).[0] problem

/// The form and text of a JSON value, if it is one that a leaf can have.
let scalarOf (element: JsonElement) : (Form * string) option =
    match element.ValueKind with
    | JsonValueKind.String -> Some(Form.JsonString, string (element.GetString()))
    | JsonValueKind.Number -> Some(Form.JsonNumber, element.GetRawText())
    | JsonValueKind.True
    | JsonValueKind.False -> Some(Form.JsonBoolean, element.GetRawText())
    | _ ->
        if String.Concat(Names.words (element.GetRawText())) = "[null]" then
            Some(Form.JsonEmpty, "")
        else
            None

/// Finds a repeated member name, which anydata and anyxml may not have (RFC 7951 sections 5.5 and 5.6, RFC 7493).
let rec interchangeFault (element: JsonElement) : string option =
    match element.ValueKind with
    | JsonValueKind.Object ->
        let names = Collections.Generic.HashSet<string>()
        element.EnumerateObject()
        |> Seq.tryPick (fun one ->
            if names.Add one.Name then
                interchangeFault one.Value
            else
                Some $"{Names.quote one.Name} is given more than once")
    | JsonValueKind.Array -> Seq.tryPick interchangeFault (element.EnumerateArray())
    | _ -> None

/// Finds JSON that no YANG module could describe, which anydata may not hold (RFC 7951 section 5.5).
let rec anydataFault (element: JsonElement) : string option =
    let isEmptyValue (item: JsonElement) =
        item.ValueKind = JsonValueKind.Array
        && item.GetArrayLength() = 1
        && item[0].ValueKind = JsonValueKind.Null
    match element.ValueKind with
    | JsonValueKind.Null -> Some "null may stand only in [null]"
    | JsonValueKind.Object ->
        element.EnumerateObject()
        |> Seq.tryPick (fun one ->
            if one.Name.StartsWith '@' then None
            elif Names.isPrefixedIdentifier one.Name then anydataFault one.Value
            else Some $"{Names.quote one.Name} is not a member name")
    | JsonValueKind.Array when not (isEmptyValue element) ->
        match List.ofSeq (element.EnumerateArray()) with
        | items when items |> List.exists (fun item -> item.ValueKind = JsonValueKind.Array && not (isEmptyValue item)) ->
            Some "an array holds an array"
        | items when (items |> List.distinctBy (fun item -> item.ValueKind = JsonValueKind.Object)).Length > 1 ->
            Some "an array mixes objects and values"
        | items -> List.tryPick anydataFault items
    | _ -> None
