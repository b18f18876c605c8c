/// The disagreements with libyang in which the RFCs support this library or leave the choice open. docs/libyang.md
/// explains each.
module internal Yang.Stress.KnownDifferences

open System.Text.RegularExpressions
open Yang.Core
open Yang.FsCheck
open Yang.Stress.Comparison

let private theySay (pattern: string) (found: Disagreement) : bool =
    match found.Dispute with
    | Dispute.OnlyTheyRefuse message -> Regex.IsMatch(message, pattern)
    | _ -> false

let private weSay (code: string) (pattern: string) (found: Disagreement) : bool =
    match found.Dispute with
    | Dispute.OnlyWeRefuse error -> error.Code = code && Regex.IsMatch(error.Message, pattern)
    | _ -> false

let private mismatch (test: Mismatch -> bool) (found: Disagreement) : bool =
    match found.Dispute with
    | Dispute.Output values -> test values
    | _ -> false

let private cursors (found: Disagreement) : Cursor seq = DraftEditor.Below(AccessibleTree.ofInstance found.Root)

/// Whether the schema node that the disagreement is at passes a test.
let private isAt (test: SchemaNode -> bool) (found: Disagreement) : bool =
    let path =
        match found.Dispute with
        | Dispute.OnlyWeRefuse error -> defaultArg error.Path ""
        | Dispute.OnlyTheyRefuse message -> Regex.Match(message, "(?s)ocation \"(.*)\"").Groups[1].Value
        | Dispute.Output values -> values.Path
        | Dispute.Crash -> ""
    let plain = Regex.Replace(path, "\\[([^'\"\\]]|'[^']*'|\"[^\"]*\")*\\]", "")
    Corpus.schemaNodes found.Root.Model.Schema
    |> Seq.exists (fun node -> test node && node.DataPath = plain)

/// Whether the leaf's type is derived from one of these typedefs.
let private hasTypedef (names: string list) (found: Disagreement) : bool =
    let isNamed (branch: MemberType) =
        WellKnownTypes.typedefs found.Root.Model.Set branch.Type
        |> List.exists (fun name -> List.contains name names)
    found |> isAt (fun node -> node.IsTerminal && Array.exists isNamed node.DataType.MemberTypes)

let private both (first: Disagreement -> bool) (second: Disagreement -> bool) (found: Disagreement) : bool =
    first found && second found
let private isXml (found: Disagreement) : bool = found.Format.IsXml

let private hasEmptyCase (found: Disagreement) : bool =
    cursors found
    |> Seq.exists (fun at ->
        at.Node.IsNonPresenceContainer
        && (nonNull at.Node.ParentOrNull).Kind.IsCase
        && (Objects.membersOf at.Value).Length = 0)

let private hasEmptyKey (found: Disagreement) : bool =
    cursors found |> Seq.exists (fun at -> at.Node.IsKey && string at.Value = "")

let private hasPredicate (node: SchemaNode) : bool =
    node.DataType.MemberTypes
    |> Array.choose _.Leafref
    |> Array.exists (fun leafref -> (Nodes.referenceOf leafref).Path.Text.Contains '[')

let private hasOctal (found: Disagreement) : bool =
    let isWide (branch: MemberType) = branch.Builtin.IsInt64 || branch.Builtin.IsUInt64
    found.Format.IsJson
    && cursors found
       |> Seq.exists (fun at ->
           at.Node.IsTerminal
           && Array.exists isWide at.Node.DataType.MemberTypes
           && Regex.IsMatch(string at.Value, @"^0\d+$"))

/// Whether the disagreement is about another spelling of a number, or follows from one, as a broken reference may.
let private isNumberOtherwiseSpelt (found: Disagreement) : bool =
    found.Format.IsJson
    && found.Dispute.IsOnlyWeRefuse
    && Regex.IsMatch(found.Text, @""": -?\d+(e0|\.0)\b")

let private known: (string * (Disagreement -> bool)) list =
    [
        "an empty XML document", theySay "Empty input file"
        "whitespace around an XML value that is no string",
        both isXml (theySay "(?s)^[^\"]*Invalid ([^\"]*\"(\\s[^\"]*|[^\"]*\\s)\"|Base64 character (' '|0xa))")
        "hexadecimal integers", weSay ErrorCodes.InvalidValue "^'0x1' is not of the type"
        "64-bit integers with a leading zero", hasOctal
        "JSON integers with an exponent or a point", isNumberOtherwiseSpelt
        "whitespace in a JSON string that holds a number",
        weSay ErrorCodes.InvalidValue "^'(\\s[-\\d.]+|[-\\d.]+\\s)' is not of the type"
        "arithmetic on a node that is absent",
        both (weSay ErrorCodes.MustViolation "") (isAt (fun node -> node.Musts |> List.exists _.Text.Contains(" div ")))
        "two cases or equal keys directly in an operation",
        both
            (fun found ->
                weSay ErrorCodes.MultipleCases "" found
                || weSay ErrorCodes.NonUniqueKey "" found
                || weSay ErrorCodes.DuplicateValue "" found)
            (isAt (fun node -> (nonNull node.DataParent).IsMessage))
        "an operation in a container that is not stored",
        theySay "Operation .* parent .* not found in the operational data"
        "the revision that an import without a date takes",
        both _.Root.DocumentType.IsOperation (theySay (Regex.Escape "conform to \"[a-z][a-z0-9+.-]*:.*\""))
        "a default that refers to nothing",
        both (weSay ErrorCodes.InstanceRequired "") (fun found ->
            found
            |> isAt (fun node -> node.Defaults.Length > 0 && cursors found |> Seq.forall (fun at -> at.Node <> node)))
        "an absent node compared with an empty key",
        both hasEmptyKey (fun found ->
            weSay ErrorCodes.WhenFalse @"\[.*current" found
            || (weSay ErrorCodes.InstanceRequired "" found && isAt hasPredicate found))
        "yanglint crashes", _.Dispute.IsCrash
        "repeated values in a state leaf-list of YANG 1.0",
        both (weSay ErrorCodes.DuplicateValue "") (isAt (fun node -> not node.IsConfig && not node.Owner.IsYang11))
        "an empty container as the case of a choice",
        both
            (fun found ->
                theySay "Mandatory choice" found
                || weSay ErrorCodes.MissingMandatory "" found
                || weSay ErrorCodes.TooFewElements "" found
                || mismatch (fun _ -> true) found)
            hasEmptyCase
        "derived-from with an identity that does not exist", theySay "Identity \".*\" not found in module"
        "conditions that name a module that is only imported", theySay "Unknown/non-implemented module"
        "an identity as a string in XPath", theySay "When condition \".*contains\\([^,]*, '[\\w-]+:"
        "empty anyxml in JSON",
        both (mismatch (fun values -> values.Theirs = "{}" || values.Ours = "{}")) (isAt _.Kind.IsAnyxml)
        "syntax that only a description gives", both (theySay "") (hasTypedef [ "xpath1.0" ])
        "canonical forms that only a description gives",
        both
            (mismatch (fun values -> values.Ours <> "" && values.Theirs <> ""))
            (hasTypedef [ "ipv6-address"; "ipv4-prefix"; "ipv6-prefix"; "date-and-time"; "xpath1.0" ])
    ]

/// The name of the known difference that explains a disagreement.
let explain (found: Disagreement) : string option =
    known |> List.tryFind (fun (_, matches) -> matches found) |> Option.map fst
