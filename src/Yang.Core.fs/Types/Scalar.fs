namespace Yang.Core

open System
open System.Globalization

/// What a value holds at any depth, so that a pass can skip what has none of it.
[<Flags>]
type internal Traits =
    | Plain = 0
    /// A bad value, annotation or member that a reader or an edit kept.
    | Faulty = 1
    /// State data.
    | State = 2
    /// A union value whose member depends on the rest of the tree.
    | Undecided = 4
    /// A list long enough that results computed over it are worth keeping.
    | Large = 8

/// A metadata annotation that a module defines (RFC 7952).
[<Sealed>]
type Annotation
    internal (name: QualifiedName, uri: string, prefix: string, dataType: DataType, statement: Statement option) =
    /// The name with its module.
    member _.Name: QualifiedName = name
    /// The type of its values.
    member _.Type: DataType = dataType
    /// Its description.
    member _.Description: string option = statement |> Option.bind (Statements.argument Keyword.Description)
    member internal _.Namespace: string = uri
    member internal _.Prefix: string = prefix
    override _.ToString() : string = name.ToString()

/// Input that is not what the schema asks for. It is kept, so that reading goes on and nothing is lost.
[<Sealed>]
type internal Fault(text: string, json: string option, problem: Diagnostic) =
    /// How it was written in JSON, unless as a string.
    member _.Json: string option = json
    member _.Problem: Diagnostic = problem
    override _.ToString() : string = text

/// A member or annotation that has no place in the schema, or a remark on how one was written.
type internal Stray =
    {
        Problem: Diagnostic
        /// Its name and JSON text, if it can be written back.
        Content: (string * string) option
        /// The position of the schema node that was probably meant, or -1.
        Meant: int
        /// Its offset in the source; known only on the second reading, which finds the places of errors.
        Offset: int
    }

/// The rare parts of a value. Most values share one instance.
[<ReferenceEquality>]
type internal Notes =
    {
        Annotations: (Annotation * Scalar) list
        Strays: Stray list
        /// All union members that took the text, when the first needs an instance.
        Candidates: Scalar list
        /// UTC ticks of the last change; 0 if unknown.
        Modified: int64
    }

/// A stored value: a scalar, an object, a list or anydata. Never changed once it is shared.
and [<AbstractClass>] internal Datum(traits: Traits, notes: Notes) =
    member _.Traits: Traits = traits
    member _.Notes: Notes = notes
    member _.Has(wanted: Traits) : bool = traits &&& wanted <> Traits.Plain
    abstract WithNotes: Notes -> Datum

    static member TraitsOf(notes: Notes) : Traits =
        let faulty =
            not notes.Strays.IsEmpty
            || (not notes.Annotations.IsEmpty
                && notes.Annotations |> List.exists (fun (_, value) -> value.Has Traits.Faulty))
        (if faulty then Traits.Faulty else Traits.Plain)
        ||| (if notes.Candidates.IsEmpty then Traits.Plain else Traits.Undecided)

/// A checked value with the union member that took it. Numbers and booleans are in `Number` (decimal64 scaled,
/// uint64 as its bits); for all else `Data` prints as the canonical text.
and [<Sealed>] internal Scalar(branch: Branch, data: objnull, number: int64, traits: Traits, notes: Notes) =
    inherit Datum(traits, notes)

    member _.Branch: Branch = branch
    member _.Data: objnull = data
    member _.Number: int64 = number
    member _.IsBad: bool = data :? Fault

    /// The canonical form, with module names as prefixes.
    member _.Text: string =
        match data with
        | :? string as text -> text
        | null when branch.Builtin.IsUInt64 -> (uint64 number).ToString CultureInfo.InvariantCulture
        | null when branch.Builtin.IsDecimal64 ->
            (decimal number * Ranges.unitOf branch.Type.FractionDigits)
                .ToString("0.0#################", CultureInfo.InvariantCulture)
        | null -> number.ToString CultureInfo.InvariantCulture
        | other -> string other

    /// Values are the same when their canonical texts are, since XML can tell no more.
    member this.Same(other: Scalar) : bool =
        if isNull data && isNull other.Data && Lookup.same branch.Type other.Branch.Type then
            number = other.Number
        else
            String.Equals(this.Text, other.Text)

    /// Agrees with `Same`.
    member this.Hash: int = this.Text.GetHashCode()

    override _.WithNotes(other: Notes) : Datum =
        Scalar(
            branch,
            data,
            number,
            Datum.TraitsOf other ||| (if data :? Fault then Traits.Faulty else Traits.Plain),
            other
        )

    override this.ToString() : string = this.Text

module internal Scalars =
    let noNotes: Notes = { Annotations = []; Strays = []; Candidates = []; Modified = 0L }
    let inline ofData (branch: Branch) (data: obj) : Scalar = Scalar(branch, data, 0L, Traits.Plain, noNotes)
    let inline ofNumber (branch: Branch) (number: int64) : Scalar = Scalar(branch, null, number, Traits.Plain, noNotes)
    let ofText (text: string) : Scalar = ofData Builtins.text.Branches[0] text

    let bad (text: string) (json: string option) (problem: Diagnostic) : Scalar =
        Scalar(Builtins.unknown.Branches[0], Fault(text, json, problem), 0L, Traits.Faulty, noNotes)

    let problemOf (scalar: Scalar) : Diagnostic option =
        match scalar.Data with
        | :? Fault as fault -> Some fault.Problem
        | _ -> None

    let stray (problem: Diagnostic) (offset: int) : Stray =
        { Problem = problem; Content = None; Meant = -1; Offset = offset }
    let withNotes (notes: Notes) (scalar: Scalar) : Scalar = scalar.WithNotes notes :?> Scalar
