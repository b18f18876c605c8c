namespace Yang.Core

open System
open System.Collections

/// Converts between values and .NET objects.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Value =
    /// The value of a string, a number, a boolean, a byte array, an `IPAddress`, `IPNetwork`, `PhysicalAddress`,
    /// `DateTimeOffset`, `Guid` or `Uri`, an identity or its name, a route, an instance or a `JsonNode`. A set of
    /// strings suits bits or a leaf-list, and any other sequence becomes an array of such values. An object of any other
    /// type raises an ArgumentException.
    let rec ofObject (value: obj) : Value =
        Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack()
        ArgumentNullException.ThrowIfNull(value, nameof value)
        match DotNetValues.tryOfScalar value, value with
        | Some scalar, _ -> scalar
        | _, (:? Value as plain) -> plain
        | _, (:? QualifiedName as name) -> Value.Identity name
        | _, (:? Identity as identity) -> Value.Identity identity.QualifiedName
        | _, (:? Route as route) -> Value.String(Diagnostic.orFail (Route.toInstanceId route))
        | _, (:? Instance as node) -> Instance.stored node
        | _, (:? Text.Json.Nodes.JsonNode as json) -> Value.Json(json.ToJsonString())
        | _, (:? Set<string> as names) -> Value.Bits(List.ofSeq names)
        | _, (:? Generic.IReadOnlySet<string> as names) -> Value.Bits(List.ofSeq names)
        | _, (:? IEnumerable as items) -> Value.Array [ for item in items -> ofObject item ]
        | _ -> invalidArg (nameof value) $"A {value.GetType().Name} cannot be a YANG value."

    /// A single value as a string, a number, a boolean, a byte array, an `IPAddress`, `IPNetwork`, `PhysicalAddress`,
    /// `DateTimeOffset`, `Guid`, `Uri` or `QualifiedName`. It is none if the value does not have that form.
    let tryAs<'T> (value: Value) : 'T option = DotNetValues.tryConvert typeof<'T> value |> Option.map unbox<'T>
