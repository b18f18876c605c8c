/// The function library of XPath 1.0 section 4 and RFC 7950 section 10. Arity and types have been checked.
module internal Yang.Core.Functions

open System
open System.Collections.Concurrent
open System.Text

/// XPath's round(): a half goes towards positive infinity, and the sign of zero is kept.
let private round (value: float) : float =
    let below = Math.Floor value
    Math.CopySign((if value - below >= 0.5 then below + 1.0 else below), value)

let private runes (text: string) : Rune[] = [| for rune in text.EnumerateRunes() -> rune |]

let private substring (text: string) (first: float) (limit: float) : string =
    String.Concat(
        runes text
        |> Array.mapi (fun index rune ->
            if float (index + 1) >= first && float (index + 1) < limit then rune.ToString() else "")
    )

let private translate (text: string) (from: string) (onto: string) : string =
    let from, onto = runes from, runes onto
    let replacement (rune: Rune) =
        match Array.IndexOf(from, rune) with
        | -1 -> rune.ToString()
        | index -> if index < onto.Length then onto[index].ToString() else ""
    String.Concat(Array.map replacement (runes text))

let private scalarOf (at: Cursor) : Scalar option =
    match at.Value with
    | :? Scalar as scalar when not at.IsText -> Some scalar
    | _ -> None

