namespace Yang;

/// <summary>The stable codes of diagnostics, for comparing with <see cref="Diagnostic.Code"/>.</summary>
public static class ErrorCodes
{
    /// <summary>The text is not YANG or YIN.</summary>
    public const string SyntaxError = Core.ErrorCodes.SyntaxError;

    /// <summary>The input exceeds a limit.</summary>
    public const string LimitExceeded = Core.ErrorCodes.LimitExceeded;

    /// <summary>A file cannot be read.</summary>
    public const string UnreadableFile = Core.ErrorCodes.UnreadableFile;

    /// <summary>The bytes are not in a known character encoding. For a module, this is a warning.</summary>
    public const string BadEncoding = Core.ErrorCodes.BadEncoding;

    /// <summary>A double-quoted string has an unknown escape sequence. In YANG 1, this is a warning.</summary>
    public const string UnknownEscape = Core.ErrorCodes.UnknownEscape;

    /// <summary>The keyword is not a YANG keyword, and lacks the prefix that an extension would have.</summary>
    public const string UnknownStatement = Core.ErrorCodes.UnknownStatement;

    /// <summary>The statement is not allowed in this place.</summary>
    public const string UnexpectedStatement = Core.ErrorCodes.UnexpectedStatement;

    /// <summary>A required substatement is absent.</summary>
    public const string MissingStatement = Core.ErrorCodes.MissingStatement;

    /// <summary>A statement that is allowed only once is repeated.</summary>
    public const string DuplicateStatement = Core.ErrorCodes.DuplicateStatement;

    /// <summary>A statement's argument is missing, not allowed, or malformed.</summary>
    public const string InvalidArgument = Core.ErrorCodes.InvalidArgument;

    /// <summary>Header, linkage, meta, revision and body statements are out of order.</summary>
    public const string StatementOrder = Core.ErrorCodes.StatementOrder;

    /// <summary>The construct needs YANG 1.1, or an import or include combines YANG versions in a way that is not allowed.</summary>
    public const string YangVersion = Core.ErrorCodes.YangVersion;

    /// <summary>The file's name does not match its module's name or revision. This is a warning.</summary>
    public const string FileName = Core.ErrorCodes.FileName;

    /// <summary>A revision date is repeated. This is a warning.</summary>
    public const string DuplicateRevision = Core.ErrorCodes.DuplicateRevision;

    /// <summary>A module or submodule is not on the search path.</summary>
    public const string ModuleNotFound = Core.ErrorCodes.ModuleNotFound;

    /// <summary>A file holds a different module or revision from the one that was requested.</summary>
    public const string ModuleMismatch = Core.ErrorCodes.ModuleMismatch;

    /// <summary>Imports, typedefs, groupings, identities, features, leafrefs or <c>when</c> conditions depend on each other in a cycle.</summary>
    public const string CircularDependency = Core.ErrorCodes.CircularDependency;

    /// <summary>Two definitions share a name in one namespace.</summary>
    public const string DuplicateName = Core.ErrorCodes.DuplicateName;

    /// <summary>The prefix is not declared.</summary>
    public const string UnknownPrefix = Core.ErrorCodes.UnknownPrefix;

    /// <summary>A statement refers to a typedef, grouping, identity, feature or extension that is not defined.</summary>
    public const string UndefinedName = Core.ErrorCodes.UndefinedName;

    /// <summary>A restriction does not fit its type, or widens it.</summary>
    public const string InvalidRestriction = Core.ErrorCodes.InvalidRestriction;

    /// <summary>A pattern is not an XML Schema regular expression.</summary>
    public const string InvalidPattern = Core.ErrorCodes.InvalidPattern;

    /// <summary>A default is not valid for its type, or the node may not have a default.</summary>
    public const string InvalidDefault = Core.ErrorCodes.InvalidDefault;

    /// <summary>A list lacks a <c>key</c>, or its <c>key</c> names a node that cannot be a key.</summary>
    public const string InvalidKey = Core.ErrorCodes.InvalidKey;

