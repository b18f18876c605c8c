/// The kind `names`: a member, element or identity whose module is missing or wrong is accepted if only one module has
/// that name.
module internal Yang.Core.Misnamed

open System.Linq
open System.Runtime.CompilerServices

/// The members of that name, in any module, that this kind of document can hold.
let membersNamed (kind: DocumentType) (parent: SchemaNode) (name: string) : SchemaNode[] =
    parent.MembersNamed name |> Array.choose (Array.singleton >> Zipper.allowedIn kind)

/// The member of that name in any module, if there is exactly one.
let memberNamed (kind: DocumentType) (parent: SchemaNode) (name: string) : SchemaNode option =
    Array.tryExactlyOne (membersNamed kind parent name)

/// Records that the value of `node` was written with the wrong module name or namespace `qualifier`, which may be
/// empty.
let remarked (node: SchemaNode) (qualifier: string) (value: Datum) : Datum =
    let written = if qualifier = "" then "" else $" of {Names.quote qualifier}"
    let problem =
        Problem.warning
            ErrorCodes.Tolerated
            $"'{node.DataName}'{written} was read as '{node.Owner.Name}:{node.DataName}'"
    value
    |> Scalars.withAnomaly
        { Scalars.anomaly problem -1 with
            Name = qualifier + ":" + node.DataName
            Excuse = Excuse.Tolerated [ Tolerance.Names ]
        }

/// The anomaly for an envelope that lacks its protocol's module name or namespace.
let envelope (written: string) (offset: int) : Anomaly =
    let problem =
        Problem.warning
            ErrorCodes.Tolerated
            $"{Names.quote written} was read as the protocol's envelope, though its module or namespace is missing or wrong"
    { Scalars.anomaly problem offset with Excuse = Excuse.Tolerated [ Tolerance.Names ] }

/// Adds a hint to the error for a top-level JSON member that has no module name and matches no node.
let withHintAtTop (name: string) (problem: Problem) : Problem =
    if name = "data" then
        Problem.hint (Some "RESTCONF's envelope is written 'ietf-restconf:data'") problem
        |> Tolerances.suggest [ Tolerance.Names ]
    else
        problem
        |> Problem.advise
            [
                Words "a node at the top level is written 'module:name'; or name its module with "
                Hints.implementModule
                Words " or "
                Hints.setting RemedyKind.UseLibrary []
            ]

/// Splits the values that were read for one member into those to keep and those that had another module's name, each
/// with that name. A reply may hold `interfaces` of two modules. The one that the model lacks is then an unknown
/// member, and not a misnamed copy of the other.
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

/// Parses an identity whose module is missing, wrong or only imported. Gives the value and a remark for the warning.
let identity (valueContext: ValueContext) (form: Form) (dataType: DataType) (text: string) : (Scalar * string) option =
    let text = if valueContext.IsJson then text else text.Trim Names.spaces
    let fitting =
        [
            for memberType in dataType.MemberTypes do
                if memberType.Builtin.IsIdentityref && ValueParser.suits form memberType.Builtin then
                    for found in valuesNamed memberType.Type (Names.local text) -> found, memberType
        ]
        |> List.distinctBy fst
    let exact = if text.Contains ':' then ValueParser.findIdentity valueContext text else None
    fitting
    |> List.tryFind (fun (found, _) -> exact = Some found)
    |> Option.orElse (List.tryExactlyOne fitting)
    |> Option.map (fun (found, memberType) ->
        Scalars.ofData memberType found, $"{Names.quote text} was read as the identity {found}")

/// Corrects the identity literals in a condition. A literal is replaced if exactly one identity of its local name suits
/// the leaf that it is compared with. `spell` gives the literal for an identity, and `selects` the schema nodes of an
/// operand.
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
