using FsCheck;
using FsCheck.Fluent;
using Xunit;
using Yang;
using Yang.FsCheck;

namespace Properties;

/// <summary>Properties of instance editing, checked on random configurations of the switch. Run them with <c>dotnet test</c>.</summary>
public class EditingProperties
{
    private static readonly DataModel Model =
        DataModel.FromModules(["switch", "switch-routing", "switch-types"], [Path.Combine(AppContext.BaseDirectory, "yang-modules")]);

    private static readonly Arbitrary<InstanceNode> Configs = Model.ValidInstances();

    [Fact]
    public void AConfigurationSurvivesXml() => Holds(Configs, root => Model.ParseXml(root.ToXml()).ContentEquals(root));

    [Fact]
    public void ANodesRouteLeadsToIt() => Holds(Configs.Nodes(), node => node.Top().Goto(node.Route).ContentEquals(node));

    [Fact]
    public void ADeletedEntryCanBePutBack() => Holds(
        Configs.Nodes(node => node.Index is not null),
        entry => entry.Delete().Append(entry.Value).MoveTo(entry.Index!.Value).Top().ContentEquals(entry.Top()));

    [Fact]
    public void AnEditDoesWhatItsMethodDoes() => Holds(Configs.Edits(), edit =>
    {
        InstanceNode node = edit.Before.Goto(edit.Route);
        InstanceNode edited = edit.Kind switch
        {
            EditKind.Update => node.Update(edit.Value!),
            EditKind.Put => node.Put(edit.Name!, edit.Value!),
            EditKind.Merge => node.Merge(edit.Value!),
            EditKind.InsertBefore => node.InsertBefore(edit.Value!),
            EditKind.InsertAfter => node.InsertAfter(edit.Value!),
            EditKind.Move => node.MoveTo((int)edit.Value!),
            _ => node.Delete(),
        };
        return edited.Top().ContentEquals(edit.After) && edit.ApplyTo(edit.Before).ContentEquals(edit.After);
    });

    [Fact]
    public void TheEntityTagChangesWhenTheContentDoes() =>
        Holds(Configs.ValidEdits(), edit => (edit.After.EntityTag == edit.Before.EntityTag) == edit.After.ContentEquals(edit.Before));

    [Fact]
    public void DeletingARepeatedEntryMendsTheDocument() => Holds(
        Configs.WithFault(FaultKind.NonUniqueKey, FaultKind.DuplicateValue),
        faulty => faulty.Root.Goto(Model.ParseInstanceId(faulty.Error.Path!)).Delete().Top().Validate().IsValid);

    [Fact]
    public void AFalsePropertyShrinksToASmallValidConfiguration()
    {
        InstanceNode? smallest = null;
        Assert.ThrowsAny<Exception>(() => Holds(Configs, root =>
        {
            bool holds = root.SelectNodes("//access-vlan").Count == 0;
            smallest = holds ? smallest : root;
            return holds;
        }));

        // The host name is mandatory, and the port needs its name, its kind and the VLAN that it refers to.
        Assert.True(smallest!.Validate().IsValid);
        Assert.Single(smallest["switch:interfaces"]["interface"]);
        Assert.Single(smallest["switch:vlans"]["vlan"]);
        Assert.Equal("a", smallest["switch:system"]["hostname"].Text);
    }

    // Leave out the replay to try other cases on each run.
    private static void Holds<T>(Arbitrary<T> cases, Func<T, bool> property) =>
        Prop.ForAll(cases, property).Check(Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithReplay(1, 1));
}
