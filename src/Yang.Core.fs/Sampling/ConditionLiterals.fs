/// Finds the literals that `when` and `must` conditions compare leaves with. Samples prefer these values, since they
/// make the conditions true.
module internal Yang.Core.ConditionLiterals

open System.Linq

let private named (scope: XPathScope) (literal: string) : Identity list =
    let struct (prefix, name) = Names.split literal
    let owners = if prefix = "" then scope.DefaultModules else Option.toList (scope.Resolve prefix)
    owners |> List.choose (fun owner -> Identities.find owner name)

/// The identities that the literals of a condition name.
let identities (condition: Condition) : Identity list =
    let rec below (scope: XPathScope) (expression: XPathExpr) =
        match expression with
        | XPathExpr.Literal literal -> named scope literal
        | other -> List.collect (below scope) (XPathExprs.children other)
    below condition.Scope.Value condition.Expression

/// The values that a literal may stand for, with module names as prefixes. With `derived`, these include the identities
/// derived from the one that it names.
let meanings (scope: XPathScope) (derived: bool) (literal: string) : string list =
    [
        for identity in named scope literal do
            string identity
            if derived then
                yield! Identities.derivedFromAll [ identity ] |> List.truncate 32 |> List.map string
        literal
    ]

let isDerivation (name: string) : bool = name = "derived-from" || name = "derived-from-or-self"

/// Whether the condition calls `derived-from` with an identity that does not exist. This library evaluates that as
/// false, but other tools report an error.
let namesUnknownIdentity (condition: Condition) : bool =
    let rec within (expression: XPathExpr) =
        match expression with
        | XPathExpr.Call(name, [ _; XPathExpr.Literal literal ]) when isDerivation name ->
            (named condition.Scope.Value literal).IsEmpty
        | other -> List.exists within (XPathExprs.children other)
    within condition.Expression

let private inCondition (node: SchemaNode) (condition: Condition) : (string * string) list =
    let found = ResizeArray()
    let add (path: XPathExpr) (derived: bool) (literal: string) =
        let name =
            match path with
            | XPathExpr.Path(_, steps) ->
                match List.tryLast steps with
                | Some { Test = XPathTest.Name(_, name) } -> name
                | _ -> node.Name
            | _ -> node.Name
        for scope in Option.toList condition.Scope do
            for text in meanings scope derived literal do
                found.Add((name, text))
    condition.Expression
    |> XPathExprs.iterate (function
        | XPathExpr.Binary(XPathOperator.Equal, path, XPathExpr.Literal literal)
        | XPathExpr.Binary(XPathOperator.Equal, XPathExpr.Literal literal, path) -> add path false literal
        | XPathExpr.Call(name, [ path; XPathExpr.Literal literal ]) when isDerivation name ->
            add path (name = "derived-from") literal
        | _ -> ())
    List.ofSeq found

let private table: TableKey<ValueTable<ILookup<string, string>>> = TableKey()

/// The literals of all conditions in the model, by the name of the leaf that they are compared with.
let ofModel (model: Model) : ILookup<string, string> =
    let rec below (node: SchemaNode) : (string * string) list =
        List.collect (inCondition node) (node.Whens @ node.Musts)
        @ List.collect below (List.ofArray node.Nodes)
    model.Derived(table, fun () -> (List.distinct (below model.Schema)).ToLookup(fst, snd))
