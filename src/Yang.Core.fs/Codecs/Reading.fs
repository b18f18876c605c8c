namespace Yang.Core

open System
open System.Collections.Generic

/// The parameters of one reading of a text. A text with errors is read a second time to find their positions.
[<NoEquality; NoComparison>]
type internal ReadJob =
    {
        Model: Model
        Type: DocumentType
        FaultPolicy: FaultPolicy
        /// The route of the resource whose body the document is.
        Resource: RouteStep[] option
        /// The route of the input or output, for an envelope that holds parameters without naming their operation.
        Operation: RouteStep[] option
        /// Given on the second reading: the reader records here the offset of every value.
        Places: Dictionary<Datum, int> option
        /// Given on the second reading: the list entries that hold a fault. The reader may skip the other entries.
        Needed: HashSet<struct (SchemaNode * int)> option
        Tuning: Tuning
        Cancellation: Threading.CancellationToken
    }

/// Raised by a reader that meets parameters whose operation is not named. The decoder then tries each operation, or
/// each one of the module `owner` if that is known.
[<Sealed>]
type internal OperationNeeded(owner: string option) =
    inherit Exception()
    member _.Owner: string option = owner

/// What the JSON and XML readers share, mostly the anomalies for names that the schema lacks.
module internal Reading =
    let job (model: Model) (kind: DocumentType) : ReadJob =
        {
            Model = model
            Type = kind
            FaultPolicy = FaultPolicy.none
            Resource = None
            Operation = None
            Places = None
            Needed = None
            Tuning = Tuning.Fast
            Cancellation = Threading.CancellationToken.None
        }

    /// The job for a value that is put into the document of this node.
    let editJob (focus: Instance) : ReadJob =
        { job focus.Model focus.DocumentType with FaultPolicy = focus.Context.FaultPolicy.ForEdits }

    let tolerates (job: ReadJob) (kind: Tolerance) : bool = List.contains kind job.FaultPolicy.Tolerated

    let notes (annotations: (Annotation * Scalar) list) (anomalies: Anomaly list) : Notes =
        if annotations.IsEmpty && anomalies.IsEmpty then
            Scalars.noNotes
        else
            { Scalars.noNotes with Annotations = annotations; Anomalies = anomalies }

    /// The anomaly for a member that the parent lacks. `candidates` are the schema nodes of that name, if there are any
    /// that this type of document cannot hold.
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
                    ErrorCodes.InvalidOperation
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
                IntendedPosition = meant |> Option.fold (fun _ node -> node.Position) -1
            }

    /// The anomaly for an annotation that the model lacks. In an edit, one that has the local name of an edit attribute
    /// is never tolerated: leaving it out could turn a delete into a merge.
    let unknownAnnotation (job: ReadJob) (node: SchemaNode) (shown: string) (dropped: string) (offset: int) : Anomaly =
        let anomaly =
            { Scalars.anomaly (Metadata.unknown (Metadata.known job.Model job.Type) shown) offset with
                Annotation = shown
                Dropped = dropped
            }
        if job.Type.IsEdit && Metadata.directives |> List.exists (fun one -> one.Name.Name = Names.local shown) then
            anomaly
        else
            UnknownMembers.excuse job.FaultPolicy node anomaly

    /// Wraps an operation's parameters in the ancestors on `steps`, and gives the root.
    let placed (steps: RouteStep[]) (parameters: Datum) : Datum =
        (steps, parameters)
        ||> Array.foldBack (fun step inner ->
            Lists.wrap
                [| step |]
                (if step.Selector.IsIndex then inner.WithNotes { inner.Notes with HasUnknownKeys = true } else inner))

    /// Adds the hint that the unknown member's module is not implemented, unless the anomaly has a hint already.
    /// `shown` is the module's name or namespace as the document wrote it.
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

    /// Marks the anomaly of an unknown member with the kind of tolerance that would accept it. `meant` is the only
    /// member with the same local name, if there is exactly one in another module.
    let excused
        (job: ReadJob)
        (parent: SchemaNode)
        (isQualified: bool)
        (meant: SchemaNode option)
        (anomaly: Anomaly)
        : Anomaly =
        let namesakes = Misnamed.membersNamed job.Type parent anomaly.Name
        if anomaly.Problem.Code <> ErrorCodes.UnknownMember then
            anomaly
        // An ambiguous name is not an unknown one, so tolerance must not drop the member.
        elif namesakes.Length > 1 && not isQualified then
            { anomaly with
                Anomaly.Problem.Message = $"more than one module has a {Names.quote anomaly.Name} there"
                Anomaly.Problem.Hint =
                    Some
                        [
                            Words(
                                "say which of these is meant: "
                                + Names.commaList (namesakes |> Seq.map (_.QualifiedName >> string))
                            )
                        ]
            }
        else
            match UnknownMembers.excuse job.FaultPolicy parent anomaly with
            | other when meant.IsSome && not other.Excuse.IsExcused ->
                { other with Excuse = Excuse.Tolerable [ Tolerance.Names ] }
            | other -> other

    /// The route of the operation whose parameters an envelope holds. Raises `OperationNeeded` if the job does not have
    /// it.
    let operation (job: ReadJob) (owner: string option) : RouteStep[] =
        job.Operation |> Option.defaultWith (fun () -> raise (OperationNeeded owner))
