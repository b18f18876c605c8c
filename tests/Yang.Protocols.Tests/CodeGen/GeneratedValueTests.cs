using Generated.Awkward;
using Generated.Switch;
using Yang.Typed;
using Care = Released.Garden.GardenContainer.BedEntry.CareFlags;

namespace Yang.Tests;

/// <summary>The untyped API takes and gives generated enums and identities.</summary>
public sealed class GeneratedValueTests
{
    private static readonly InstanceNode Names = AwkwardPaths.Names.Create(new());

    [Fact]
    public void AnEnumIsItsYangName()
    {
        InstanceNode mode = Names.Put("mode", NamesContainer.ModeEnum.SayHi);
        Assert.Equal("say \"hi\"", mode.Text);
        Assert.Equal(NamesContainer.ModeEnum.SayHi, mode.GetValue<NamesContainer.ModeEnum?>());
        Assert.Equal("wrong-type", Assert.Throws<YangException>(() => mode.GetValue<AwkwardTask>()).Code);
        Assert.False(Names.Put("class", "task").TryGetValue(out AwkwardTask _));
        Assert.Throws<ArgumentException>(() => mode.Update((AwkwardTask)9));
        Assert.Throws<ArgumentException>(() => mode.Update(DayOfWeek.Monday));
    }

    [Theory]
    [InlineData(Care.None, "")]
    [InlineData(Care.Water | Care.Prune, "water prune")]
    public void FlagsAreBits(Care flags, string text)
    {
        InstanceNode care = Released.Garden.GardenModel.Instance.FindDataNode("/garden:garden/bed/care")!.CreateOrphan(flags);
        Assert.Equal((text, flags), (care.Text, care.GetValue<Care>()));
    }

    [Fact]
    public void AListOfBitsIsOneValueAndAListOfEnumsIsSeveral()
    {
        InstanceNode values = AwkwardPaths.Values.Create(new());
        Assert.Equal("b0 b65", values.Put("many", (YangList<ValuesContainer.ManyEnum>)[ValuesContainer.ManyEnum.B0, ValuesContainer.ManyEnum.B65]).Text);
        Assert.Equal([AwkwardTask.Task, AwkwardTask.Task_2], values.Put("number", new[] { AwkwardTask.Task, AwkwardTask.Task_2 }).Select(one => one.GetValue<AwkwardTask>()));
    }

    [Fact]
    public void AnIdentityIsReadAsAnyOfItsTypes()
    {
        InstanceNode kind = Vendor.Port["kind"].Update(SwitchTypesIdentities.Fibre);
        Assert.Same(SwitchTypesIdentities.Fibre, kind.GetValue<SwitchTypesIdentities.IPortKind>());
        Assert.Same(SwitchTypesIdentities.Fibre, kind.GetValue<SwitchTypesIdentities.FibreIdentity>());
        Assert.False(kind.Update(SwitchTypesIdentities.Loopback).TryGetValue(out SwitchTypesIdentities.IEthernet? _));
        Assert.Equal("acme:coax", kind.Update(Vendor.Port["kind"].GetValue<SwitchTypesIdentities.IEthernet>()).Text);
    }

    [Fact]
    public void SetKeepsTheCaseOfAUnionInAKey()
    {
        var path = AwkwardPaths.Item[AwkwardTask.Task, "a", AwkwardMoreIdentities.Dog].Item[new Number.AsString_2("true")];
        Assert.Equal("""{"awkward:item":[{"item":"true"}]}""", AwkwardModel.Instance.CreateEmpty().Set(path, "{}").Goto(path).ToJson(false));
    }

    [Fact]
    public void KeysAndMembersTakeThemToo()
    {
        var entry = new Dictionary<string, object> { ["class"] = AwkwardTask.Task_2, ["name"] = "a", ["kind"] = AwkwardMoreIdentities.Dog };
        InstanceNode list = Names.Top().Put("awkward:item", new[] { entry });
        Assert.Equal("/awkward:item[class='Task'][name='a'][kind='awkward-more:dog']", list.ByKey(AwkwardTask.Task_2, "a", AwkwardMoreIdentities.Dog).Route.ToString());
    }
}
