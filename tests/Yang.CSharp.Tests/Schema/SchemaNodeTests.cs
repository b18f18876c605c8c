using System.Text.Json.Nodes;
using static Yang.Tests.Support;

namespace Yang.Tests;

public class SchemaNodeTests
{
    private static readonly DataModel Shop = DataModel.FromTexts(
    [
        ModuleText("ietf-netconf-acm", "extension default-deny-write; extension default-deny-all;"),
        ModuleText("ietf-yang-metadata", "extension annotation { argument name; }"),
        ModuleText("m", """
            import ietf-netconf-acm { prefix acm; } import ietf-yang-metadata { prefix md; }
            md:annotation note { type string; description "A remark."; }
            typedef money { type decimal64 { fraction-digits 2; } units euro; default 1.5; }
            container shop { presence open; description "The shop."; must "name" { error-message "Name it."; }
              leaf name { type string; status deprecated; acm:default-deny-write; }
              leaf takings { type money; config false; when "../name"; }
              leaf open { type boolean; config false; mandatory true; }
              choice till { default cash; leaf cash { type empty; } case card { leaf terminal { type string; } } }
              list item { key "code size"; unique "label"; min-elements 1; max-elements 9; ordered-by user;
                leaf size { type uint8; } leaf code { type string; } leaf label { type string; } }
              action restock { input { anydata order; } output { anyxml receipt; } }
              notification sold; }
            leaf-list price { type money; default 2; default 3; }
            rpc close;
            """),
        ModuleText("n", "import m { prefix m; } augment /m:shop/m:till { leaf voucher { type string; } }"),
    ]);

    private static SchemaNode Node(string path) => Shop.FindSchemaNode(path)!;

    private static IEnumerable<string> Names(IEnumerable<SchemaNode> nodes) => nodes.Select(node => node.Name);

    [Theory]
    [InlineData("/", SchemaNodeKind.Root)]
    [InlineData("/m:shop", SchemaNodeKind.Container)]
    [InlineData("/m:shop/till", SchemaNodeKind.Choice)]
    [InlineData("/m:shop/till/cash", SchemaNodeKind.Case)]
    [InlineData("/m:shop/till/cash/cash", SchemaNodeKind.Leaf)]
    [InlineData("/m:shop/item", SchemaNodeKind.List)]
    [InlineData("/m:price", SchemaNodeKind.LeafList)]
    [InlineData("/m:shop/restock", SchemaNodeKind.Action)]
    [InlineData("/m:shop/restock/input/order", SchemaNodeKind.Anydata)]
    [InlineData("/m:shop/restock/output/receipt", SchemaNodeKind.Anyxml)]
    [InlineData("/m:shop/sold", SchemaNodeKind.Notification)]
    [InlineData("/m:close", SchemaNodeKind.Rpc)]
    [InlineData("/m:close/input", SchemaNodeKind.Input)]
    [InlineData("/m:close/output", SchemaNodeKind.Output)]
    public void EveryKindIsFoundByItsPath(string path, SchemaNodeKind kind) => Assert.Equal((kind, path), (Node(path).Kind, Node(path).SchemaPath));

    [Fact]
    public void ANodeKnowsItsNamesAndParents()
    {
        SchemaNode voucher = Shop.FindDataNode("/m:shop/n:voucher")!;
        Assert.Equal(("n:voucher", new QualifiedName("n", "voucher"), "/m:shop/n:voucher"), (voucher.MemberName, voucher.QualifiedName, voucher.DataPath));
        Assert.Equal(SchemaNodeKind.Case, voucher.Parent!.Kind);
        Assert.Same(Node("/m:shop"), voucher.DataParent);
        Assert.Null(Node("/m:shop").DataParent);
        Assert.Null(Shop.FindDataNode("/m:shop/till"));
        Assert.Equal(("n.yang", 2), (voucher.Position!.File, voucher.Position.Line));
        Assert.Equal("leaf /m:shop/name", Node("/m:shop/name").ToString());
    }

