using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Statements = Yang.Core.StatementModule;

namespace Yang;

/// <summary>A YANG statement with its substatements. It is immutable: an edit returns a new tree, whose root has no parent.</summary>
public sealed class Statement
{
    private static readonly ConditionalWeakTable<Core.Statement, Statement> Wrappers = [];
    private IReadOnlyList<Statement>? substatements;

    private Statement(Core.Statement inner) => Inner = inner;

    /// <summary>Gets the keyword. For an extension statement, this is the part after the prefix.</summary>
    public string Keyword => Inner.Keyword;

    /// <summary>Gets the prefix of an extension statement's keyword, or null for a built-in statement.</summary>
    public string? Prefix => Inner.Prefix.OrNull();

    /// <summary>Gets the argument with quoting, escapes and concatenation resolved, or null if the statement has none.</summary>
    public string? Argument => Inner.Argument.OrNull();

    /// <summary>Gets the enclosing statement, or null for the root of a tree.</summary>
    public Statement? Parent => Inner.Parent.Map(Of);

    /// <summary>Gets the substatements, in order.</summary>
    public IReadOnlyList<Statement> Substatements => substatements ??= Inner.Substatements.MapAll(Of);

    /// <summary>Gets the position at which the statement was parsed, or null for a statement that a program built.</summary>
    public SourcePosition? Position => Inner.Position.Map(SourcePosition.Of);

    /// <summary>Gets the newest revision date of a module or submodule, or null if it has no <c>revision</c> statement.</summary>
    public string? Revision => Statements.revision(Inner).OrNull();

    internal Core.Statement Inner { get; }

    /// <summary>Builds a statement. It is not checked against the grammar of YANG.</summary>
    /// <param name="keyword">The keyword, written as <c>prefix:name</c> for an extension.</param>
    /// <param name="argument">The argument without quotes or escapes, or null for none.</param>
    /// <param name="substatements">The substatements, which are copied.</param>
    /// <returns>A statement that has no parent and no position.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keyword"/> or <paramref name="substatements"/> is null.</exception>
    /// <exception cref="ArgumentException"><paramref name="keyword"/> is not an identifier, or <paramref name="argument"/> has a character that YANG forbids.</exception>
    public static Statement Create(string keyword, string? argument = null, params IEnumerable<Statement> substatements) =>
        Of(Statements.create(NotNull(keyword), argument.ToOption(), NoNulls(substatements).Select(one => one.Inner).ToFSharp()));

    /// <summary>Parses one statement. Only the syntax is checked.</summary>
    /// <param name="text">The statement in YANG or YIN; usually a whole module.</param>
    /// <returns>The statement with all its substatements.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    /// <exception cref="YangException">The text is malformed (<c>syntax-error</c>) or exceeds a limit (<c>limit-exceeded</c>).</exception>
    public static Statement Parse(string text) => Of(Statements.parse(NotNull(text)).OrThrow());

    /// <summary>Parses one statement from the bytes of a file. Only the syntax is checked.</summary>
    /// <param name="bytes">The statement in YANG or YIN. The character encoding is detected.</param>
    /// <param name="name">The file name to use in diagnostics.</param>
    /// <param name="limits">The limits on the input, or null for the defaults.</param>
    /// <returns>The statement with all its substatements.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="YangException">The content is malformed (<c>syntax-error</c>, <c>bad-encoding</c>) or exceeds a limit (<c>limit-exceeded</c>).</exception>
    public static Statement Parse(ReadOnlyMemory<byte> bytes, string name, Limits? limits = null) =>
        Of(Statements.parseBytes((limits ?? new()).ToCore(), NotNull(name), bytes).OrThrow());

    /// <summary>Parses one statement like <see cref="Parse(string)"/>, without throwing for malformed text.</summary>
    /// <param name="text">The statement in YANG or YIN.</param>
    /// <param name="statement">Receives the statement, or null if the text is malformed.</param>
    /// <returns>True if the text was parsed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="text"/> is null.</exception>
    public static bool TryParse(string text, [NotNullWhen(true)] out Statement? statement) => Statements.parse(NotNull(text)).Try(Of, out statement);

    /// <summary>Reads one statement from a file. Only the syntax is checked.</summary>
    /// <param name="path">The path of a YANG or YIN file.</param>
    /// <returns>The statement with all its substatements.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="path"/> is null.</exception>
    /// <exception cref="YangException">
    /// The file cannot be read (<c>unreadable-file</c>), is malformed (<c>syntax-error</c>, <c>bad-encoding</c>) or exceeds a limit
    /// (<c>limit-exceeded</c>).
    /// </exception>
    public static Statement FromFile(string path) => Of(Statements.readFile(NotNull(path)).OrThrow());

    /// <summary>Checks that this statement is a particular module or submodule.</summary>
    /// <param name="name">The expected name, or null to accept any.</param>
    /// <param name="revision">The expected newest revision date as <c>YYYY-MM-DD</c>, or null to accept any.</param>
    /// <returns>This statement.</returns>
    /// <exception cref="YangException">The statement is not a module or submodule, or has another name or revision (<c>module-mismatch</c>).</exception>
    public Statement Expect(string? name, string? revision = null) => Of(Statements.expect(name.ToOption(), revision.ToOption(), Inner).OrThrow());

