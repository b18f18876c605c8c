/// The kind `anchors`: a pattern's leading `^` and trailing `$` are anchors, as its author meant, and not the plain
/// characters that XML Schema makes of them.
module internal Yang.Core.Anchors

open System

/// Parses a string that matches its patterns only if `^` and `$` are anchors. Gives the value and a remark for the
/// warning.
let scalar (form: Form) (dataType: DataType) (text: string) : (Scalar * string) option =
    let takes (memberType: MemberType) =
        not memberType.Type.Patterns.IsEmpty
        && ValueParser.suits form memberType.Builtin
        && ValueParser.within memberType.Type.Bounds (Names.length (text.AsSpan()))
        && Names.illegalCharacter (text.AsSpan()) < 0
        && memberType.Type.Patterns |> List.forall (fun pattern -> pattern.PermitsAnchored text)
    dataType.MemberTypes
    |> Array.tryFind takes
    |> Option.map (fun memberType ->
        Scalars.ofData memberType text, $"{Names.quote text} matches its pattern only if '^' and '$' are anchors")
