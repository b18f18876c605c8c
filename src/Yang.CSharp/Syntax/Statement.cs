using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Statements = Yang.Core.StatementModule;

namespace Yang;

/// <summary>A YANG statement. It is immutable: an edit gives a new tree, whose root has no parent.</summary>
public sealed class Statement
{
    private static readonly ConditionalWeakTable<Core.Statement, Statement> Known = [];
    private IReadOnlyList<Statement>? substatements;

    private Statement(Core.Statement inner) => Inner = inner;

    /// <summary>The keyword; for an extension, its local part.</summary>
    public string Keyword => Inner.Keyword;

    /// <summary>The prefix of an extension's keyword.</summary>
    public string? Prefix => Inner.Prefix.OrNull();

    /// <summary>The argument, with quoting, escapes and concatenation resolved.</summary>
    public string? Argument => Inner.Argument.OrNull();

    /// <summary>The statement that holds this one.</summary>
    public Statement? Parent => Inner.Parent.Map(Of);

    /// <summary>The substatements, in order.</summary>
    public IReadOnlyList<Statement> Substatements => substatements ??= Inner.Substatements.MapAll(Of);

    /// <summary>Where the statement was read; null for one that was built.</summary>
    public SourcePosition? Position => Inner.Position.Map(SourcePosition.Of);

    /// <summary>The newest revision date of a module or submodule.</summary>
    public string? Revision => Statements.revision(Inner).OrNull();

    internal Core.Statement Inner { get; }

    /// <summary>A new statement; an extension's keyword is written <c>prefix:name</c>.</summary>
    /// <exception cref="ArgumentException">The keyword is not an identifier, or the argument has a character that YANG excludes.</exception>
    public static Statement Create(string keyword, string? argument = null, params IEnumerable<Statement> substatements) =>
        Of(Statements.create(NotNull(keyword), argument.ToOption(), NotNull(substatements).Select(one => one.Inner).ToFSharp()));

    /// <summary>One statement from YANG or YIN text. Only the syntax is checked.</summary>
    /// <exception cref="YangException">The syntax is wrong.</exception>
    public static Statement Parse(string text) => Of(Statements.parse(NotNull(text)).OrThrow());

    /// <summary>One statement from the bytes of a file in any encoding; <paramref name="name"/> is the file's name in diagnostics.</summary>
    /// <exception cref="YangException">The syntax is wrong.</exception>
    public static Statement Parse(ReadOnlyMemory<byte> bytes, string name, Limits? limits = null) =>
        Of(Statements.parseBytes((limits ?? new()).ToCore(), NotNull(name), bytes).OrThrow());

    /// <summary>Like <see cref="Parse(string)"/>, but false where that throws.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out Statement? statement) => Statements.parse(NotNull(text)).Try(Of, out statement);

    /// <summary>The statement in a file.</summary>
    /// <exception cref="YangException">The file cannot be read, or its syntax is wrong.</exception>
    public static Statement FromFile(string path) => Of(Statements.readFile(NotNull(path)).OrThrow());

    /// <summary>This statement, if it is the module or submodule of that name and newest revision; either may be left open.</summary>
    /// <exception cref="YangException">It is another.</exception>
    public Statement Expect(string? name, string? revision = null) => Of(Statements.expect(name.ToOption(), revision.ToOption(), Inner).OrThrow());

    /// <summary>The first substatement with this keyword (<c>prefix:name</c> for an extension), and this argument if one is given.</summary>
    public Statement? Find(string keyword, string? argument = null) => Statements.tryFind(NotNull(keyword), argument.ToOption(), Inner).Map(Of);

    /// <summary>Like <see cref="Find"/>, for a substatement that must be there.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public Statement Get(string keyword, string? argument = null) => Of(Statements.find(NotNull(keyword), argument.ToOption(), Inner).OrThrow());

    /// <summary>The substatements with this keyword.</summary>
    public IReadOnlyList<Statement> FindAll(string keyword) => Statements.findAll(NotNull(keyword), Inner).MapAll(Of);

    /// <summary>The statement with another argument.</summary>
    /// <exception cref="ArgumentException">The argument has a character that YANG excludes.</exception>
    public Statement WithArgument(string? argument) => Of(Statements.withArgument(argument.ToOption(), Inner));

    /// <summary>The statement with other substatements.</summary>
    public Statement WithSubstatements(params IEnumerable<Statement> substatements) =>
        Of(Statements.withSubstatements(NotNull(substatements).Select(one => one.Inner).ToFSharp(), Inner));

    /// <summary>The statement with one more substatement, at the end.</summary>
    public Statement Add(Statement substatement) => Of(Statements.add(NotNull(substatement).Inner, Inner));

    /// <summary>The statement with <paramref name="old"/>, which may be at any depth in it, replaced.</summary>
    public Statement Replace(Statement old, Statement replacement) => Of(Statements.replace(NotNull(old).Inner, NotNull(replacement).Inner, Inner));

    /// <summary>The statement without <paramref name="old"/>, which may be at any depth below it.</summary>
    public Statement Remove(Statement old) => Of(Statements.remove(NotNull(old).Inner, Inner));

    /// <summary>YANG text.</summary>
    public string ToYang() => Statements.toYang(Inner);

    /// <summary>YIN text. The source supplies the namespaces of imported modules and the arguments of their extensions.</summary>
    public string ToYin(ModuleSource? imports = null) => Statements.toYin((imports ?? ModuleSource.Combine()).Inner, Inner);

    /// <summary>The statement as a Hiccup tree, such as <c>[:leaf [:identifier "x"]]</c>.</summary>
    public string ToHiccup() => Statements.toHiccup(Inner);

    /// <summary>An rpc or other node with names and types as attributes, such as <c>[:leaf {:type :int8, :name :x}]</c>.</summary>
    public string ToCompactHiccup() => Statements.toCompactHiccup(Inner);

    /// <summary>The keyword and the argument.</summary>
    public override string ToString() => Inner.ToString();

    internal static Statement Of(Core.Statement inner) => Known.GetValue(inner, static one => new Statement(one));
}