    [Fact]
    public void ANodeHasItsProperties()
    {
        (SchemaNode shop, SchemaNode name, SchemaNode takings, SchemaNode open) = (Node("/m:shop"), Node("/m:shop/name"), Node("/m:shop/takings"), Node("/m:shop/open"));
        Assert.Equal(("The shop.", true, "Name it."), (shop.Description, shop.IsPresence, shop.Musts[0].ErrorMessage));
        Assert.Equal((NodeStatus.Deprecated, DefaultDeny.Write, ContentType.Config), (name.Status, name.DefaultDeny, name.ContentType));
        Assert.Equal(new("ietf-netconf-acm", "default-deny-write"), Assert.Single(name.Extensions).Name);
        Assert.Equal(("euro", 1.5m, false, "../name"), (takings.Units, (decimal)takings.Default!, takings.IsConfig, takings.Whens[0].Text));
        Assert.Equal((true, false), (open.IsMandatory, open.IsMandatoryConfig));
        Assert.Equal([2m, 3m], ((IEnumerable<object>)Node("/m:price").Default!).Cast<decimal>());
        Assert.Equal(["takings", "open"], Names(shop.StateRoots));
        Assert.Equal(("m:note", "A remark.", BuiltinType.String), Shop.Annotations.Select(one => (one.ToString(), one.Description, one.Type.Builtin)).Single());
    }

    [Fact]
    public void AListHasKeysUniquesAndCounts()
    {
        SchemaNode item = Node("/m:shop/item");
        Assert.Equal(["code", "size"], Names(item.Keys));
        Assert.Equal(["label"], Names(Assert.Single(item.Uniques)));
        Assert.Equal((1, 9, true), (item.MinElements, item.MaxElements, item.IsUserOrdered));
        Assert.Null(Node("/m:price").MaxElements);
    }

    [Fact]
    public void ChildrenAreLookedUpWithOrWithoutChoices()
    {
        SchemaNode shop = Node("/m:shop");
        Assert.Equal(["name", "takings", "open", "cash", "terminal", "voucher", "item"], Names(shop.DataChildren));
        Assert.Equal(["name", "till", "item"], Names(shop.ChildrenOf(ContentType.Config)));
        Assert.Equal(["takings", "open", "till", "item"], Names(shop.ChildrenOf(ContentType.State)));
        Assert.Null(shop.FindChild("terminal"));
        Assert.Same(shop.FindDataChild("terminal"), shop.FindDescendant(QualifiedName.ParsePath("m:till/card/terminal")));
        Assert.Equal("cash", Node("/m:shop/till").DefaultCase!.Name);
        Assert.Equal("card", Node("/m:shop/till").ActiveCase(shop.CreateOrphan(JsonNode.Parse("""{"terminal": "t"}""")!))!.Name);
    }

    [Fact]
    public void OrphansHaveNoParentAndValidate()
    {
        InstanceNode entry = Node("/m:shop/item").CreateOrphanEntry(new Dictionary<string, object> { ["code"] = "a", ["size"] = 300 });
        Assert.Null(entry.Parent);
        Assert.Equal("invalid-value", Assert.Single(entry.Validate().Errors).Code);
        Assert.True(entry["size"].Update(3).Up().Validate().IsValid);
        Assert.Equal(2.75m, Node("/m:price").CreateOrphanEntry("2.75").Value);
        Assert.Equal("unknown-member", Node("/m:shop/item").CreateOrphan(JsonNode.Parse("""[{"code": "a", "size": 1, "x": 1}]""")!).Validate().Errors[0].Code);
    }

    [Fact]
    public void ARouteSplitsAtANode()
    {
        InstanceRoute route = Shop.ParseResourceId("/m:shop/item=a,1/label");
        (InstanceRoute upTo, InstanceRoute rest) = route.Split(Node("/m:shop/item"))!.Value;
        Assert.Equal(("/m:shop/item[code='a'][size='1']", "/label"), (upTo.ToString(), rest.ToString()));
        Assert.Null(route.Split(Node("/m:price")));
    }

    [Fact]
    public void AddingOrDeletingANodeGivesANewModel()
    {
        DataModel changed = Shop.DeleteNode(Node("/m:price"));
        changed = changed.AddNode(changed.FindSchemaNode("/m:shop")!, Statement.Parse("leaf tip { type money; }"));
        Assert.Null(changed.FindDataNode("/m:price"));
        Assert.Equal("euro", changed.FindDataNode("/m:shop/tip")!.Units);
        Assert.NotNull(Shop.FindDataNode("/m:price"));
        Assert.Equal("duplicate-name", Assert.Throws<YangException>(() => Shop.AddNode(Node("/m:shop"), Statement.Parse("anydata name;"))).Code);
    }
}
