// What each step of `Compiler.fs` hands to the next. The last step gives the root `SchemaNode`.
namespace Yang.Core

/// A top-level `augment`, `sx:augment-structure` or `deviation`, with the module that has it and its target.
[<ReferenceEquality>]
type internal Amendment = { Statement: Statement; Author: YangModule; Target: SchemaNodeId }

/// The implemented modules' own nodes, with every `uses` written out.
[<NoEquality; NoComparison>]
type internal ExpandedSchema =
    {
        Root: ExpandedNode
        /// Each augment with the nodes that it will add.
        Augments: (Amendment * ExpandedNode[]) list
        Deviations: Amendment list
    }

/// The tree with the nodes of all augments in place.
[<NoEquality; NoComparison>]
type internal AugmentedSchema = { Root: ExpandedNode; Deviations: Amendment list }

/// The tree after deviations, in which every node has its final properties.
[<NoEquality; NoComparison>]
type internal DeviatedSchema = DeviatedSchema of root: ExpandedNode

/// The tree in which nodes whose `if-feature` is false are marked as disabled. They stay in the tree, since they are
/// still checked and errors name them.
[<NoEquality; NoComparison>]
type internal PrunedSchema = PrunedSchema of root: ExpandedNode

/// A change that a program makes to a loaded schema. The model is built again, with the change after all deviations.
type internal SchemaEdit =
    | DeleteNode of path: QualifiedName list
    | AddNodes of parent: QualifiedName list * owner: string * file: Statement * definition: Statement
