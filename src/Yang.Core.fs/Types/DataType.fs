namespace Yang.Core

open System
open System.Collections.Generic

/// An enum with its value, or a bit with its position.
[<Sealed>]
type NamedNumber internal (statement: Statement, number: int64, enabled: bool, conditional: bool) =
    /// The name of the enum or bit.
    member _.Name: string = statement.Arg
    /// The enum's value or the bit's position.
    member _.Number: int64 = number
    /// The `enum` or `bit` statement.
    member _.Statement: Statement = statement
    /// Its description.
    member _.Description: string option = Statements.argument Keyword.Description statement
    /// False if a feature takes it out of the model.
    member internal _.IsEnabled: bool = enabled
    /// Whether it has an `if-feature`, in this type or in the type that this one restricts.
    member internal _.IsConditional: bool = conditional
    override _.ToString() : string = statement.Arg

/// Flags that say what a value contains at any depth, so that a pass can skip the subtrees that do not concern it.
[<Flags>]
type internal Traits =
    | Plain = 0
    /// A bad value, annotation or member that a reader or an edit kept.
    | Faulty = 1
    /// State data.
    | State = 2
    /// A union value whose member type depends on whether a referenced instance exists.
    | UnresolvedUnion = 4
    /// A list that is long enough for XPath results over it to be worth caching.
    | Large = 8
    /// An anomaly that was tolerated or ignored.
    | Excused = 16
    /// Anydata, anyxml, an XPath value or a union value that may lose information in the other encoding.
    | EncodingDependent = 32

/// The metadata of a stored value: its traits, and in subclasses its type and notes. Most values share a header, which
/// keeps a large document small.
[<AbstractClass>]
type internal Header(traits: Traits) =
    member _.Traits: Traits = traits

/// The properties of a type. Deriving a type copies them, with changes.
[<Struct; NoEquality; NoComparison>]
type internal TypeProperties =
    {
        Builtin: BuiltinType
        Name: QualifiedName option
        /// The canonical form of the first typedef in the chain that has one.
        CanonicalForm: CanonicalForm
        Typedef: Statement option
        Statement: Statement option
        Range: Intervals option
        Length: Intervals option
        /// The low and high bound of each interval of `Range` or `Length`, as int64 for fast comparison. Those of
        /// decimal64 are scaled, and those of uint64 have their top bit flipped.
        Bounds: int64[]
        Patterns: Pattern list
        FractionDigits: int
        Bases: Identity list
        /// Enums in the order of their definition, or bits by position, disabled ones included.
        Items: NamedNumber[]
        Members: DataType list
        /// The members of a union at every depth, each counted as often as it is named.
        MemberCount: int
        /// A leafref's `path` statement, with its expression unless that is faulty.
        Path: (Statement * XPathExpr option) option
        RequireInstance: bool
        /// The target of a leafref, once the type is bound to a leaf.
        Target: LeafrefTarget option
        /// Whether the type is or contains a leafref whose path has not been resolved. That happens for each leaf that
        /// uses it.
        IsUnbound: bool
        Units: string option
        DefaultStatement: Statement option
        /// Whether the type replaces one that had an error, and so accepts any value.
        IsUnknown: bool
    }

/// The target of a leafref, of which this stage knows only the type. The Schema stage's `Reference` adds the node.
and [<AbstractClass>] internal LeafrefTarget(targetType: DataType) =
    member _.Type: DataType = targetType

