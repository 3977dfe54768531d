namespace Holdfast.Cluster.Tests.Proof;

/// <summary>Has spin search the models of rounds and of leases.</summary>
public sealed class ProtocolModelTests
{
    [Theory]
    [InlineData("rounds -DSHARDS=1 -DSTEPS=3 -DFAULTS=1")]
    [InlineData("rounds -DSHARDS=2 -DSTEPS=2 -DFAULTS=1")]
    [InlineData("rounds -DSHARDS=1 -DSTEPS=2 -DFAULTS=2")]
    [InlineData("leases -DJOBS=3 -DFAULTS=2")]
    public async Task Every_run_ends_with_each_row_exactly_once(string size) =>
        Assert.Matches("exactly_once: .*errors: 0 .*\nprogress: .*errors: 0 ", await Search(size));

    [Theory]
    [InlineData("rounds -DBUG_NO_FENCING", "assertion violated")]
    [InlineData("rounds -DBUG_MANIFEST_FIRST", "assertion violated")]
    [InlineData("rounds -DBUG_EARLY_OUTPUT", "assertion violated")]
    [InlineData("rounds -DBUG_STALE_MERGE", "assertion violated")]
    [InlineData("rounds -DBUG_NO_REVIEW", "acceptance cycle")]
    [InlineData("leases -DBUG_STALE_COMMIT", "assertion violated")]
    [InlineData("leases -DBUG_COUNT_TWICE", "assertion violated")]
    [InlineData("leases -DBUG_OUT_OF_ORDER", "assertion violated")]
    [InlineData("leases -DBUG_LEASES_KEPT", "acceptance cycle")]
    public async Task A_planted_bug_is_found(string bug, string finding) =>
        Assert.Contains(
            finding, (await Assert.ThrowsAsync<InvalidOperationException>(() => Search(bug))).Message);

    private static async Task<string> Search(string arguments)
    {
        await ServerPrograms.InstallIfMissing(["spin", "gcc"], "The model's check needs spin and gcc on the PATH.");
        return await ChildProgram.Run(Repository.PathOf("tests/protocol/check"), arguments.Split());
    }
}
