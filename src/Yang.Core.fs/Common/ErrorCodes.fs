/// The stable codes of diagnostics, for comparing with `Diagnostic.Code`.
[<RequireQualifiedAccess>]
module Yang.Core.ErrorCodes

/// The text is not YANG or YIN.
[<Literal>]
let SyntaxError: string = "syntax-error"

/// The input exceeds a limit.
[<Literal>]
let LimitExceeded: string = "limit-exceeded"

/// A file cannot be read.
[<Literal>]
let UnreadableFile: string = "unreadable-file"

/// The bytes are not in a known character encoding. For a module, this is a warning.
[<Literal>]
let BadEncoding: string = "bad-encoding"

/// A double-quoted string has an unknown escape sequence. In YANG 1, this is a warning.
[<Literal>]
let UnknownEscape: string = "unknown-escape"

/// The keyword is not a YANG keyword, and lacks the prefix that an extension would have.
[<Literal>]
let UnknownStatement: string = "unknown-statement"

/// The statement is not allowed in this place.
[<Literal>]
let UnexpectedStatement: string = "unexpected-statement"

/// A required substatement is absent.
[<Literal>]
let MissingStatement: string = "missing-statement"

/// A statement that is allowed only once is repeated.
[<Literal>]
let DuplicateStatement: string = "duplicate-statement"

/// A statement's argument is missing, not allowed, or malformed.
[<Literal>]
let InvalidArgument: string = "invalid-argument"

/// Header, linkage, meta, revision and body statements are out of order.
[<Literal>]
let StatementOrder: string = "statement-order"

/// The construct needs YANG 1.1, or an import or include combines YANG versions in a way that is not allowed.
[<Literal>]
let YangVersion: string = "yang-version"

/// The file's name does not match its module's name or revision. This is a warning.
[<Literal>]
let FileName: string = "file-name"

/// A revision date is repeated. This is a warning.
[<Literal>]
let DuplicateRevision: string = "duplicate-revision"

/// A module or submodule is not on the search path.
[<Literal>]
let ModuleNotFound: string = "module-not-found"

/// A file holds a different module or revision from the one that was requested.
[<Literal>]
let ModuleMismatch: string = "module-mismatch"

/// Imports, typedefs, groupings, identities, features, leafrefs or `when` conditions depend on each other in a cycle.
[<Literal>]
let CircularDependency: string = "circular-dependency"

/// Two definitions share a name in one namespace.
[<Literal>]
let DuplicateName: string = "duplicate-name"

/// The prefix is not declared.
[<Literal>]
let UnknownPrefix: string = "unknown-prefix"

/// A statement refers to a typedef, grouping, identity, feature or extension that is not defined.
[<Literal>]
let UndefinedName: string = "undefined-name"

/// A restriction does not fit its type, or widens it.
[<Literal>]
let InvalidRestriction: string = "invalid-restriction"

/// A pattern is not an XML Schema regular expression.
[<Literal>]
let InvalidPattern: string = "invalid-pattern"

/// A default is not valid for its type, or the node may not have a default.
[<Literal>]
let InvalidDefault: string = "invalid-default"

/// A list lacks a `key`, or its `key` names a node that cannot be a key.
[<Literal>]
let InvalidKey: string = "invalid-key"

/// A `unique` names a node that it cannot apply to.
[<Literal>]
let InvalidUnique: string = "invalid-unique"

/// A node inside state data has `config true`.
[<Literal>]
let InvalidConfig: string = "invalid-config"

/// A current definition refers to a deprecated or obsolete one in the same module, or a deprecated definition refers to
/// an obsolete one.
[<Literal>]
let InvalidStatus: string = "invalid-status"

/// A leafref's path is malformed, or does not lead to a leaf or leaf-list that it may refer to.
[<Literal>]
let InvalidLeafref: string = "invalid-leafref"

/// An XPath expression is malformed, or uses a value of the wrong type.
[<Literal>]
let InvalidXPath: string = "invalid-xpath"

/// A `must` or `when` names a node that the schema lacks. This is a warning.
[<Literal>]
let XPathMissingNode: string = "xpath-missing-node"

/// The target of an augment, refine or deviation does not exist.
[<Literal>]
let MissingTarget: string = "missing-target"

/// An `augment` adds a node that its target cannot have.
[<Literal>]
let InvalidAugment: string = "invalid-augment"

/// A `refine` sets a property that its target cannot have.
[<Literal>]
let InvalidRefine: string = "invalid-refine"

/// A deviation adds, replaces or deletes a property in a way that its target does not allow.
[<Literal>]
let InvalidDeviation: string = "invalid-deviation"

/// An extension is used in a way that its definition does not allow.
[<Literal>]
let InvalidExtension: string = "invalid-extension"

