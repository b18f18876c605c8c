namespace Yang.Core

open System
open System.Collections.Generic

/// What a reader is asked to do.
[<NoEquality; NoComparison>]
type internal ReadJob =
    {
        Model: Model
        Type: DocumentType
        Allowances: Allowances
        /// The way to the resource whose body the document is.
        Resource: RouteStep[] option
        /// The way to the input or output whose parameters an envelope holds without naming the operation.
        Operation: RouteStep[] option
        /// On the second reading, gets the place of every value.
        Places: Dictionary<Datum, int> option
        /// On the second reading, the list entries that hold a fault; a reader may skip the others.
        Needed: HashSet<struct (SchemaNode * int)> option
        Cancellation: Threading.CancellationToken
    }

/// An envelope holds parameters, and it has to be found out of which operation; of this module's, if one is given.
[<Sealed>]
type internal OperationNeeded(owner: string option) =
    inherit Exception()
    member _.Owner: string option = owner

module internal Reading =
    let job (model: Model) (kind: DocumentType) : ReadJob =
        {
            Model = model
            Type = kind
            Allowances = Allowances.none
            Resource = None
            Operation = None
            Places = None
            Needed = None
            Cancellation = Threading.CancellationToken.None
        }

    /// The job for a value that is put into the document of this node.
    let editJob (focus: Instance) : ReadJob =
        { job focus.Model focus.DocumentType with Allowances = focus.Context.Allowances.ForEdits }

    let tolerates (job: ReadJob) (kind: Tolerance) : bool = List.contains kind job.Allowances.Tolerated

    let notes (annotations: (Annotation * Scalar) list) (anomalies: Anomaly list) : Notes =
        if annotations.IsEmpty && anomalies.IsEmpty then
            Scalars.noNotes
        else
            { Scalars.noNotes with Annotations = annotations; Anomalies = anomalies }

    /// The anomaly for a name that the parent lacks, or that this kind of document cannot hold.
    let unknown
        (kind: DocumentType)
        (parent: SchemaNode)
        (candidates: SchemaNode[])
        (shown: string)
        (spell: SchemaNode -> string)
        (offset: int)
        : Anomaly =
        match Array.tryHead candidates with
        | Some node ->
            let what, types =
                if node.Tree.IsNotification then "a notification", [ "notification" ]
                elif node.Tree.IsStructure then "a structure", [ "data" ]
                else "an operation", [ "rpc"; "reply" ]
            let problem =
                Problem.error
                    Codes.InvalidOperation
                    $"'{node.DataName}' is {what}, which has no place in a document of type {kind.ToString()}"
            { Scalars.anomaly
                  (Problem.advise
                      [ Words "validate it with "; Hints.setting RemedyKind.ChangeDocumentType types ]
                      problem)
                  offset with
                Name = shown
            }
        | None ->
            let problem, meant = Routes.noMember parent shown (Names.local shown) spell
            let problem =
                if kind.IsReply && shown = "data" then
                    Problem.hint (Some "the reply to a get or get-config has the type get or get-config") problem
                else
                    problem
            { Scalars.anomaly problem offset with
                Name = shown
                Meant = meant |> Option.fold (fun _ node -> node.Position) -1
            }

    /// The anomaly for an annotation that the model lacks. One with the name of an edit's own attribute is never left out,
    /// since a delete would become a merge.
    let unknownAnnotation (job: ReadJob) (node: SchemaNode) (shown: string) (offset: int) : Anomaly =
        let anomaly =
            { Scalars.anomaly (Metadata.unknown (Metadata.known job.Model job.Type) shown) offset with
                Annotation = shown
            }
        if job.Type.IsEdit && Metadata.directives |> List.exists (fun one -> one.Name.Name = Names.local shown) then
            anomaly
        else
            UnknownMembers.excuse job.Allowances node anomaly

    /// The root around parameters that came without their ancestors.
    let placed (steps: RouteStep[]) (parameters: Datum) : Datum =
        (steps, parameters)
        ||> Array.foldBack (fun step inner ->
            Lists.wrap
                [| step |]
                (if step.Selector.IsIndex then inner.WithNotes { inner.Notes with IsUnnamed = true } else inner))

    /// Where no near name explains an unknown member, its module may be missing. `shown` is how the document names that.
    let blameModule (owner: YangModule option) (shown: string) (anomaly: Anomaly) : Anomaly =
        if shown = "" || anomaly.Problem.Hint.IsSome || owner |> Option.exists _.IsImplemented then
            anomaly
        else
            let name = owner |> Option.fold (fun _ known -> known.Name) shown
            { anomaly with
                Anomaly.Problem.Hint =
                    Some
                        [
                            Words $"the model does not implement {Names.quote name}; add its module with "
                            Hints.implementModule
                        ]
            }

    /// The anomaly of an unknown member with the kind that would read it. `meant` is the only member of its name, if there is
    /// one in another module.
    let excused
        (job: ReadJob)
        (parent: SchemaNode)
        (isQualified: bool)
        (meant: SchemaNode option)
        (anomaly: Anomaly)
        : Anomaly =
        let namesakes = Misnamed.membersNamed job.Type parent anomaly.Name
        if anomaly.Problem.Code <> Codes.UnknownMember then
            anomaly
        // The model does not lack a member that it has twice, so that is not left out as unknown.
        elif namesakes.Length > 1 && not isQualified then
            { anomaly with
                Anomaly.Problem.Message = $"more than one module has a {Names.quote anomaly.Name} there"
                Anomaly.Problem.Hint =
                    Some
                        [
                            Words(
                                "say which of these is meant: "
                                + Names.some (namesakes |> Seq.map (_.QualifiedName >> string))
                            )
                        ]
            }
        else
            match UnknownMembers.excuse job.Allowances parent anomaly with
            | other when meant.IsSome && not other.Excuse.Holds ->
                { other with Excuse = Excuse.Offered [ Tolerance.Names ] }
            | other -> other

    /// The steps to the operation whose bare parameters an envelope holds.
    let operation (job: ReadJob) (owner: string option) : RouteStep[] =
        job.Operation |> Option.defaultWith (fun () -> raise (OperationNeeded owner))
