using Yang.Typed;

namespace Yang.Devices;

/// <summary>
/// Turns generated paths and values into the nodes of a request. A path supplies its model, and the client's <c>own</c> model serves for what is invalid in
/// that one, such as a vendor's identity.
/// </summary>
internal static class TypedRequests
{
    public static void RequireWhole(this DataPath path)
    {
        if (path.IsPartial())
        {
            throw new InvalidOperationException($"Only some branches of {path} were generated, so replacing it would delete the others; merge it, or replace a whole branch.");
        }
    }

    public static DataModel ModelFor(this DataPath path, DataModel? own) => path.OwnModelFor(own) ?? path.GetModel();

    public static InstanceRoute RouteOf(this DataPath path, DataModel? own) => path.OwnModelFor(own)?.ParseResourceId(path.ToString()) ?? path.ToRoute();

    public static InstanceNode StubOf(this DataPath path, DataModel? own) => path.OwnModelFor(own) is { } model ? path.CreateStub(model) : path.CreateStub();

    /// <summary>Returns the node at the path in an edit that holds just the value.</summary>
    public static InstanceNode EditOf<T>(this DataPath<T> path, DataModel? own, T value, InstanceNode? stub = null)
    {
        InstanceNode edit = (stub ?? path.ModelFor(own).CreateEmpty(DocumentType.Edit)).Put(path, value);
        bool IsValid(InstanceNode node) => node.Top().Validate(ValidationScope.Syntax).IsValid;
        return own is not null && own != edit.Model && !IsValid(edit) && path.Knows(own)
            && own.CreateEmpty(DocumentType.Edit).Put(path, value) is var other && IsValid(other) ? other : edit;
    }

    /// <summary>Reads a reply with the path's model or, if a value is invalid in that one, with the client's own.</summary>
    public static T Read<T>(this DataPath path, DataModel? own, Func<DataModel, T> readWith)
    {
        DataModel model = path.ModelFor(own);
        try
        {
            return readWith(model);
        }
        catch (YangException invalid) when (invalid.Code == ErrorCodes.InvalidValue && own is not null && own != model && path.Knows(own))
        {
            return readWith(own);
        }
    }

    private static bool Knows(this DataPath path, DataModel? own) => own?.TryParseResourceId(path.ToString(), out _) == true;

    /// <summary>Returns the client's own model if the keys of the path are valid only in that one.</summary>
    private static DataModel? OwnModelFor(this DataPath path, DataModel? own) => own is not null && own != path.GetModel() && !path.GetModel().TryParseResourceId(path.ToString(), out _) && path.Knows(own) ? own : null;
}
