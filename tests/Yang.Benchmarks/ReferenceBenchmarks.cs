using System.Text;

namespace Yang.Benchmarks;

/// <summary>Constraints that reach across a list, at two sizes: ten times the entries should cost about ten times the time.</summary>
[MemoryDiagnoser]
public class ReferenceBenchmarks
{
    /// <summary>What each entry of the list <c>use</c> defines, and its members in entry number i.</summary>
    private static readonly Dictionary<string, (string Schema, Func<int, string> Members)> All = new()
    {
        ["leafref to key"] = (Leafref("/item/name"), i => $"'x':'n{i}'"),
        ["leafref to leaf"] = (Leafref("/item/alias"), i => $"'x':'a{i}'"),
        ["one predicate"] = (Leafref("/item[name = current()/../y]/alias"), i => $"'x':'a{i}','y':'n{i}'"),
        ["two predicates"] = (Leafref("/pair[a = current()/../z][b = current()/../y]/c"), i => $"'x':'c','y':'n{i}','z':'g{i % 2}'"),
        ["leafref in union"] = ("leaf x { type union { type leafref { path /item/name; } type leafref { path /item/alias; } } }", i => $"'x':'a{i}'"),
        ["leafref to leaf-list"] = (Leafref("/tag"), i => $"'x':'t{i}'"),
        ["leafref, inner list"] = (Leafref("/item/part/id"), i => $"'x':'p{i}'"),
        ["deref"] = ("leaf x { type leafref { path /item/name; } must 'deref(.)/../alias = ../y'; }", i => $"'x':'n{i}','y':'a{i}'"),
        ["instance-identifier"] = ("leaf x { type instance-identifier; }", i => $"'x':'/m:item[name=\\'n{i}\\']/alias'"),
        ["must count"] = (Must("count(/item) > 0 and count(../../use) > 0"), i => "'x':'a'"),
        ["must search"] = (Must("/item[alias = current()]"), i => $"'x':'a{i}'"),
        ["must compare"] = (Must(". = /item/alias and not(. = /item/name)"), i => $"'x':'a{i}'"),
        ["must own list"] = (Must("count(../../use[x = current()]) = 1"), i => $"'x':'a{i}'"),
        ["must no other"] = (Must("not(../../use[id != current()/../id and x = current()])"), i => $"'x':'a{i}'"),
        ["must earlier"] = (Must("not(../preceding-sibling::use[x = current()])"), i => $"'x':'a{i}'"),
        ["must siblings"] = (Must("not(. = ../preceding-sibling::use/x)"), i => $"'x':'a{i}'"),
        ["must sum"] = (Must("sum(/item/weight) >= . and not(/item/weight > 5)"), i => "'x':'1'"),
        ["must either key"] = (Must("/item[name = current() or alias = current()]"), i => $"'x':'a{i}'"),
        ["must computed key"] = (Must("/item[concat(name, alias) = concat(current(), current()/../y)]"), i => $"'x':'n{i}','y':'a{i}'"),
        ["must large group"] = (Must("count(/pair[a = current()]) > 1 and /pair[a = current()]/c = ../y"), i => $"'x':'g{i % 2}','y':'c'"),
        ["must descendant"] = (Must("//part[id = current()]"), i => $"'x':'p{i}'"),
        ["must union"] = (Must("(/item/name | /item/alias)[. = current()]"), i => $"'x':'a{i}'"),
        ["when search"] = ("leaf x { when '/item[name = current()/../y]/weight = 1'; type string; }", i => $"'x':'a','y':'n{i}'"),
        ["when own list"] = ("leaf x { when '../../use[y = current()/../z]'; type string; }", i => $"'x':'a','y':'n{i}','z':'n{i / 2}'"),
        ["when own node"] = ("leaf x { when '../id = 0 or ../../use[y = current()/../z]/x'; type string; }", i => $"'x':'a','y':'n{i}','z':'n{i / 2}'"),
        ["unique"] = ("unique 'y z';", i => $"'y':'n{i}','z':'g'"),
        ["all dangling"] = (Leafref("/item/name"), i => $"'x':'q{i}'"),
        ["all misspelt"] = ("leaf x { type int8; }", i => $"'x':300,'zz':'{i}'"),
    };

    private DataModel model = null!;
    private byte[] json = [];

    public static IEnumerable<string> Shapes => All.Keys;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [Params(5_000, 50_000)]
    public int Entries { get; set; }

    [GlobalSetup]
    public void Load()
    {
        (string schema, Func<int, string> members) = All[Shape];
        model = DataModel.FromTexts([$$"""
            module m { yang-version 1.1; namespace urn:m; prefix m;
              list item { key name; ordered-by user; leaf name { type string; } leaf alias { type string; } leaf weight { type uint8; default 1; }
                list part { key id; leaf id { type string; } } }
              list pair { key "a b"; leaf a { type string; } leaf b { type string; } leaf c { type string; default c; } }
              leaf-list tag { type string; ordered-by user; }
              list use { key id; leaf id { type uint32; } leaf y { type string; } leaf z { type string; } {{schema}} } }
            """]);
        string List(string name, Func<int, string> entry) => $"'m:{name}':[{string.Join(",\n", Enumerable.Range(0, Entries).Select(entry))}]";
        string[] lists =
        [
            List("item", i => $"{{'name':'n{i}','alias':'a{i}','part':[{{'id':'p{i}'}}]}}"),
            List("pair", i => $"{{'a':'g{i % 2}','b':'n{i}'}}"),
            List("tag", i => $"'t{i}'"),
            List("use", i => $"{{'id':{i},{members(i)}}}"),
        ];
        json = Encoding.UTF8.GetBytes($"{{{string.Join(',', lists)}}}".Replace('\'', '"'));
        if (ReadAndValidate() > 0 != Shape.StartsWith("all ", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"The document of '{Shape}' has the wrong verdict.");
        }
    }

    [Benchmark]
    public int ReadAndValidate() => model.Parse(json).Validate().Errors.Count;

    private static string Leafref(string path) => $"leaf x {{ type leafref {{ path '{path}'; }} }}";

    private static string Must(string condition) => $"leaf x {{ type string; must '{condition}'; }}";
}
