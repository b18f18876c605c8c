/// The kind `unknown`: members, elements and annotations that the model lacks are left out.
module internal Yang.Core.UnknownMembers

/// The stray of something that `parent` cannot have, excused if that is tolerated.
let excuse (allowances: Allowances) (parent: SchemaNode) (stray: Stray) : Stray =
    let excusable =
        if allowances.MayLeaveOut then
            Remarks.excusable allowances.Tolerated Tolerance.Unknown stray
        else
            stray
    // A misspelling that is not reported must not hide that the member which was meant is missing.
    if excusable.Excuse.Holds || allowances.Ignores(stray.Problem.Code, parent, stray.Name) then
        { excusable with Meant = -1 }
    else
        excusable

let private isUnknownMember (stray: Stray) : bool =
    stray.Problem.Code = Codes.UnknownMember
    && stray.Name <> ""
    && (stray.Excuse.Holds || stray.Excuse.IsWithheld || stray.Excuse = Excuse.Offered [ Tolerance.Unknown ])

/// The top of a document, whose unknown members are excusable only if something else is left. A document of another
/// model would otherwise pass as an empty one.
let unlessAll (allowances: Allowances) (top: Datum) : Datum =
    let isLeft = Objects.membersOf top |> Array.exists (fun one -> Lists.exists one.Value)
    let decide (stray: Stray) =
        if not (isUnknownMember stray) then stray
        elif isLeft then Remarks.excusable allowances.Tolerated Tolerance.Unknown stray
        else { stray with Excuse = Excuse.Withheld }
    if List.exists isUnknownMember top.Notes.Strays then
        top.WithNotes { top.Notes with Strays = List.map decide top.Notes.Strays }
    else
        top
