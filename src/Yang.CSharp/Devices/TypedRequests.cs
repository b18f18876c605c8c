using Yang.Typed;

namespace Yang.Devices;

/// <summary>
/// Turns generated paths and values into the nodes of a request. A path supplies its model, and the client's own model serves for what is invalid in
/// that one, such as a vendor's identity.
/// </summary>
internal sealed class TypedRequests(DataModel? own)
{
    public static void RequireWhole(DataPath path)
    {
        if (path.IsPartial())
        {
            throw new InvalidOperationException($"Only some branches of {path} were generated, so replacing it would delete the others; merge it, or replace a whole branch.");
        }
    }

    public DataModel ModelFor(DataPath path) => OwnModelFor(path) ?? path.GetModel();

    public InstanceRoute RouteOf(DataPath path) => OwnModelFor(path)?.ParseResourceId(path.ToString()) ?? path.ToRoute();

    public InstanceNode StubOf(DataPath path) => OwnModelFor(path) is { } model ? path.CreateStub(model) : path.CreateStub();

    /// <summary>Returns the node at the path in an edit that holds just the value.</summary>
    public InstanceNode EditOf<T>(DataPath<T> path, T value, InstanceNode? stub = null)
    {
        InstanceNode edit = (stub ?? ModelFor(path).CreateEmpty(DocumentType.Edit)).Put(path, value);
        bool IsValid(InstanceNode node) => node.Top().Validate(ValidationScope.Syntax).IsValid;
        return own is not null && own != edit.Model && !IsValid(edit) && Knows(path)
            && own.CreateEmpty(DocumentType.Edit).Put(path, value) is var other && IsValid(other) ? other : edit;
    }

    /// <summary>Reads a reply with the path's model or, if a value is invalid in that one, with the client's own.</summary>
    public T Read<T>(DataPath path, Func<DataModel, T> readWith)
    {
        DataModel model = ModelFor(path);
        try
        {
            return readWith(model);
        }
        catch (YangException invalid) when (invalid.Code == ErrorCodes.InvalidValue && own is not null && own != model && Knows(path))
        {
            return readWith(own);
        }
    }

    private bool Knows(DataPath path) => own?.TryParseResourceId(path.ToString(), out _) == true;

    /// <summary>Returns the client's own model if the keys of the path are valid only in that one.</summary>
    private DataModel? OwnModelFor(DataPath path) => own is not null && own != path.GetModel() && !path.GetModel().TryParseResourceId(path.ToString(), out _) && Knows(path) ? own : null;
}