/// Caches a function of a string, for an argument that is nearly always the same literal.
let private cached (compute: string -> 'T) : string -> 'T =
    let known = ConcurrentDictionary<string, 'T>()
    fun text ->
        match known.TryGetValue text with
        | true, value -> value
        | _ -> if known.Count < 1000 then known.GetOrAdd(text, compute) else compute text

let call (scope: XPathScope) (name: string) (arguments: Operand list) : Operand =
    let argument index = List.tryItem index arguments |> Option.defaultValue (Operand.Nodes(Code(fun _ at -> at)))
    let text index = Operands.text scope (argument index)
    let number index = Operands.number scope (argument index)
    let nodes = Operands.nodes (argument 0)
    let map1 (first: Code<'A>) (apply: 'A -> 'R) = Code(fun env at -> apply (first.Invoke(env, at)))
    let map2 (first: Code<'A>) (second: Code<'B>) (apply: 'A -> 'B -> 'R) =
        Code(fun env at -> apply (first.Invoke(env, at)) (second.Invoke(env, at)))
    let texts apply = map2 (text 0) (text 1) apply
    let firstScalar (found: NodeSet) = if found.Count = 0 then None else scalarOf found[0]
    let nodeName (describe: SchemaNode -> string) =
        Operand.Text(
            map1 nodes (fun found ->
                if found.Count = 0 || found[0].IsText || isNull found[0].Parent then "" else describe found[0].Node)
        )
    let derivedFrom (orSelf: bool) =
        let find, reference = cached (Operands.identityNamed scope), text 1
        Operand.Boolean(
            Code(fun env at ->
                let found = nodes.Invoke(env, at)
                match find (reference.Invoke(env, at)) with
                | None -> false
                | Some ancestor ->
                    found
                    |> NodeSets.exists (fun node ->
                        env.Work <- env.Work + 1
                        match node.Value with
                        | :? Scalar as scalar when (scalar.Data :? Identity) ->
                            (orSelf && obj.ReferenceEquals(scalar.Data, ancestor))
                            || (unbox<Identity> scalar.Data).IsDerivedFrom ancestor
                        | _ -> false))
        )
    match name with
    | "last" -> Operand.Number(Code(fun env _ -> float env.Size))
    | "position" -> Operand.Number(Code(fun env _ -> float env.Position))
    | "count" -> Operand.Number(Code(fun env at -> float (nodes.Invoke(env, at).Count)))
    | "current" -> Operand.Nodes(Code(fun env _ -> env.Current))
    | "id" -> Operand.Nodes(Code(fun _ _ -> NodeSets.empty))
    | "local-name" -> nodeName _.DataName
    | "namespace-uri" -> nodeName _.Owner.Namespace
    | "name" -> nodeName (fun node -> scope.PrefixOf node.Owner + ":" + node.DataName)
    | "string" -> Operand.Text(text 0)
    | "concat" ->
        let parts = arguments |> List.map (Operands.text scope) |> Array.ofList
        Operand.Text(Code(fun env at -> String.Concat(parts |> Array.map (fun part -> part.Invoke(env, at)))))
    | "starts-with" -> Operand.Boolean(texts (fun whole part -> whole.StartsWith(part, StringComparison.Ordinal)))
    | "contains" -> Operand.Boolean(texts (fun whole part -> whole.Contains part))
    | "substring-before" ->
        Operand.Text(
            texts (fun whole part -> whole.Substring(0, max 0 (whole.IndexOf(part, StringComparison.Ordinal))))
        )
    | "substring-after" ->
        Operand.Text(
            texts (fun whole part ->
                match whole.IndexOf(part, StringComparison.Ordinal) with
                | -1 -> ""
                | index -> whole.Substring(index + part.Length))
        )
    | "substring" ->
        let whole, first, length = text 0, number 1, (if arguments.Length > 2 then Some(number 2) else None)
        Operand.Text(
            Code(fun env at ->
                let start = round (first.Invoke(env, at))
                substring
                    (whole.Invoke(env, at))
                    start
                    (length |> Option.fold (fun _ length -> start + round (length.Invoke(env, at))) infinity))
        )
    | "string-length" -> Operand.Number(map1 (text 0) (fun whole -> float (Names.length (whole.AsSpan()))))
    | "normalize-space" -> Operand.Text(map1 (text 0) (fun whole -> String.Join(' ', Names.words whole)))
    | "translate" -> Operand.Text(map2 (texts translate) (text 2) (fun finish onto -> finish onto))
    | "boolean" -> Operand.Boolean(Operands.boolean (argument 0))
    | "not" -> Operand.Boolean(map1 (Operands.boolean (argument 0)) not)
    | "true" -> Operand.Boolean(Code(fun _ _ -> true))
    | "false"
    | "lang" -> Operand.Boolean(Code(fun _ _ -> false))
    | "number" -> Operand.Number(number 0)
    | "sum" ->
        let key = obj ()
        Operand.Number(
            Code(fun env at ->
                let found = nodes.Invoke(env, at)
                let total () = NodeSets.toSeq found |> Seq.sumBy (Operands.numberOf env scope)
                if found.Count > NodeSets.Small && env.Alteration.IsNone then
                    NodeSets.memo key found total
                else
                    total ())
        )
    | "floor" -> Operand.Number(map1 (number 0) Math.Floor)
    | "ceiling" -> Operand.Number(map1 (number 0) Math.Ceiling)
    | "round" -> Operand.Number(map1 (number 0) round)
    | "re-match" ->
        let compile = cached (PatternSyntax.parse scope.Limits >> Result.toOption >> Option.map (fst >> Automaton))
        Operand.Boolean(
            texts (fun subject pattern ->
                compile pattern |> Option.exists (fun automaton -> automaton.IsMatch(subject.AsSpan())))
        )
    | "deref" ->
        Operand.Nodes(
            Code(fun env at ->
                let found = nodes.Invoke(env, at) in if found.Count = 0 then found else env.Targets found[0])
        )
    | "derived-from" -> derivedFrom false
    | "derived-from-or-self" -> derivedFrom true
    | "enum-value" ->
        Operand.Number(
            map1
                nodes
                (firstScalar
                 >> Option.filter _.MemberType.Builtin.IsEnumeration
                 >> Option.fold (fun _ scalar -> float scalar.Number) nan)
        )
    | "bit-is-set" ->
        Operand.Boolean(
            map2 nodes (text 1) (fun found bit ->
                firstScalar found
                |> Option.exists (fun scalar ->
                    scalar.MemberType.Builtin.IsBits && Array.contains bit (Names.words scalar.Text)))
        )
    | _ -> invalidArg (nameof name) $"{name}() passed the check but is not implemented"
