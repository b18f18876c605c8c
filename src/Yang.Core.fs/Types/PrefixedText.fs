namespace Yang.Core

open System.Text

/// A string that is an XPath expression, with the namespaces of its prefixes, which XML declares outside the value.
/// The prefix of a module in the model is that module's name.
[<Sealed>]
type internal PrefixedText private (text: string, namespaces: Map<string, string>) =
    /// The text with each prefix renamed. In a literal, only a lone identity has one.
    static let rename (change: string -> string) (text: string) : string =
        let output = StringBuilder()
        let mutable index = 0
        while index < text.Length do
            let first, c = index, text[index]
            if c = '\'' || c = '"' then
                let close = text.IndexOf(c, first + 1)
                index <- if close < 0 then text.Length else close + 1
                let struct (prefix, name) = Names.split (text.Substring(first + 1, max 0 (close - first - 1)))
                if Names.isIdentifier prefix && Names.isIdentifier name then
                    output.Append(c).Append(change prefix).Append(':').Append(name).Append c |> ignore
                else
                    output.Append(text, first, index - first) |> ignore
            else
                index <- index + 1
                while Names.isIdentifierStart c && index < text.Length && Names.isIdentifierPart text[index] do
                    index <- index + 1
                let word = text.Substring(first, index - first)
                let isPrefix =
                    Names.isIdentifierStart c && index + 1 < text.Length && text[index] = ':' && text[index + 1] <> ':'
                output.Append(if isPrefix then change word else word) |> ignore
        output.ToString()

    /// `meaning` gives a prefix's canonical name and its namespace, if it has one.
    static member Read(text: string, meaning: string -> (string * string) option) : PrefixedText =
        let found = ref Map.empty
        let canonical (prefix: string) =
            match meaning prefix with
            | Some(name, uri) ->
                found.Value <- found.Value.Add(name, uri)
                name
            | None -> prefix
        let renamed = rename canonical text
        PrefixedText(renamed, found.Value)

    member _.NamespaceOf(prefix: string) : string option = namespaces.TryFind prefix

    /// The text with the prefixes that `declare` gives for a namespace and the prefix that it has here.
    member _.Spell(declare: string -> string -> string) : string =
        rename (fun prefix -> namespaces.TryFind prefix |> Option.fold (fun _ uri -> declare uri prefix) prefix) text

    override _.ToString() : string = text