/// A type with every typedef and restriction on the way to its built-in type resolved.
and [<Sealed>] DataType internal (properties: TypeProperties) =
    let mutable memberTypes: MemberType[] | null = null
    let mutable itemsByName: Dictionary<string, NamedNumber> | null = null

    let enabledItems () = properties.Items |> Seq.filter _.IsEnabled |> List.ofSeq

    /// The built-in type that it is derived from.
    member _.Builtin: BuiltinType = properties.Builtin
    /// The typedef that was named, if one was.
    member _.Name: QualifiedName option = properties.Name
    /// The `typedef` statement that was named, if one was.
    member _.Typedef: Statement option = properties.Typedef
    /// The `type` statement.
    member _.Statement: Statement option = properties.Statement
    /// The `range` in force, if one was given.
    member _.Range: Intervals option = properties.Range
    /// The `length` in force, if one was given.
    member _.Length: Intervals option = properties.Length
    /// Every `pattern` along the chain of typedefs.
    member _.Patterns: Pattern list = properties.Patterns
    /// The fraction digits of a decimal64; otherwise 0.
    member _.FractionDigits: int = properties.FractionDigits
    /// The bases of an identityref.
    member _.Bases: Identity list = properties.Bases
    /// The member types of a union.
    member _.Members: DataType list = properties.Members
    /// The path of a leafref.
    member _.Path: XPathExpr option = properties.Path |> Option.bind snd
    /// Whether a leafref or instance-identifier must lead to an existing node.
    member _.RequireInstance: bool = properties.RequireInstance
    /// The type of the leaf that a leafref leads to.
    member _.ReferencedType: DataType option = properties.Target |> Option.map _.Type
    /// The units that a typedef gives.
    member _.Units: string option = properties.Units
    /// The enums of an enumeration that the model's features leave.
    member _.Enums: NamedNumber list = if properties.Builtin.IsEnumeration then enabledItems () else []
    /// The bits of a bits type that the model's features leave, by position.
    member _.Bits: NamedNumber list = if properties.Builtin.IsBits then enabledItems () else []

    member internal _.Properties: TypeProperties = properties
    member internal _.CanonicalForm: CanonicalForm = properties.CanonicalForm
    member internal _.Bounds: int64[] = properties.Bounds
    member internal _.Items: NamedNumber[] = properties.Items
    member internal _.Target: LeafrefTarget option = properties.Target
    member internal _.IsUnbound: bool = properties.IsUnbound
    member internal _.DefaultStatement: Statement option = properties.DefaultStatement
    member internal _.IsUnknown: bool = properties.IsUnknown

    /// The enum or bit of that name, even a disabled one.
    member internal _.Item(name: string) : NamedNumber option =
        match itemsByName with
        | null ->
            let table = Dictionary()
            for item in properties.Items do
                table[item.Name] <- item
            itemsByName <- table
            Lookup.find table name
        | table -> Lookup.find table name

    /// The types that a value is tried against, in order, with unions and leafrefs flattened.
    member internal this.MemberTypes: MemberType[] =
        match memberTypes with
        | null ->
            let flattened =
                match properties.Target with
                | Some target -> target.Type.MemberTypes |> Array.map (fun inner -> MemberType(inner.Type, Some this))
                | None when properties.Builtin.IsUnion ->
                    properties.Members
                    |> Seq.collect _.MemberTypes
                    |> Seq.distinctBy (fun inner -> inner.Type, inner.Leafref)
                    |> Array.ofSeq
                | None -> [| MemberType(this, None) |]
            memberTypes <- flattened
            flattened
        | known -> known

    /// The typedef's name with the built-in type in parentheses, or the built-in type alone.
    override _.ToString() : string =
        match properties.Name with
        | Some name -> name.Name + "(" + properties.Builtin.ToString() + ")"
        | None -> properties.Builtin.ToString()

/// One of the types that a value is tried against: never a union or a bound leafref. It also serves as the header of
/// the scalars that have no notes.
and [<Sealed>] internal MemberType(dataType: DataType, leafref: DataType option) =
    inherit Header(Traits.Plain)
    member _.Type: DataType = dataType
    member val Builtin: BuiltinType = dataType.Builtin
    member val CanonicalForm: CanonicalForm = dataType.CanonicalForm
    /// The leafref whose target has this type, if it was reached through one.
    member _.Leafref: DataType option = leafref
    /// Whether any value is accepted, because the type had an error or is a leafref without a target.
    member val TakesAnything: bool = dataType.IsUnknown || dataType.Builtin.IsLeafref
    /// Whether a string is an XPath expression, whose prefixes depend on where it is written.
    member val IsXPath: bool =
        match dataType.Name with
        | Some { Module = "ietf-yang-types"; Name = "xpath1.0" }
        | Some { Module = "ietf-netconf-acm"; Name = "node-instance-identifier" } -> true
        | _ -> false

    /// Whether a value is valid only if the node that it refers to exists.
    member val NeedsInstance: bool =
        match leafref with
        | Some link -> link.RequireInstance
        | None -> dataType.Builtin.IsInstanceIdentifier && dataType.RequireInstance
