using Holdfast.Rig.Manual;

namespace Holdfast.Platform.Tests.Reference;

/// <summary>The operators' tutorial needs a cluster, so it is among the cluster's tests.</summary>
public sealed class WalkthroughTests : FolderTest
{
    private static readonly string[] Tutorials =
    [
        "README.md",
        "docs/livestock/README.md",
        "docs/livestock/scenarios.md",
        "docs/livestock/sensitivity.md",
        "docs/livestock/calibration.md",
        "docs/livestock/study.md",
        "docs/modelling/README.md",
        "docs/modelling/input-files.md",
        "docs/modelling/stepped-models.md",
        "docs/contributing/README.md",
        "docs/reference/README.md",
    ];

    public static TheoryData<string> Pages => [.. Tutorials];

    public static bool Follows(string page) => Tutorials.Contains(page);

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_tutorial_works_and_prints_what_it_shows(string page)
    {
        var differences = await new Walkthrough(Folder).Follow(page);

        Assert.True(differences.Count == 0, string.Join("\n\n", differences));
    }
}
