using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Access = Yang.Core.AccessControlModule;

namespace Yang;

/// <summary>The access rights of one user to the data of one model, according to NACM (RFC 8341).</summary>
public sealed class AccessControl
{
    private AccessControl(Core.AccessControl inner) => Inner = inner;

    /// <summary>Gets the name of the user.</summary>
    public string User => Inner.User;

    /// <summary>Gets the NACM groups that the user belongs to.</summary>
    public IReadOnlyList<string> Groups => [.. Inner.Groups];

    internal Core.AccessControl Inner { get; }

    /// <summary>Reads the rights of a user from NACM rules.</summary>
    /// <param name="rules">Any node of a document with the <c>nacm</c> container. If the container is absent, the defaults of ietf-netconf-acm apply.</param>
    /// <param name="user">The user name that the transport authenticated.</param>
    /// <param name="groups">The groups that the transport reports for the user, or null for none.</param>
    /// <param name="model">The model of the data to protect, or null for the model of <paramref name="rules"/>.</param>
    /// <returns>The user's rights. Later edits of the rules do not affect them.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rules"/> or <paramref name="user"/> is null.</exception>
    /// <exception cref="YangException">
    /// The model of the rules lacks ietf-netconf-acm (<c>module-not-found</c>), or the rules are invalid (the codes of validation, or
    /// <c>invalid-route</c> for a rule's path).
    /// </exception>
    public static AccessControl ForUser(InstanceNode rules, string user, IEnumerable<string>? groups = null, DataModel? model = null) =>
        new(Read(NotNull(rules), NotNull(user), groups, model).OrThrow());

    /// <summary>Reads the rights of a user like <see cref="ForUser"/>, without throwing for invalid rules.</summary>
    /// <param name="rules">Any node of a document with the <c>nacm</c> container.</param>
    /// <param name="user">The user name that the transport authenticated.</param>
    /// <param name="access">Receives the user's rights, or null if the rules cannot be read.</param>
    /// <param name="errors">Receives the errors if the call fails, and an empty list if it succeeds.</param>
    /// <param name="groups">The groups that the transport reports for the user, or null for none.</param>
    /// <param name="model">The model of the data to protect, or null for the model of <paramref name="rules"/>.</param>
    /// <returns>True if the rules were read.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rules"/> or <paramref name="user"/> is null.</exception>
    public static bool TryForUser(
        InstanceNode rules, string user, [NotNullWhen(true)] out AccessControl? access, out IReadOnlyList<Diagnostic> errors,
        IEnumerable<string>? groups = null, DataModel? model = null)
    {
        ArgumentNullException.ThrowIfNull(rules);
        ArgumentNullException.ThrowIfNull(user);
        var result = Read(rules, user, groups, model);
        errors = result.Errors();
        return result.Try(inner => new AccessControl(inner), out access);
    }

    /// <summary>Creates the rights of a recovery session, to which no rule applies.</summary>
    /// <param name="model">The model of the data.</param>
    /// <returns>Rights that permit every request.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="model"/> is null.</exception>
    public static AccessControl Unrestricted(DataModel model) => new(Access.unrestricted(NotNull(model).Inner));

    /// <summary>Decides whether the user may invoke an rpc. The rpc need not be in the model.</summary>
    /// <param name="module">The name of the module that defines the rpc; <c>ietf-netconf</c> for the operations of NETCONF itself.</param>
    /// <param name="name">The name of the rpc, without a prefix.</param>
    /// <returns>The decision, with the rule or default that made it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="module"/> or <paramref name="name"/> is null.</exception>
    public AccessDecision CheckOperation(string module, string name) => new(Access.checkOperation(new(NotNull(module), NotNull(name)), Inner));

    /// <summary>Decides whether the user may receive a top-level notification.</summary>
    /// <param name="module">The name of the module that defines the notification.</param>
    /// <param name="name">The name of the notification, without a prefix.</param>
    /// <returns>The decision, with the rule or default that made it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="module"/> or <paramref name="name"/> is null.</exception>
    public AccessDecision CheckNotification(string module, string name) => new(Access.checkNotification(new(NotNull(module), NotNull(name)), Inner));

    /// <summary>Decides whether the user may access one data node, rpc, action or notification.</summary>
    /// <param name="operation">The kind of access. Reading and executing also require the right to read every ancestor.</param>
    /// <param name="route">The route from the root to the node, which need not exist in any document.</param>
    /// <returns>The decision, with the rule or default that made it.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="route"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="operation"/> is not a member of its enum.</exception>
    /// <exception cref="ArgumentException"><paramref name="route"/> belongs to a different model.</exception>
    public AccessDecision Check(AccessOperation operation, InstanceRoute route) => new(Access.check(ToCore(operation), NotNull(route).Inner, Inner));

    /// <summary>Removes everything that the user may not read from a document.</summary>
    /// <param name="document">Any node of the document.</param>
    /// <returns>The root of the filtered document.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="document"/> is null.</exception>
    /// <exception cref="ArgumentException">The document belongs to a model with different modules, or the node is an orphan.</exception>
    public InstanceNode ReadView(InstanceNode document) => NotNull(document).At(Access.readView(document.Inner, Inner));

    /// <summary>Gets the errors of a validation without any key, value or path that the user may not read.</summary>
    /// <param name="result">The result of validating a document.</param>
    /// <returns>The errors, without positions. Those at hidden nodes become one error for each code, so an invalid document always has at least one.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="result"/> is null.</exception>
    /// <exception cref="ArgumentException">The document belongs to a model with different modules, or the node is an orphan.</exception>
    public IReadOnlyList<Diagnostic> GetReadableErrors(ValidationResult result) => Diagnostic.All(Access.readableErrors(NotNull(result).Inner, Inner));

    /// <summary>Decides whether the user may change one version of a document into another.</summary>
    /// <param name="before">Any node of the old version.</param>
    /// <param name="after">Any node of the new version.</param>
    /// <returns>The first denial, or a permit if every difference is allowed.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="before"/> or <paramref name="after"/> is null.</exception>
    /// <exception cref="ArgumentException">A document belongs to a model with different modules, or a node is an orphan.</exception>
    public AccessDecision Authorize(InstanceNode before, InstanceNode after) => new(Access.authorize(NotNull(before).Inner, NotNull(after).Inner, Inner));

    private static FSharpResult<Core.AccessControl, FSharpList<Core.Diagnostic>> Read(InstanceNode rules, string user, IEnumerable<string>? groups, DataModel? model) =>
        Access.forUser((model ?? rules.Model).Inner, user, (groups ?? []).ToFSharp(), rules.Inner);

    private static Core.AccessOperation ToCore(AccessOperation operation) => operation switch
    {
        AccessOperation.Create => Core.AccessOperation.Create,
        AccessOperation.Read => Core.AccessOperation.Read,
        AccessOperation.Update => Core.AccessOperation.Update,
        AccessOperation.Delete => Core.AccessOperation.Delete,
        AccessOperation.Exec => Core.AccessOperation.Exec,
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };
}
