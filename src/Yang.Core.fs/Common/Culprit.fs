namespace Yang.Core

open System.Runtime.CompilerServices

/// What a fault in data is about. Only the node itself has a path.
[<RequireQualifiedAccess>]
type internal Culprit =
    | Node
    /// A member of the node that is unknown, repeated or missing.
    | Member of name: string
    | Attribute of name: string
    /// A mandatory choice that has no case.
    | Choice of name: string

/// The local names that NETCONF's `error-info` gives for a fault (RFC 6241 appendix A, RFC 7950 section 15.6).
type internal ErrorNames = { Element: string option; Attribute: string option; Choice: string option }

/// Keeps the names beside each diagnostic that is reported. Programs construct `Diagnostic` records, so those cannot gain
/// a field.
module internal Culprits =
    let private known: ConditionalWeakTable<Diagnostic, ErrorNames> = ConditionalWeakTable()

    let namesOf (problem: Diagnostic) : ErrorNames =
        match known.TryGetValue problem with
        | true, names -> names
        | _ -> { Element = None; Attribute = None; Choice = None }

    /// The diagnostic, known from now on to be about that culprit of the node with this name. The root has no name.
    let blame (nodeName: string) (culprit: Culprit) (problem: Diagnostic) : Diagnostic =
        let names = { Element = Some nodeName |> Option.filter ((<>) ""); Attribute = None; Choice = None }
        known.AddOrUpdate(
            problem,
            match culprit with
            | Culprit.Node -> names
            | Culprit.Member name -> { names with Element = Some(name.Substring(name.LastIndexOf ':' + 1)) }
            | Culprit.Attribute name -> { names with Attribute = Some(name.Substring(name.LastIndexOf ':' + 1)) }
            | Culprit.Choice name -> { names with Choice = Some name }
        )
        problem

    /// The copy, with the names of the diagnostic that it was made from.
    let carried (original: Diagnostic) (copy: Diagnostic) : Diagnostic =
        known.AddOrUpdate(copy, namesOf original)
        copy
