using System.Diagnostics.CodeAnalysis;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Access = Yang.Core.AccessControlModule;

namespace Yang;

/// <summary>What one user may do with the data of one model, by the rules of ietf-netconf-acm (RFC 8341).</summary>
public sealed class AccessControl
{
    private AccessControl(Core.AccessControl inner) => Inner = inner;

    /// <summary>The user's name.</summary>
    public string User => Inner.User;

    /// <summary>The groups that the user was found in.</summary>
    public IReadOnlyList<string> Groups => [.. Inner.Groups];

    internal Core.AccessControl Inner { get; }

    /// <summary>The rights of a user.</summary>
    /// <param name="rules">A document with the <c>nacm</c> container. If it has none, the module's defaults apply.</param>
    /// <param name="user">The user's name.</param>
    /// <param name="groups">The groups that the transport reports for the user.</param>
    /// <param name="model">The model of the data to be protected; by default, that of the rules.</param>
    /// <exception cref="YangException">The rules are invalid, or their model lacks ietf-netconf-acm.</exception>
    public static AccessControl ForUser(InstanceNode rules, string user, IEnumerable<string>? groups = null, DataModel? model = null) =>
        new(Read(NotNull(rules), NotNull(user), groups, model).OrThrow());

    /// <summary>Like <see cref="ForUser"/>, but false where that throws.</summary>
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

    /// <summary>The rights of a recovery session, which may do everything.</summary>
    public static AccessControl Unrestricted(DataModel model) => new(Access.unrestricted(NotNull(model).Inner));

    /// <summary>The decision on invoking an rpc. It need not be in the model: NETCONF's own are in <c>ietf-netconf</c>.</summary>
    public AccessDecision CheckOperation(string module, string name) => new(Access.checkOperation(new(NotNull(module), NotNull(name)), Inner));

    /// <summary>The decision on receiving a top-level notification.</summary>
    public AccessDecision CheckNotification(string module, string name) => new(Access.checkNotification(new(NotNull(module), NotNull(name)), Inner));

    /// <summary>The decision on one data node, rpc, action or notification. Reading and executing also take the right to read every node above it.</summary>
    /// <exception cref="ArgumentException">The route is of another model.</exception>
    public AccessDecision Check(AccessOperation operation, InstanceRoute route) => new(Access.check(ToCore(operation), NotNull(route).Inner, Inner));

    /// <summary>The root of the document without what the user may not read.</summary>
    /// <exception cref="ArgumentException">The document is of another model.</exception>
    public InstanceNode ReadView(InstanceNode document) => NotNull(document).At(Access.readView(document.Inner, Inner));

    /// <summary>The decision on turning one version of a document into another: the first refusal, if there is one.</summary>
    /// <exception cref="ArgumentException">A document is of another model.</exception>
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
