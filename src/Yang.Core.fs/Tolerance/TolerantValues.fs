/// Parses a value that its type rejected, under the kinds of tolerance that concern values.
module internal Yang.Core.TolerantValues

/// Gives the value that `kind` accepts, with its remark, if that kind is tolerated. Otherwise gives the bad scalar,
/// with a hint that suggests the kind.
let choose (tolerances: Tolerance list) (kind: Tolerance) (value: Scalar, how: string) (bad: unit -> Scalar) : Scalar =
    if List.contains kind tolerances then
        Remarks.tolerated kind how value :?> Scalar
    else
        Remarks.suggesting kind (bad ())

/// Parses a rejected text under the first tolerated kind that accepts it. If none does, gives a bad scalar with the
/// reason.
let read
    (tolerances: Tolerance list)
    (valueContext: ValueContext)
    (form: Form)
    (dataType: DataType)
    (text: string)
    : Scalar =
    let bad () = ValueFaults.parse valueContext form dataType text
    // `Spelling` comes last, so that a union prefers a member of the JSON kind that the document used.
    let readings =
        [
            Tolerance.Names, Misnamed.identity valueContext form dataType text
            Tolerance.Anchors, Anchors.scalar form dataType text
            Tolerance.Spelling, Spelling.scalar valueContext form dataType text
        ]
        |> List.choose (fun (kind, reading) -> reading |> Option.map (fun found -> kind, found))
    match readings |> List.sortBy (fun (kind, _) -> not (List.contains kind tolerances)) with
    | (kind, reading) :: _ -> choose tolerances kind reading bad
    // The wrong JSON kind is tolerated, so the error must say what else is wrong with the value.
    | [] when
        List.contains Tolerance.Spelling tolerances
        && dataType.MemberTypes |> Array.forall (fun memberType -> Spelling.isMisspelt form memberType.Builtin)
        ->
        Scalars.bad
            text
            (if form.IsJsonNumber then Some text else None)
            (ValueFaults.explain valueContext Form.Lexical dataType text)
    | [] -> bad ()
