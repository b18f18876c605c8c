/// The kind `names`: a member, element or identity with no module or the wrong one is taken for the only one that fits.
module internal Yang.Core.Misnamed

open System.Linq
open System.Runtime.CompilerServices

/// The members of that name, in any module, that this kind of document can hold.
let membersNamed (kind: DocumentType) (parent: SchemaNode) (name: string) : SchemaNode[] =
    parent.MembersNamed name |> Array.choose (Array.singleton >> Zipper.suited kind)

/// The only one of them.
let memberNamed (kind: DocumentType) (parent: SchemaNode) (name: string) : SchemaNode option =
    Array.tryExactlyOne (membersNamed kind parent name)

/// The value of `node`, with a remark that it came under the module name or namespace `qualifier`, which may be empty.
let remarked (node: SchemaNode) (qualifier: string) (value: Datum) : Datum =
    let written = if qualifier = "" then "" else $" of {Names.quote qualifier}"
    let problem =
        Problem.warning
            Codes.Tolerated
            $"'{node.DataName}'{written} was read as '{node.Owner.Name}:{node.DataName}'"
    value
    |> Scalars.withAnomaly
        { Scalars.anomaly problem -1 with
            Name = qualifier + ":" + node.DataName
            Excuse = Excuse.Tolerated [ Tolerance.Names ]
        }

/// The remark on an envelope that lacks its protocol's module or namespace.
let envelope (written: string) (offset: int) : Anomaly =
    let problem = Problem.warning Codes.Tolerated $"{Names.quote written} was read as the protocol's envelope, though its module or namespace is missing or wrong"
    { Scalars.anomaly problem offset with Excuse = Excuse.Tolerated [ Tolerance.Names ] }

/// The error for a JSON member at the top level that has no module, and whose name no module of the model has.
let withHintAtTop (name: string) (problem: Problem) : Problem =
    if name = "data" then
        Problem.hint (Some "RESTCONF's envelope is written 'ietf-restconf:data'") problem
        |> Tolerances.offer [ Tolerance.Names ]
    else
        problem
        |> Problem.advise
            [
                Words "a node at the top level is written 'module:name'; or name its module with "
                Hints.implementModule
                Words " or "
                Hints.setting RemedyKind.UseLibrary []
            ]

/// Splits the values that one object has for a member into its own and those of other modules' namesakes, each with its
/// name. A reply may hold `interfaces` of two modules; the one that the model lacks is not the other one misnamed.
let withoutNamesakes (values: Datum[]) : Datum[] * (string * Datum)[] =
    let wrongName (value: Datum) =
        value.Notes.Anomalies
        |> List.tryFind (fun anomaly -> anomaly.Name <> "" && not anomaly.IsMissingMember && anomaly.Name[0] <> ':')
        |> Option.map _.Name
    if (Array.distinctBy wrongName values).Length = 1 then
        values, [||]
    else
        values |> Array.filter (wrongName >> Option.isNone),
        values |> Array.choose (fun value -> wrongName value |> Option.map (fun name -> name, value))

let private identitiesByName: ConditionalWeakTable<DataType, ILookup<string, Identity>> = ConditionalWeakTable()

/// The identities of that name, in any module, that are values of an identityref.
let private valuesNamed (identityref: DataType) (name: string) : Identity seq =
    identitiesByName.GetValue(identityref, fun _ -> Identities.derivedFromAll(identityref.Bases).ToLookup _.Name)[name]

/// The value of a text that names an identity badly, or names one of a module that is only imported, and how it was read.
let identity (naming: ValueContext) (form: Form) (dataType: DataType) (text: string) : (Scalar * string) option =
    let text = if naming.IsJson then text else text.Trim Names.spaces
    let fitting =
        [
            for memberType in dataType.MemberTypes do
                if memberType.Builtin.IsIdentityref && ValueParser.suits form memberType.Builtin then
                    for found in valuesNamed memberType.Type (Names.local text) -> found, memberType
        ]
        |> List.distinctBy fst
    let exact = if text.Contains ':' then ValueParser.findIdentity naming text else None
    fitting
    |> List.tryFind (fun (found, _) -> exact = Some found)
    |> Option.orElse (List.tryExactlyOne fitting)
    |> Option.map (fun (found, memberType) ->
        Scalars.ofData memberType found, $"{Names.quote text} was read as the identity {found}")

/// The expression with each literal that stands for an identity, but names none that fits, naming the only one that does.
/// `spell` gives a literal for an identity.
let inCondition
    (scope: XPathScope)
    (spell: Identity -> string)
    (selects: XPathExpr -> SchemaNode list)
    (expression: XPathExpr)
    : XPathExpr =
    let corrected (withBases: bool) (operand: XPathExpr) (literal: string) =
        let name = Names.local literal
        let fitting =
            [
                for leaf in selects operand do
                    for memberType in leaf.DataType.MemberTypes do
                        yield! valuesNamed memberType.Type name
                        if withBases then
                            for parent in memberType.Type.Bases do
                                yield!
                                    Seq.append [ parent ] (parent.Reachable _.Bases)
                                    |> Seq.filter (fun one -> one.Name = name)
            ]
        match List.distinct fitting with
        | [ only ] when Operands.identityNamed scope literal <> Some only -> Some(XPathExpr.Literal(spell only))
        | _ -> None
    expression
    |> XPathExprs.rewrite (fun inner part ->
        match part with
        | XPathExpr.Binary((XPathOperator.Equal | XPathOperator.NotEqual as operator), operand, XPathExpr.Literal text)
        | XPathExpr.Binary((XPathOperator.Equal | XPathOperator.NotEqual as operator), XPathExpr.Literal text, operand) ->
            corrected false operand text
            |> Option.map (fun literal -> XPathExpr.Binary(operator, inner operand, literal))
        | XPathExpr.Call(("derived-from" | "derived-from-or-self" as name), [ operand; XPathExpr.Literal text ]) ->
            corrected true operand text
            |> Option.map (fun literal -> XPathExpr.Call(name, [ inner operand; literal ]))
        | _ -> None)
