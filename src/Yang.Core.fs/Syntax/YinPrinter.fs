/// Writes YIN, the XML spelling of YANG (RFC 7950 section 13).
module internal Yang.Core.YinPrinter

open System.Collections.Generic
open System.Text

/// What the printer needs to know from imported modules.
type Context =
    {
        /// The XML namespace that a prefix stands for.
        NamespaceOf: string -> string option
        /// The argument's name and whether it is an element, for a prefix and an extension's name.
        ArgumentOf: string -> string -> (string * bool) option
    }

/// The prefixes that a module declares, each with the `module`, `import` or `belongs-to` that declares it.
let declaredPrefixes (root: Statement) : (string * Statement) list =
    [
        for statement in Array.append [| root |] root.Children do
            match statement.Kind, Statements.argument Keyword.Prefix statement with
            | (Keyword.Module | Keyword.Import | Keyword.BelongsTo), Some prefix -> prefix, statement
            | _ -> ()
    ]

let print (context: Context) (root: Statement) : string =
    let output = StringBuilder "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    let used = HashSet<string>()
    let rec collect (statement: Statement) =
        statement.Prefix |> Option.iter (used.Add >> ignore)
        Array.iter collect statement.Children
    collect root
    let prefixes = List.map fst (declaredPrefixes root) @ List.ofSeq used |> List.distinct
    let rec unused (prefix: string) = if List.contains prefix prefixes then unused ("_" + prefix) else prefix
    let inXml (prefix: string) = if Yin.isReserved prefix then unused prefix else prefix
    let declarations =
        [
            XmlText.attribute "xmlns" Yin.Namespace
            for prefix in prefixes do
                // If an imported module cannot be found, its extensions still need a namespace, so one is made up.
                let standIn = if used.Contains prefix then Some("urn:yang:unresolved:" + prefix) else None
                for uri in context.NamespaceOf prefix |> Option.orElse standIn |> Option.toList do
                    XmlText.attribute ("xmlns:" + inXml prefix) uri
        ]
    let rec write (indent: int) (statement: Statement) =
        let tag = statement.Prefix |> Option.fold (fun name prefix -> inXml prefix + ":" + name) statement.Keyword
        let name, asElement =
            match statement.Prefix with
            | Some prefix ->
                match context.ArgumentOf prefix statement.Keyword with
                | Some(name, true) -> inXml prefix + ":" + name, true
                | Some(name, false) -> name, false
                | None -> "value", false
            | None when statement.Kind = Keyword.Unknown || (Grammar.rule statement.Kind).YinName = "" -> "value", false
            | None -> (Grammar.rule statement.Kind).YinName, (Grammar.rule statement.Kind).YinElement
        output.Append(' ', indent).Append('<').Append tag |> ignore
        if statement.HasArgument && not asElement then
            output.Append(XmlText.attribute name statement.Arg) |> ignore
        if indent = 0 then
            for declaration in declarations do
                output.Append('\n').Append(' ', tag.Length + 1).Append declaration |> ignore
        if statement.Children.Length = 0 && not (asElement && statement.HasArgument) then
            output.Append "/>\n" |> ignore
        else
            output.Append ">\n" |> ignore
            if asElement && statement.HasArgument then
                output
                    .Append(' ', indent + 2)
                    .Append("<" + name + ">" + XmlText.text statement.Arg + "</" + name + ">\n")
                |> ignore
            Array.iter (write (indent + 2)) statement.Children
            output.Append(' ', indent).Append("</" + tag + ">\n") |> ignore
    write 0 root
    output.ToString()