/// A requested feature does not exist, or depends on a feature that is disabled.
[<Literal>]
let InvalidFeature: string = "invalid-feature"

/// YANG library data or a hello is malformed or inconsistent.
[<Literal>]
let InvalidLibrary: string = "invalid-library"

/// The text is not well-formed JSON or XML.
[<Literal>]
let MalformedDocument: string = "malformed-document"

/// The schema has no node of this name at this place.
[<Literal>]
let UnknownMember: string = "unknown-member"

/// A member is given more than once.
[<Literal>]
let DuplicateMember: string = "duplicate-member"

/// A node is written in the wrong shape, such as an object where a list needs an array.
[<Literal>]
let WrongShape: string = "wrong-shape"

/// A JSON member name repeats the module name of its parent. This is a warning.
[<Literal>]
let NeedlessQualifier: string = "needless-qualifier"

/// A value is not valid for its type.
[<Literal>]
let InvalidValue: string = "invalid-value"

/// An annotation is misplaced, or has an invalid value.
[<Literal>]
let InvalidAnnotation: string = "invalid-annotation"

/// No implemented module defines the annotation.
[<Literal>]
let UnknownAnnotation: string = "unknown-annotation"

/// A list entry lacks a key.
[<Literal>]
let MissingKey: string = "missing-key"

/// The keys of an XML list entry are in the wrong order. If they are in order but follow another node, this is a
/// warning.
[<Literal>]
let KeyOrder: string = "key-order"

/// Two list entries have the same keys.
[<Literal>]
let NonUniqueKey: string = "non-unique-key"

/// A leaf-list has a value twice.
[<Literal>]
let DuplicateValue: string = "duplicate-value"

/// Two list entries violate a `unique` constraint.
[<Literal>]
let DataNotUnique: string = "data-not-unique"

/// A mandatory node is absent.
[<Literal>]
let MissingMandatory: string = "missing-mandatory"

/// No case of a mandatory choice is present.
[<Literal>]
let MissingChoice: string = "missing-choice"

/// Nodes of two cases of one choice are present.
[<Literal>]
let MultipleCases: string = "multiple-cases"

/// A list or leaf-list has fewer entries than its `min-elements`.
[<Literal>]
let TooFewElements: string = "too-few-elements"

/// A list or leaf-list has more entries than its `max-elements`.
[<Literal>]
let TooManyElements: string = "too-many-elements"

/// A node is present though its `when` is false.
[<Literal>]
let WhenFalse: string = "when-false"

/// A `must` expression is false.
[<Literal>]
let MustViolation: string = "must-violation"

/// A leafref or instance identifier refers to a node that does not exist.
[<Literal>]
let InstanceRequired: string = "instance-required"

/// A configuration document contains state data.
[<Literal>]
let StateInConfig: string = "state-in-config"

/// A document of the type `rpc`, `reply` or `notification` does not hold exactly one operation or notification.
[<Literal>]
let InvalidOperation: string = "invalid-operation"

/// A path is malformed, or does not fit the schema.
[<Literal>]
let InvalidRoute: string = "invalid-route"

/// Navigation leads to a node that the document does not contain.
[<Literal>]
let NoSuchInstance: string = "no-such-instance"

/// A method was called on a kind of node or value that it does not apply to.
[<Literal>]
let WrongType: string = "wrong-type"

/// A YANG Patch or edit-config is malformed, or would delete a sibling of an unknown member. Or an edit by path
/// would change or remove a key.
[<Literal>]
let InvalidChange: string = "invalid-change"

/// An edit creates a node that already exists.
[<Literal>]
let DataExists: string = "data-exists"

/// An edit needs a node that does not exist.
[<Literal>]
let DataMissing: string = "data-missing"

/// An insert refers to an entry that does not exist.
[<Literal>]
let MissingInstance: string = "missing-instance"

/// Access control refuses the request.
[<Literal>]
let AccessDenied: string = "access-denied"

/// A filter is malformed.
[<Literal>]
let InvalidFilter: string = "invalid-filter"

/// The sampler found no data that satisfies a constraint.
[<Literal>]
let Unsatisfiable: string = "unsatisfiable"

/// A document needed a kind of tolerance. This is a warning.
[<Literal>]
let Tolerated: string = "tolerated"

/// Some constraints were skipped, because they read data outside the message or the body of the resource. This is a
/// warning.
[<Literal>]
let NotChecked: string = "not-checked"

/// The target encoding cannot carry part of the content.
[<Literal>]
let NotEncodable: string = "not-encodable"

/// Content was written, but would not read back unchanged. This is a warning.
[<Literal>]
let InexactEncoding: string = "inexact-encoding"