    /// <summary>A <c>unique</c> names a node that it cannot apply to.</summary>
    public const string InvalidUnique = Core.ErrorCodes.InvalidUnique;

    /// <summary>A node inside state data has <c>config true</c>.</summary>
    public const string InvalidConfig = Core.ErrorCodes.InvalidConfig;

    /// <summary>A current definition refers to a deprecated or obsolete one in the same module, or a deprecated definition refers to an obsolete one.</summary>
    public const string InvalidStatus = Core.ErrorCodes.InvalidStatus;

    /// <summary>A leafref's path is malformed, or does not lead to a leaf or leaf-list that it may refer to.</summary>
    public const string InvalidLeafref = Core.ErrorCodes.InvalidLeafref;

    /// <summary>An XPath expression is malformed, or uses a value of the wrong type.</summary>
    public const string InvalidXPath = Core.ErrorCodes.InvalidXPath;

    /// <summary>A <c>must</c> or <c>when</c> names a node that the schema lacks. This is a warning.</summary>
    public const string XPathMissingNode = Core.ErrorCodes.XPathMissingNode;

    /// <summary>The target of an augment, refine or deviation does not exist.</summary>
    public const string MissingTarget = Core.ErrorCodes.MissingTarget;

    /// <summary>An <c>augment</c> adds a node that its target cannot have.</summary>
    public const string InvalidAugment = Core.ErrorCodes.InvalidAugment;

    /// <summary>A <c>refine</c> sets a property that its target cannot have.</summary>
    public const string InvalidRefine = Core.ErrorCodes.InvalidRefine;

    /// <summary>A deviation adds, replaces or deletes a property in a way that its target does not allow.</summary>
    public const string InvalidDeviation = Core.ErrorCodes.InvalidDeviation;

    /// <summary>An extension is used in a way that its definition does not allow.</summary>
    public const string InvalidExtension = Core.ErrorCodes.InvalidExtension;

    /// <summary>A requested feature does not exist, or depends on a feature that is disabled.</summary>
    public const string InvalidFeature = Core.ErrorCodes.InvalidFeature;

    /// <summary>YANG library data or a hello is malformed or inconsistent.</summary>
    public const string InvalidLibrary = Core.ErrorCodes.InvalidLibrary;

    /// <summary>The text is not well-formed JSON or XML.</summary>
    public const string MalformedDocument = Core.ErrorCodes.MalformedDocument;

    /// <summary>The schema has no node of this name at this place.</summary>
    public const string UnknownMember = Core.ErrorCodes.UnknownMember;

    /// <summary>A member is given more than once.</summary>
    public const string DuplicateMember = Core.ErrorCodes.DuplicateMember;

    /// <summary>A node is written in the wrong shape, such as an object where a list needs an array.</summary>
    public const string WrongShape = Core.ErrorCodes.WrongShape;

    /// <summary>A JSON member name repeats the module name of its parent. This is a warning.</summary>
    public const string NeedlessQualifier = Core.ErrorCodes.NeedlessQualifier;

    /// <summary>A value is not valid for its type.</summary>
    public const string InvalidValue = Core.ErrorCodes.InvalidValue;

    /// <summary>An annotation is misplaced, or has an invalid value.</summary>
    public const string InvalidAnnotation = Core.ErrorCodes.InvalidAnnotation;

    /// <summary>No implemented module defines the annotation.</summary>
    public const string UnknownAnnotation = Core.ErrorCodes.UnknownAnnotation;

    /// <summary>A list entry lacks a key.</summary>
    public const string MissingKey = Core.ErrorCodes.MissingKey;

    /// <summary>The keys of an XML list entry are in the wrong order. If they are in order but follow another node, this is a warning.</summary>
    public const string KeyOrder = Core.ErrorCodes.KeyOrder;

    /// <summary>Two list entries have the same keys.</summary>
    public const string NonUniqueKey = Core.ErrorCodes.NonUniqueKey;

