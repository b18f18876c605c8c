namespace Yang.Core

open System
open System.Collections.Concurrent
open System.Collections.Generic

/// The linked modules of a model.
[<Sealed>]
type internal ModuleSet(modules: YangModule[], limits: Limits, log: Log) =
    let bySource = Dictionary<SourceText, YangModule>()
    let byName = Dictionary<string, YangModule>()
    let byNamespace = Dictionary<string, YangModule>()
    let xpaths = ConcurrentDictionary<string, Result<XPathExpr, Problem>>()
    let parseXPath = Func<string, _>(XPathParser.parse limits)
    let featureTexts = ConcurrentDictionary<string, Result<FeatureExpr, Problem>>()
    let parseFeatures = Func<string, _>(FeatureSyntax.parse limits)

    do
        for one in modules do
            byName[one.Name] <- one.Primary
            byNamespace[one.Namespace] <- one.Primary
        // Two revisions of a module may include the same submodule file. The primary revision comes last, so it wins.
        for one in modules |> Array.sortBy (fun one -> obj.ReferenceEquals(one, one.Primary)) do
            for part in one.Parts do
                bySource[part.Statement.Source] <- part

    /// Every revision of every main module, by name and then revision.
    member _.All: YangModule[] = modules
    member _.Limits: Limits = limits

    /// The SHA-1 of the sorted `name@revision` of all modules and submodules, in hexadecimal.
    member _.Id: string =
        let names =
            modules
            |> Seq.collect _.Parts
            |> Seq.map (fun part -> part.Name + "@" + defaultArg part.Revision "")
        let text = names |> Seq.distinct |> Seq.sort |> String.concat ""
        Convert.ToHexStringLower(Security.Cryptography.SHA1.HashData(Text.Encoding.UTF8.GetBytes text))

    member _.Log: Log = log
    /// The grouping that each `uses` names.
    member val Groupings: StatementTable<Statement option> = StatementTable()
    /// The parsed argument of each `if-feature`, and the features that it names.
    member val FeatureExpressions: StatementTable<FeatureExpr option * Statement list> = StatementTable()
    /// The module, if one is given, and the name of each leaf in each `key`.
    member val KeyNames: StatementTable<(YangModule option * string)[]> = StatementTable()
    /// The parsed argument of each `must`, `when` and `path`.
    member val XPathExpressions: StatementTable<XPathExpr option> = StatementTable()

    /// Parses an XPath expression. Modules repeat the same few texts thousands of times, so each is parsed once.
    member _.ParseXPath(text: string) : Result<XPathExpr, Problem> = xpaths.GetOrAdd(text, parseXPath)

    /// Parses the argument of an `if-feature`, once for each text.
    member _.ParseFeatures(text: string) : Result<FeatureExpr, Problem> = featureTexts.GetOrAdd(text, parseFeatures)

    /// Makes a module implemented because another one augments, deviates or refers to its nodes (RFC 7950 section
    /// 5.6.5).
    member _.Implement(main: YangModule) : unit = main.Primary.Implemented <- true

    /// The module or submodule whose text holds the statement.
    member _.Of(statement: Statement) : YangModule = bySource[statement.Source]
    member _.TryOf(statement: Statement) : YangModule option = Lookup.find bySource statement.Source
    member _.Named(name: string) : YangModule option = Lookup.find byName name
    member _.WithNamespace(uri: string) : YangModule option = Lookup.find byNamespace uri

    /// Registers statements that are in no module's file, so that their names resolve as if they were written in
    /// `owner`.
    member _.Adopt(root: Statement, owner: YangModule) : unit =
        let part = YangModule(root, owner.File, Some owner)
        for pair in owner.Prefixes do
            part.Prefixes[pair.Key] <- pair.Value
        part.Includes <- owner.Parts
        bySource[root.Source] <- part
