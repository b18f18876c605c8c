namespace Yang.Core

open System
open System.Collections.Generic

/// A compiled expression: from the evaluation state and the context node to a value.
type internal Code<'T> = Func<Env, Cursor, 'T>

/// A compiled expression of any of the four XPath types. Types are known statically, so no value is boxed or tagged.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Operand =
    | Nodes of Code<NodeSet>
    | Boolean of Code<bool>
    | Number of Code<float>
    | Text of Code<string>

/// Conversions and comparisons (XPath 1.0 sections 3.4 and 4).
module internal Operands =
    let parseNumber (text: string) : float =
        let digits = text.AsSpan().Trim(ReadOnlySpan Names.spaces)
        let styles = Globalization.NumberStyles.AllowLeadingSign ||| Globalization.NumberStyles.AllowDecimalPoint
        match Double.TryParse(digits, styles, Globalization.CultureInfo.InvariantCulture) with
        | true, value when
            digits[0] <> '+' && (Char.IsAsciiDigit digits[digits.Length - 1] || digits[digits.Length - 1] = '.')
            ->
            value
        | _ -> nan

    let numberOf (env: Env) (scope: XPathScope) (at: Cursor) : float =
        match at.Value with
        | :? Scalar as scalar when Builtins.isJsonNumber scalar.MemberType.Builtin ->
            env.Work <- env.Work + 1
            float scalar.Number
        | _ -> parseNumber (AccessibleTree.text env scope at)

    let nodes (operand: Operand) : Code<NodeSet> =
        match operand with
        | Operand.Nodes code -> code
        | _ -> Code(fun _ _ -> NodeSets.empty)

    let boolean (operand: Operand) : Code<bool> =
        match operand with
        | Operand.Boolean code -> code
        | Operand.Nodes code -> Code(fun env at -> code.Invoke(env, at).Count > 0)
        | Operand.Number code ->
            Code(fun env at -> let value = code.Invoke(env, at) in value <> 0.0 && not (Double.IsNaN value))
        | Operand.Text code -> Code(fun env at -> code.Invoke(env, at) <> "")

    let text (scope: XPathScope) (operand: Operand) : Code<string> =
        match operand with
        | Operand.Text code -> code
        | Operand.Nodes code ->
            Code(fun env at ->
                let found = code.Invoke(env, at) in
                if found.Count = 0 then "" else AccessibleTree.text env scope found[0])
        | Operand.Number code -> Code(fun env at -> XPathExprs.numberText (code.Invoke(env, at)))
        | Operand.Boolean code -> Code(fun env at -> if code.Invoke(env, at) then "true" else "false")

    let number (scope: XPathScope) (operand: Operand) : Code<float> =
        match operand with
        | Operand.Number code -> code
        | Operand.Nodes code ->
            Code(fun env at ->
                let found = code.Invoke(env, at) in if found.Count = 0 then nan else numberOf env scope found[0])
        | Operand.Text code -> Code(fun env at -> parseNumber (code.Invoke(env, at)))
        | Operand.Boolean code -> Code(fun env at -> if code.Invoke(env, at) then 1.0 else 0.0)

    let private holds (operator: XPathOperator) : Func<float, float, bool> =
        match operator with
        | XPathOperator.Equal -> Func<_, _, _>(fun (a: float) b -> a = b)
        | XPathOperator.NotEqual -> Func<_, _, _>(fun (a: float) b -> a <> b)
        | XPathOperator.Less -> Func<_, _, _>(fun (a: float) b -> a < b)
        | XPathOperator.LessOrEqual -> Func<_, _, _>(fun (a: float) b -> a <= b)
        | XPathOperator.Greater -> Func<_, _, _>(fun (a: float) b -> a > b)
        | _ -> Func<_, _, _>(fun (a: float) b -> a >= b)

    /// The operator that gives the same result when the operands are swapped.
    let private mirrored (operator: XPathOperator) : XPathOperator =
        match operator with
        | XPathOperator.Less -> XPathOperator.Greater
        | XPathOperator.LessOrEqual -> XPathOperator.GreaterOrEqual
        | XPathOperator.Greater -> XPathOperator.Less
        | XPathOperator.GreaterOrEqual -> XPathOperator.LessOrEqual
        | same -> same

    /// The two texts that a node is equal to: its string-value, and the canonical form of that (RFC 6991). They are
    /// usually the same.
    [<Struct; NoComparison>]
    type Spellings =
        {
            Given: string
            Canonical: string
        }

        static member Of(text: string) : Spellings = { Given = text; Canonical = text }
        member this.IsCanonical: bool = String.Equals(this.Given, this.Canonical)
        member this.Has(text: string) : bool = this.Given = text || (not this.IsCanonical && this.Canonical = text)
        /// Whether the two have a text in common, which makes their nodes equal.
        member this.Overlaps(other: Spellings) : bool =
            this.Has other.Given || (not other.IsCanonical && this.Has other.Canonical)

    let spellingsOf (env: Env) (scope: XPathScope) (at: Cursor) : Spellings =
        let given = AccessibleTree.text env scope at
        match at.Value with
        | :? Scalar as value -> { Given = given; Canonical = CanonicalForms.apply value.MemberType.CanonicalForm given }
        | _ -> Spellings.Of given

    /// Tests whether a comparison is true for any node of a set. For a large set it caches a hash set of the values, or
    /// their minimum and maximum.
    [<Sealed>]
    type private SetTest(scope: XPathScope, operator: XPathOperator, tuned: bool) =
        let textsKey, distinctKey, numbersKey, extremesKey = obj (), obj (), obj (), obj ()
        let test = holds operator
        let isLarge (nodes: NodeSet) = tuned && nodes.Count > NodeSets.Small
        let numbers env (nodes: NodeSet) = NodeSets.toSeq nodes |> Seq.map (numberOf env scope)

        member _.Text(env: Env, nodes: NodeSet, value: Spellings) : bool =
            if not (isLarge nodes) then
                nodes
                |> NodeSets.exists (fun node -> (spellingsOf env scope node).Overlaps value = operator.IsEqual)
            elif operator.IsEqual then
                let texts =
                    NodeSets.memo textsKey nodes (fun () ->
                        let all = HashSet<string>()
                        for node in NodeSets.toSeq nodes do
                            let spellings = spellingsOf env scope node
                            all.Add spellings.Given |> ignore
                            if not spellings.IsCanonical then
                                all.Add spellings.Canonical |> ignore
                        all)
                texts.Contains value.Given || (not value.IsCanonical && texts.Contains value.Canonical)
            else
                NodeSets.memo distinctKey nodes (fun () ->
                    NodeSets.toSeq nodes |> Seq.map (spellingsOf env scope) |> Seq.distinct |> Array.ofSeq)
                |> Array.exists (fun one -> not (one.Overlaps value))

        member _.Number(env: Env, nodes: NodeSet, value: float) : bool =
            if not (isLarge nodes) then
                nodes |> NodeSets.exists (fun node -> test.Invoke(numberOf env scope node, value))
            elif operator.IsEqual || operator.IsNotEqual then
                let all = NodeSets.memo numbersKey nodes (fun () -> HashSet<float>(numbers env nodes))
                let found = not (Double.IsNaN value) && all.Contains value
                if operator.IsEqual then found else all.Count > 1 || not found
            else
                NodeSets.memo extremesKey nodes (fun () ->
                    match numbers env nodes |> Seq.filter (Double.IsNaN >> not) |> Array.ofSeq with
                    | [||] -> [||]
                    | all -> [| Array.min all; Array.max all |])
                |> Array.exists (fun extreme -> test.Invoke(extreme, value))

        member this.Nodes(env: Env, nodes: NodeSet, others: NodeSet) : bool =
            if operator.IsEqual || operator.IsNotEqual then
                others |> NodeSets.exists (fun other -> this.Text(env, nodes, spellingsOf env scope other))
            else
                others |> NodeSets.exists (fun other -> this.Number(env, nodes, numberOf env scope other))

    /// Compiles a comparison (XPath 1.0 section 3.4). Without `tuned`, nothing is cached and every node is compared.
    let rec compare
        (scope: XPathScope)
        (tuned: bool)
        (operator: XPathOperator)
        (left: Operand)
        (right: Operand)
        : Code<bool> =
        let equality = operator.IsEqual || operator.IsNotEqual
        let set = SetTest(scope, operator, tuned)
        let asNumbers left right =
            let left, right, test = number scope left, number scope right, holds operator
            Code(fun env at -> test.Invoke(left.Invoke(env, at), right.Invoke(env, at)))
        let truth operand = Operand.Boolean(boolean operand)
        match left, right with
        | Operand.Nodes left, Operand.Nodes right ->
            let mirror = SetTest(scope, mirrored operator, tuned)
            Code(fun env at ->
                let ours, theirs = left.Invoke(env, at), right.Invoke(env, at)
                if ours.Count >= theirs.Count then set.Nodes(env, ours, theirs) else mirror.Nodes(env, theirs, ours))
        | _, Operand.Nodes _ -> compare scope tuned (mirrored operator) right left
        | Operand.Nodes _, Operand.Boolean _ -> asNumbers (truth left) right
        | Operand.Nodes left, Operand.Text right when equality ->
            Code(fun env at -> set.Text(env, left.Invoke(env, at), Spellings.Of(right.Invoke(env, at))))
        | Operand.Nodes left, _ ->
            let right = number scope right
            Code(fun env at -> set.Number(env, left.Invoke(env, at), right.Invoke(env, at)))
        | Operand.Boolean _, _
        | _, Operand.Boolean _ when equality -> asNumbers (truth left) (truth right)
        | Operand.Text left, Operand.Text right when equality ->
            Code(fun env at -> (left.Invoke(env, at) = right.Invoke(env, at)) = operator.IsEqual)
        | _ -> asNumbers left right

    /// The identity that a string in an expression names.
    let identityNamed (scope: XPathScope) (text: string) : Identity option =
        let struct (prefix, name) = Names.split text
        scope.Resolve prefix |> Option.bind (fun owner -> Identities.find owner name)

    /// Compiles `nodes = 'literal'` or `!=`. Unlike in `compare`, an identity also equals its name without a prefix in
    /// its own module, as published modules expect, and a value with a canonical form equals each of its spellings.
    let compareWithLiteral (scope: XPathScope) (equal: bool) (nodes: Code<NodeSet>) (literal: string) : Code<bool> =
        let named = identityNamed scope literal
        let canonical = CanonicalForms.all |> Array.map (fun form -> CanonicalForms.apply form literal)
        let same (env: Env) (node: Cursor) =
            match node.Value, named with
            | (:? Scalar as scalar), Some identity when (scalar.Data :? Identity) ->
                env.Work <- env.Work + 1
                obj.ReferenceEquals(scalar.Data, identity)
            | (:? Scalar as scalar), _ when scalar.MemberType.CanonicalForm <> CanonicalForm.None ->
                env.Work <- env.Work + 1
                scalar.ComparesAs canonical[int scalar.MemberType.CanonicalForm]
            | (:? Scalar as scalar), _ when not (scalar.Data :? Identity) ->
                env.Work <- env.Work + 1
                scalar.HasText literal
            | _ -> AccessibleTree.text env scope node = literal
        let key = obj ()
        Code(fun env at ->
            let found = nodes.Invoke(env, at)
            if found.Count > NodeSets.Small && env.Alteration.IsNone then
                NodeSets.memo key found (fun () -> found |> NodeSets.exists (fun node -> same env node = equal))
            else
                found |> NodeSets.exists (fun node -> same env node = equal))
