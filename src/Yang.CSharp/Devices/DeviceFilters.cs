namespace Yang.Devices;

/// <summary>What the protocols need of filters beyond the public methods.</summary>
internal static class DeviceFilters
{
    /// <summary>Returns the expression with a prefix on every name, the namespaces to declare, and a warning for each name whose module is not known.</summary>
    public static (string Select, Dictionary<string, string> Namespaces, IReadOnlyList<Diagnostic> Warnings) Qualify(
        DataModel model, string expression, IReadOnlyDictionary<string, string> namespaces)
    {
        var (select, declared, warnings) = Core.Filter.qualifyXPath(model.Inner, namespaces.Select(one => Tuple.Create(one.Key, one.Value)).ToFSharp(), expression);
        return (select, declared.ToDictionary(one => one.Item1, one => one.Item2), Diagnostic.All(warnings));
    }

    /// <summary>Applies a NETCONF filter, and keeps only some levels of each selected node.</summary>
    public static InstanceNode ToDepth(InstanceNode document, System.Xml.Linq.XElement filter, int levels) => document.At(Core.Filter.netconfToDepth(levels, filter, document.Inner).OrThrow());
}
