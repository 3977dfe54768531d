using Holdfast.Rig.Manual;

namespace Holdfast.Cluster.Tests.Survival;

public sealed class TutorialTests(TestCluster cluster) : ClusterRunTest(cluster)
{
    [Fact]
    public async Task The_operators_tutorial_works_and_prints_what_it_shows()
    {
        await ServerPrograms.InstallIfMissing(["jq"], "The operators' tutorial needs jq on the PATH.");
        var folder = Directory.CreateDirectory(Path.Combine(Cluster.Folder, "tutorial")).FullName;
        var walkthrough = new Walkthrough(folder) { ClusterState = Cluster.StateFile };

        var differences = await walkthrough.Follow("docs/operating/README.md");

        Assert.True(differences.Count == 0, string.Join("\n\n", differences));
    }
}
