namespace Yang.Simulator;

/// <summary>
/// The shape of the data by which a server describes itself. A user's model need not have the modules that define it, so this declares just the nodes
/// that the simulator fills in, under their standard names, and with no constraints. It lets them be addressed, filtered and encoded like any data.
/// </summary>
internal static class OwnSchema
{
    public const string Library = "ietf-yang-library";
    public const string Monitoring = "ietf-restconf-monitoring";

    public static DataModel Model { get; } = DataModel.FromTexts(
    [
        Module("ietf-datastores", "ds", "identity datastore; " + string.Concat(Enum.GetValues<Datastore>().Select(one => $"identity {Xmlns.Keyword(one)} {{ base datastore; }}"))),
        Module("ietf-restconf", "rc", $"container restconf {{ config false; container data {{ presence true; }} container operations {{ presence true; }} {Leaves("yang-library-version")} }}"),
        Module(Monitoring, "rcmon", $$"""
            container restconf-state {
              config false;
              container capabilities { {{LeafLists("capability")}} }
              container streams {
                list stream {
                  key name; {{Leaves("name", "description")}} leaf replay-support { type boolean; }
                  list access { key encoding; {{Leaves("encoding", "location")}} }
                }
              }
            }
            """),
        Module(Library, "yanglib", $$"""
            import ietf-datastores { prefix ds; }
            grouping parts { list submodule { key name; {{Leaves("name", "revision")}} {{LeafLists("location")}} } }
            container yang-library {
              config false;
              list module-set {
                key name; {{Leaves("name")}}
                list module { key name; {{Leaves("name", "revision", "namespace")}} {{LeafLists("location")}} uses parts; {{LeafLists("feature", "deviation")}} }
                list import-only-module { key "name revision"; {{Leaves("name", "revision", "namespace")}} {{LeafLists("location")}} uses parts; }
              }
              list schema { key name; {{Leaves("name")}} {{LeafLists("module-set")}} }
              list datastore { key name; leaf name { type identityref { base ds:datastore; } } {{Leaves("schema")}} }
              {{Leaves("content-id")}}
            }
            container modules-state {
              config false; {{Leaves("module-set-id")}}
              list module {
                key "name revision"; {{Leaves("name", "revision", "schema", "namespace")}} {{LeafLists("feature")}}
                list deviation { key "name revision"; {{Leaves("name", "revision")}} }
                {{Leaves("conformance-type")}}
                list submodule { key "name revision"; {{Leaves("name", "revision", "schema")}} }
              }
            }
            """),
    ]);

    private static string Module(string name, string prefix, string body) => $"module {name} {{ yang-version 1.1; namespace \"urn:ietf:params:xml:ns:yang:{name}\"; prefix {prefix}; {body} }}";

    private static string Leaves(params string[] names) => string.Concat(names.Select(name => $"leaf {name} {{ type string; }} "));

    private static string LeafLists(params string[] names) => string.Concat(names.Select(name => $"leaf-list {name} {{ type string; }} "));
}