    /// <summary>A leaf-list has a value twice.</summary>
    public const string DuplicateValue = Core.ErrorCodes.DuplicateValue;

    /// <summary>Two list entries violate a <c>unique</c> constraint.</summary>
    public const string DataNotUnique = Core.ErrorCodes.DataNotUnique;

    /// <summary>A mandatory node is absent.</summary>
    public const string MissingMandatory = Core.ErrorCodes.MissingMandatory;

    /// <summary>No case of a mandatory choice is present.</summary>
    public const string MissingChoice = Core.ErrorCodes.MissingChoice;

    /// <summary>Nodes of two cases of one choice are present.</summary>
    public const string MultipleCases = Core.ErrorCodes.MultipleCases;

    /// <summary>A list or leaf-list has fewer entries than its <c>min-elements</c>.</summary>
    public const string TooFewElements = Core.ErrorCodes.TooFewElements;

    /// <summary>A list or leaf-list has more entries than its <c>max-elements</c>.</summary>
    public const string TooManyElements = Core.ErrorCodes.TooManyElements;

    /// <summary>A node is present though its <c>when</c> is false.</summary>
    public const string WhenFalse = Core.ErrorCodes.WhenFalse;

    /// <summary>A <c>must</c> expression is false.</summary>
    public const string MustViolation = Core.ErrorCodes.MustViolation;

    /// <summary>A leafref or instance identifier refers to a node that does not exist.</summary>
    public const string InstanceRequired = Core.ErrorCodes.InstanceRequired;

    /// <summary>A configuration document contains state data.</summary>
    public const string StateInConfig = Core.ErrorCodes.StateInConfig;

    /// <summary>A document of the type <c>rpc</c>, <c>reply</c> or <c>notification</c> does not hold exactly one operation or notification.</summary>
    public const string InvalidOperation = Core.ErrorCodes.InvalidOperation;

    /// <summary>A path is malformed, or does not fit the schema.</summary>
    public const string InvalidRoute = Core.ErrorCodes.InvalidRoute;

    /// <summary>Navigation leads to a node that the document does not contain.</summary>
    public const string NoSuchInstance = Core.ErrorCodes.NoSuchInstance;

    /// <summary>A method was called on a kind of node or value that it does not apply to.</summary>
    public const string WrongType = Core.ErrorCodes.WrongType;

    /// <summary>A YANG Patch or edit-config is malformed, or would delete a sibling of an unknown member. Or an edit by path would change or remove a key.</summary>
    public const string InvalidChange = Core.ErrorCodes.InvalidChange;

    /// <summary>An edit creates a node that already exists.</summary>
    public const string DataExists = Core.ErrorCodes.DataExists;

    /// <summary>An edit needs a node that does not exist.</summary>
    public const string DataMissing = Core.ErrorCodes.DataMissing;

    /// <summary>An insert refers to an entry that does not exist.</summary>
    public const string MissingInstance = Core.ErrorCodes.MissingInstance;

    /// <summary>Access control refuses the request.</summary>
    public const string AccessDenied = Core.ErrorCodes.AccessDenied;

    /// <summary>A filter is malformed.</summary>
    public const string InvalidFilter = Core.ErrorCodes.InvalidFilter;

    /// <summary>The sampler found no data that satisfies a constraint.</summary>
    public const string Unsatisfiable = Core.ErrorCodes.Unsatisfiable;

    /// <summary>A document needed a kind of tolerance. This is a warning.</summary>
    public const string Tolerated = Core.ErrorCodes.Tolerated;

    /// <summary>Some constraints were skipped, because they read data outside the message or the body of the resource. This is a warning.</summary>
    public const string NotChecked = Core.ErrorCodes.NotChecked;

    /// <summary>The target encoding cannot carry part of the content.</summary>
    public const string NotEncodable = Core.ErrorCodes.NotEncodable;

    /// <summary>Content was written, but would not read back unchanged. This is a warning.</summary>
    public const string InexactEncoding = Core.ErrorCodes.InexactEncoding;
}
