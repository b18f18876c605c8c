/// Binds stored values to other schema nodes: those of another place, or of another load of the same modules. Nodes
/// match by name, as if the value went through JSON, but nothing is lost. A value that does not fit its new node
/// becomes a fault, for validation to report.
module internal Yang.Core.Rebinding

open System

let private formOf (value: Scalar) : Form = UnionMembers.jsonFormOf value.MemberType.Builtin

/// Keeps the parsed form of an XPath value, whose JSON text may lack some namespaces.
let private keepingNames (old: Scalar) (made: Scalar) : Scalar =
    if old.Data :? XPathText && made.Data :? XPathText then
        Scalar(made.MemberType, old.Data, 0L, Scalar.TraitsOfData old.Data, Scalars.noNotes)
    else
        made

/// The annotations and anomalies of a rebound value. An annotation that the new model lacks becomes an anomaly.
let private notesFor (job: ReadJob) (node: SchemaNode) (old: Notes) (made: Notes) : Notes =
    let known = Metadata.known job.Model job.Type
    let counterpart (annotation: Annotation) = known |> List.tryFind (fun one -> one.Name = annotation.Name)
    { old with
        Annotations =
            [
                for annotation, content in old.Annotations do
                    for same in Option.toList (counterpart annotation) ->
                        same,
                        keepingNames
                            content
                            (Metadata.parse (job.Model.JsonContext node) (formOf content) node same content.Text)
            ]
        Anomalies =
            [
                for anomaly in old.Anomalies -> { anomaly with IntendedPosition = -1 }
                yield! made.Anomalies
                for annotation, content in old.Annotations do
                    if (counterpart annotation).IsNone then
                        yield Reading.unknownAnnotation job node (string annotation) $"@{annotation}={content.Text}" -1
            ]
        Candidates = made.Candidates
    }

/// Rebinds a value of the schema node `source` to `node`. If `node` is a list, `single` asks for one entry.
let rec datum (job: ReadJob) (node: SchemaNode) (single: bool) (source: SchemaNode) (value: Datum) : Datum =
    let whole = node.HasEntries && not single
    let made: Datum =
        match value with
        | :? ListValue as list when whole ->
            Lists.ofEntries node (list.Entries |> Array.map (datum job node true source))
        | :? Scalar as scalar when node.IsTerminal && not (whole || scalar.IsBad) ->
            ScalarReader(job.Model.JsonContext node, job.Type, 0, job.FaultPolicy.Tolerated)
                .Read(node, formOf scalar, scalar.Text.AsSpan())
            |> keepingNames scalar
            :> Datum
        | :? AnyValue as any when node.IsAny && (node.Kind = source.Kind || node.Kind.IsAnyxml && not any.IsXml) ->
            AnyValue(AnyNodes.top node any.Top.Attributes any.Top.Content, any.IsXml, Scalars.noNotes)
        | :? ObjectValue as target when not (whole || node.IsTerminal || node.IsAny) -> members job node target
        | :? AnyValue as any when any.IsXml && node.IsAny ->
            NamedNodeReader.anyOfXml job node (AnyXmlWriter.contentText any)
        | _ ->
            Losses.refuseDrops job.Model false source value
            let json = Encoder.jsonValue source (value.WithNotes { value.Notes with Annotations = [] })
            JsonReader(job, Decoder.utf8Of json).Read("value", node, single)
    if Lookup.same value.Notes Scalars.noNotes then
        made
    else
        made.WithNotes(notesFor job node value.Notes made.Notes)

and private members (job: ReadJob) (node: SchemaNode) (target: ObjectValue) : Datum =
    let stack, anomalies = MemberStack(None, job.FaultPolicy), ResizeArray()
    for one in target.Members do
        let name = one.Node.MemberName
        let candidates = Routes.byMemberName node name
        match Zipper.allowedIn job.Type candidates with
        | Some child -> stack.Push(child, datum job child false one.Node one.Value)
        | None ->
            anomalies.Add
                { Reading.unknown job.Type node candidates name Routes.jsonSpelling -1 with
                    Content = Some(name, Encoder.jsonValue one.Node one.Value)
                }
    stack.PopObject(0, Reading.notes [] (List.ofSeq anomalies), false)

let private implementedModules (model: Model) : (string * string option) list =
    [
        for one in model.Modules do
            if one.IsImplemented then
                one.Name, one.Revision
    ]

/// Whether two models implement the same revisions of the same modules.
let haveSameModules (one: Model) (other: Model) : bool =
    Lookup.same one other || implementedModules one = implementedModules other

/// The node of that name and kind below `parent`.
let private counterpart (parent: SchemaNode) (node: SchemaNode) : SchemaNode option =
    Routes.byMemberName parent node.MemberName |> Array.tryFind (fun one -> one.Tree = node.Tree)

/// Maps a path of schema nodes to the nodes below another root. The result stops at the first node that is missing
/// there.
let private stepsIn (root: SchemaNode) (steps: ('T * SchemaNode) list) : ('T * SchemaNode) list =
    let rec from (parent: SchemaNode) (rest: ('T * SchemaNode) list) =
        match rest with
        | (item, node) :: later ->
            counterpart parent node |> Option.fold (fun _ same -> (item, same) :: from same later) []
        | [] -> []
    from root steps

/// The steps from the root of another load of the modules, if it has all their nodes.
let route (model: Model) (steps: RouteStep[]) : RouteStep[] option =
    let found = stepsIn model.Schema [ for step in steps -> step.Selector, step.Node ]
    if found.Length = steps.Length then
        Some [| for selector, node in found -> { Node = node; Selector = selector } |]
    else
        None

/// The whole document that the node is in, rebound to `model`. It is refused if that model has other modules, or if its
/// features leave out data that was valid.
let document (model: Model) (focus: Instance) : Instance =
    let root = Zipper.top focus
    let refuse (cause: string) = Problem.refuse (Problem.error ErrorCodes.WrongType cause)
    if Lookup.same root.Model model then
        root
    elif not root.Schema.Kind.IsRoot then
        Zipper.refuse ErrorCodes.WrongType root $"{Zipper.describe root} is not a whole document"
    elif not (haveSameModules model root.Model) then
        refuse "the two documents are of different models"
    else
        let value = datum (Reading.job model root.DocumentType) model.Schema false root.Schema root.Datum
        if value.Has Traits.Faulty && not (root.Datum.Has Traits.Faulty) then
            refuse
                "the two documents are of models with the same modules, but one has data that the other's features disable"
        let back (location: Location) =
            let steps = stepsIn root.Schema [ for struct (node, index) in location.Steps -> index, node ]
            { location with Steps = [ for index, node in steps -> struct (node, index) ] }
        let moved (resource: Resource) =
            route model resource.Steps |> Option.map (fun steps -> { resource with Steps = steps })
        let source = root.Context.Source |> Option.filter (fst >> Lookup.same root.Datum)
        let context =
            { root.Context with
                Model = model
                Resource = root.Context.Resource |> Option.bind moved
                Source = source |> Option.map (fun (_, locate) -> value, Array.map back >> locate)
            }
        Zipper.atTime root.Now (Zipper.ofRoot context value)
