/// Reads a value that its type declined, by the kinds of tolerance that concern values.
module internal Yang.Core.TolerantValues

/// The reading, with its remark, if `kind` is tolerated; otherwise the bad value, with a hint at the kind.
let choose (tolerances: Tolerance list) (kind: Tolerance) (value: Scalar, how: string) (bad: unit -> Scalar) : Scalar =
    if List.contains kind tolerances then
        Remarks.tolerated kind how value :?> Scalar
    else
        Remarks.offering kind (bad ())

/// The value as a tolerated kind reads it, or else the bad value with its reason.
let read (tolerances: Tolerance list) (naming: ValueContext) (form: Form) (dataType: DataType) (text: string) : Scalar =
    let bad () = ValueFaults.parse naming form dataType text
    // Another spelling is the last resort, so that a union takes the given one if any member can.
    let readings =
        [
            Tolerance.Names, Misnamed.identity naming form dataType text
            Tolerance.Anchors, Anchors.scalar form dataType text
            Tolerance.Spelling, Spelling.scalar naming form dataType text
        ]
        |> List.choose (fun (kind, reading) -> reading |> Option.map (fun found -> kind, found))
    match readings |> List.sortBy (fun (kind, _) -> not (List.contains kind tolerances)) with
    | (kind, reading) :: _ -> choose tolerances kind reading bad
    // The spelling is not what is wrong, so the reason is that of the value itself.
    | [] when
        List.contains Tolerance.Spelling tolerances
        && dataType.MemberTypes |> Array.forall (fun memberType -> Spelling.isMisspelt form memberType.Builtin)
        ->
        Scalars.bad
            text
            (if form.IsJsonNumber then Some text else None)
            (ValueFaults.explain naming Form.Lexical dataType text)
    | [] -> bad ()
