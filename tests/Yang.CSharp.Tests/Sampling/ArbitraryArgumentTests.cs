using FsCheck.Fluent;
using Yang.FsCheck;

namespace Yang.Tests;

public class ArbitraryArgumentTests
{
    [Fact]
    public void ANullArgumentIsRefusedByName()
    {
        var roots = Support.Switch.ValidInstances();
        InstanceEdit edit = roots.Edits().Generator.Sample(1, 5)[0];
        Assert.Throws<ArgumentNullException>("model", () => YangArbitraries.ValidInstances(null!));
        Assert.Throws<ArgumentNullException>("roots", () => YangArbitraries.Nodes(null!));
        Assert.Throws<ArgumentNullException>("roots", () => YangArbitraries.Edits(null!));
        Assert.Throws<ArgumentNullException>("roots", () => YangArbitraries.ValidEdits(null!));
        Assert.Throws<ArgumentNullException>("roots", () => YangArbitraries.WithFault(null!));
        Assert.Throws<ArgumentNullException>("kinds", () => roots.WithFault(null!));
        Assert.Throws<ArgumentNullException>("root", () => edit.ApplyTo(null!));
    }
}