    /// <summary>Finds a direct substatement.</summary>
    /// <param name="keyword">The keyword, written as <c>prefix:name</c> for an extension.</param>
    /// <param name="argument">The argument to match, or null to match any.</param>
    /// <returns>The first substatement that matches, or null if none does.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keyword"/> is null.</exception>
    public Statement? Find(string keyword, string? argument = null) => Statements.tryFind(NotNull(keyword), argument.ToOption(), Inner).Map(Of);

    /// <summary>Finds a direct substatement that must exist.</summary>
    /// <param name="keyword">The keyword, written as <c>prefix:name</c> for an extension.</param>
    /// <param name="argument">The argument to match, or null to match any.</param>
    /// <returns>The first substatement that matches.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keyword"/> is null.</exception>
    /// <exception cref="YangException">No substatement matches (<c>missing-statement</c>).</exception>
    public Statement Get(string keyword, string? argument = null) => Of(Statements.find(NotNull(keyword), argument.ToOption(), Inner).OrThrow());

    /// <summary>Finds all direct substatements with a keyword.</summary>
    /// <param name="keyword">The keyword, written as <c>prefix:name</c> for an extension.</param>
    /// <returns>The substatements in source order; possibly none.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="keyword"/> is null.</exception>
    public IReadOnlyList<Statement> FindAll(string keyword) => Statements.findAll(NotNull(keyword), Inner).MapAll(Of);

    /// <summary>Replaces the argument.</summary>
    /// <param name="argument">The new argument without quotes or escapes, or null for none.</param>
    /// <returns>A copy of this statement with the new argument.</returns>
    /// <exception cref="ArgumentException"><paramref name="argument"/> has a character that YANG forbids.</exception>
    public Statement WithArgument(string? argument) => Of(Statements.withArgument(argument.ToOption(), Inner));

    /// <summary>Replaces all substatements.</summary>
    /// <param name="substatements">The new substatements, in order.</param>
    /// <returns>A copy of this statement with the new substatements.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="substatements"/> is null.</exception>
    public Statement WithSubstatements(params IEnumerable<Statement> substatements) =>
        Of(Statements.withSubstatements(NoNulls(substatements).Select(one => one.Inner).ToFSharp(), Inner));

    /// <summary>Appends a substatement.</summary>
    /// <param name="substatement">The statement to put after the existing substatements.</param>
    /// <returns>A copy of this statement with the additional substatement.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="substatement"/> is null.</exception>
    public Statement Add(Statement substatement) => Of(Statements.add(NotNull(substatement).Inner, Inner));

    /// <summary>Replaces a statement at any depth of this tree.</summary>
    /// <param name="old">The statement to replace, which is matched by reference.</param>
    /// <param name="replacement">The statement to put in its place.</param>
    /// <returns>The edited copy, or this statement if <paramref name="old"/> is not in its tree.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="old"/> or <paramref name="replacement"/> is null.</exception>
    public Statement Replace(Statement old, Statement replacement) => Of(Statements.replace(NotNull(old).Inner, NotNull(replacement).Inner, Inner));

    /// <summary>Removes a statement at any depth below this one.</summary>
    /// <param name="old">The statement to remove, which is matched by reference.</param>
    /// <returns>The edited copy, or this statement if <paramref name="old"/> is not below it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="old"/> is null.</exception>
    public Statement Remove(Statement old) => Of(Statements.remove(NotNull(old).Inner, Inner));

    /// <summary>Prints the statement in YANG syntax.</summary>
    /// <returns>The indented text of the statement and its substatements. Comments are not preserved.</returns>
    public string ToYang() => Statements.toYang(Inner);

    /// <summary>Prints the statement in YIN syntax (RFC 7950 section 13).</summary>
    /// <param name="imports">
    /// The source of the imported modules, which define namespaces and the arguments of extensions. If it is null or lacks a module, a placeholder
    /// namespace is written.
    /// </param>
    /// <returns>The text of an XML document.</returns>
    public string ToYin(ModuleSource? imports = null) => Statements.toYin((imports ?? ModuleSource.Combine()).Inner, Inner);

    /// <summary>Prints the statement as a Hiccup tree of nested Clojure vectors.</summary>
    /// <returns>A text such as <c>[:leaf [:identifier "x"]]</c>.</returns>
    public string ToHiccup() => Statements.toHiccup(Inner);

    /// <summary>Prints an rpc or other node as a Hiccup tree in which names and types are attributes.</summary>
    /// <returns>A text such as <c>[:leaf {:type :int8, :name :x}]</c>.</returns>
    public string ToCompactHiccup() => Statements.toCompactHiccup(Inner);

    /// <summary>Describes the statement without its substatements.</summary>
    /// <returns>The keyword and the argument.</returns>
    public override string ToString() => Inner.ToString();

    internal static Statement Of(Core.Statement inner) => Wrappers.GetValue(inner, static one => new Statement(one));
}
