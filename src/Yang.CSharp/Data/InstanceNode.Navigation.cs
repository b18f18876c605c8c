using System.Diagnostics.CodeAnalysis;
using Instances = Yang.Core.InstanceModule;

namespace Yang;

public sealed partial class InstanceNode
{
    /// <summary>The member with this JSON name, if it is there.</summary>
    public bool TryGetMember(string name, [NotNullWhen(true)] out InstanceNode? member) => (member = Instances.tryChild(NotNull(name), Inner).Map(At)) is not null;

    /// <summary>The entry at an index, if it is there.</summary>
    public bool TryGetEntry(int index, [NotNullWhen(true)] out InstanceNode? entry) => Instances.entry(index, Inner).Try(At, out entry);

    /// <summary>The parent, with all edits so far; an entry's is its list.</summary>
    /// <exception cref="YangException">This is the top.</exception>
    public InstanceNode Up() => At(Instances.up(Inner).OrThrow());

    /// <summary>The root, with all edits so far.</summary>
    public InstanceNode Top() => At(Instances.top(Inner));

    /// <summary>Another member of the same object.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode Sibling(string name) => At(Instances.sibling(NotNull(name), Inner).OrThrow());

    /// <summary>The entry before this one.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode Previous() => At(Instances.previous(Inner).OrThrow());

    /// <summary>Like <see cref="Previous"/>, but false where that throws.</summary>
    public bool TryPrevious([NotNullWhen(true)] out InstanceNode? entry) => Instances.previous(Inner).Try(At, out entry);

    /// <summary>The entry after this one.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode Next() => At(Instances.next(Inner).OrThrow());

    /// <summary>Like <see cref="Next"/>, but false where that throws.</summary>
    public bool TryNext([NotNullWhen(true)] out InstanceNode? entry) => Instances.next(Inner).Try(At, out entry);

    /// <summary>The entry with these keys, in the order of the list's <c>key</c>; for a leaf-list, with this value.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode ByKey(params object[] keys) => At(Instances.byKey(Keys(keys), Inner).OrThrow());

    /// <summary>Like <see cref="ByKey"/>, but false where that throws.</summary>
    public bool TryByKey(object[] keys, [NotNullWhen(true)] out InstanceNode? entry) =>
        Instances.byKey(Keys(keys), Inner).Try(At, out entry);

    /// <summary>The first entry whose leaves have these values. They need not be keys; defaults are not seen.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode LookUp(params IEnumerable<(string Leaf, object Value)> leaves) => At(Instances.lookUp(Wanted(leaves), Inner).OrThrow());

    /// <summary>Like <see cref="LookUp"/>, but false where that throws.</summary>
    public bool TryLookUp(IEnumerable<(string Leaf, object Value)> leaves, [NotNullWhen(true)] out InstanceNode? entry) =>
        Instances.lookUp(Wanted(leaves), Inner).Try(At, out entry);

    /// <summary>The instance that a route leads to from here.</summary>
    /// <exception cref="YangException">There is none.</exception>
    public InstanceNode Goto(InstanceRoute route) => At(Instances.@goto(NotNull(route).Inner, Inner).OrThrow());

    /// <summary>The instance that a path leads to from here: a resource identifier, or any other form that <see cref="DataModel.ParsePath"/> takes.</summary>
    /// <exception cref="YangException">It is malformed, or there is no such instance.</exception>
    public InstanceNode Goto(string resourceId) => At(Instances.gotoPath(NotNull(resourceId), Inner).OrThrow());

    /// <summary>Like <see cref="Goto(InstanceRoute)"/>, but false where that throws.</summary>
    public bool TryGoto(InstanceRoute route, [NotNullWhen(true)] out InstanceNode? node) => Instances.@goto(NotNull(route).Inner, Inner).Try(At, out node);

    /// <summary>Like <see cref="Goto(string)"/>, but false where that throws.</summary>
    public bool TryGoto(string resourceId, [NotNullWhen(true)] out InstanceNode? node) => Instances.gotoPath(NotNull(resourceId), Inner).Try(At, out node);

    /// <summary>The <see cref="Value"/> that a route leads to from here; null if there is none.</summary>
    public object? Peek(InstanceRoute route) => Instances.peek(NotNull(route).Inner, Inner).Map(Values.To);

    private static Microsoft.FSharp.Collections.FSharpList<Core.Value> Keys(object[] keys) =>
        NotNull(keys).Select(key => Values.From(NotNull(key, nameof(keys)))).ToFSharp();

    private static Microsoft.FSharp.Collections.FSharpList<Tuple<string, Core.Value>> Wanted(IEnumerable<(string Leaf, object Value)> leaves) =>
        NotNull(leaves).Select(one => Tuple.Create(NotNull(one.Leaf, nameof(leaves)), Values.From(NotNull(one.Value, nameof(leaves))))).ToFSharp();
}
