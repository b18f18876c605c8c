/// Statements as YANG text and as Hiccup.
module internal Yang.Core.StatementPrinter

open System
open System.Text

let private escaped (text: string) : string = text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\t", "\\t")

/// The text as a double-quoted string whose opening quote is at `column`. A line break after white space is written as
/// `\n`, since a parser would strip that white space.
let private doubleQuoted (column: int) (text: string) : string =
    let lines = text.Split '\n'
    let output = StringBuilder "\""
    for index in 0 .. lines.Length - 1 do
        if index > 0 && (lines[index - 1].EndsWith ' ' || lines[index - 1].EndsWith '\r') then
            output.Append "\\n" |> ignore
        elif index > 0 then
            let blank = lines[index] = "" && index < lines.Length - 1
            output.Append('\n').Append(' ', (if blank then 0 else column + 1)) |> ignore
        output.Append(escaped lines[index]) |> ignore
    output.Append('"').ToString()

let private isProse (keyword: Keyword) : bool = keyword < Keyword.Prefixed && (Grammar.rule keyword).YinElement

let yang (root: Statement) : string =
    let output = StringBuilder()
    let rec write (indent: int) (statement: Statement) =
        let text = statement.Arg
        output.Append(' ', indent).Append statement.Word |> ignore
        if statement.HasArgument then
            if
                text <> ""
                && not (isProse statement.Kind)
                && statement.Kind <> Keyword.Namespace
                && text |> String.forall (fun c -> Names.isIdentifierPart c || c = ':')
            then
                output.Append(' ').Append text
            elif text.Contains '\n' || (isProse statement.Kind && indent + text.Length > 60) then
                output.Append('\n').Append(' ', indent + 2).Append(doubleQuoted (indent + 2) text)
            elif (text.Contains '\\' || text.Contains '"') && not (text.Contains '\'') then
                output.Append(" '").Append(text).Append '\''
            else
                output.Append(' ').Append(doubleQuoted 0 text)
            |> ignore
        if statement.Children.Length = 0 then
            output.Append ";\n" |> ignore
        else
            output.Append " {\n" |> ignore
            let mutable previous = statement.Children[0]
            for child in statement.Children do
                if
                    indent = 0
                    && not (obj.ReferenceEquals(child, previous))
                    && child.Children.Length + previous.Children.Length > 0
                then
                    output.Append '\n' |> ignore
                write (indent + 2) child
                previous <- child
            output.Append(' ', indent).Append "}\n" |> ignore
    write 0 root
    output.ToString()

let private ednString (text: string) : string = "\"" + (escaped text).Replace("\n", "\\n").Replace("\r", "\\r") + "\""

let private vector (indent: int) (head: string) (items: string seq) : string =
    "["
    + head
    + String.Concat(items |> Seq.map (fun item -> "\n" + String(' ', indent + 1) + item))
    + "]"

let hiccup (root: Statement) : string =
    let rec tree (indent: int) (statement: Statement) =
        let tag =
            match
                (if statement.Kind < Keyword.Prefixed then
                     (Grammar.rule statement.Kind).Argument
                 else
                     Grammar.AnyText)
            with
            | Grammar.Identifier
            | Grammar.PrefixedIdentifier -> "identifier"
            | Grammar.Date -> "iso-date"
            | _ -> "string"
        let argument = if statement.HasArgument then $" [:{tag} {ednString statement.Arg}]" else ""
        vector
            indent
            (":" + statement.Word.Replace(':', '/') + argument)
            (statement.Children |> Seq.map (tree (indent + 1)))
    tree 0 root + "\n"

/// Hiccup with names and types as attributes, and only the statements that make schema nodes.
let compactHiccup (root: Statement) : string =
    let makesNode (statement: Statement) =
        match statement.Kind with
        | Keyword.Rpc
        | Keyword.Action
        | Keyword.Input
        | Keyword.Output
        | Keyword.Notification
        | Keyword.Case -> true
        | kind -> Grammar.isDataDefinition kind
    let rec tree (indent: int) (statement: Statement) =
        let attributes =
            [
                for key, value in [ "type", Statements.argument Keyword.Type statement; "name", statement.Argument ] do
                    for text in Option.toList value -> $":{key} :{text.Replace(':', '/')}"
            ]
        let head =
            ":"
            + statement.Word
            + (if attributes.IsEmpty then "" else " {" + String.Join(", ", attributes) + "}")
        vector indent head (statement.Children |> Seq.filter makesNode |> Seq.map (tree (indent + 1)))
    tree 0 root + "\n"
