namespace Holdfast.Platform.Tests.CommandLine;

public sealed class BadInputTests : CommandTest
{
    private const string FirstFarm = "id,production-type,size,lat,lon,status\nA,Cattle,10,45,-35,L\n";

    [Theory]
    [InlineData("B,Cattle,10,90.4,-35,S", "90.4")]
    [InlineData("B,Catle,10,45,-35,S", "Did you mean 'Cattle'?")]
    [InlineData("B,Cattle,10,45,-35,Q", "'Q'")]
    [InlineData("A,Cattle,10,45,-35,S", "'A'")]
    public async Task A_bad_farm_is_named_by_file_and_line_before_anything_is_written(string farm, string words)
    {
        Write("farms.csv", FirstFarm + farm);

        var ending = await Holdfast("run", Repository.Example, "--population", "farms.csv", "--out", "o", "--json");

        Assert.Equal((2, ""), (ending.Code, ending.Output));
        Assert.StartsWith("error: farms.csv, line 3", ending.Errors);
        Assert.Contains(words, ending.Errors);
        Assert.False(Path.Exists(PathOf("o")));
    }

    [Theory]
    [InlineData("run absent.db", "absent.db: There is no such file.")]
    [InlineData("run farms.csv", "farms.csv: This kind of file is not a scenario.")]
    [InlineData("validate .", "This is a folder.")]
    [InlineData("run", "holdfast run --help")]
    [InlineData("run a.yaml --workers 0", "from 1 to 256")]
    [InlineData("run a.yaml --set seed", "KEY=VALUE")]
    [InlineData("convert a.db", "--out")]
    [InlineData("walk", "holdfast --help")]
    public async Task Bad_usage_ends_with_code_2_and_one_line(string command, string words)
    {
        Write("farms.csv", FirstFarm);

        var ending = await Holdfast(command.Split());

        Assert.Equal((2, ""), (ending.Code, ending.Output));
        Assert.Contains(words, Assert.Single(ending.Errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task Validate_lists_every_problem_and_runs_nothing()
    {
        Write("farms.csv", FirstFarm + "B,Cattle,0,45,-35,S\nC,Cattle,5,95,-35,S");

        var (good, bad) = (
            await Holdfast("validate", Repository.Example),
            await Holdfast("validate", Repository.Example, "--population", "farms.csv"));

        Assert.Equal((0, 2), (good.Code, bad.Code));
        Assert.Contains("3,000 entities", good.Output);
        Assert.Equal(2, bad.Errors.AsSpan().Count("error: "));
        Assert.Single(Directory.EnumerateFileSystemEntries(Folder));
    }

    [Fact]
    public async Task Text_from_a_file_cannot_command_the_terminal()
    {
        Write("odd.yaml", "model: \"\\e[2Jx\"");

        var ending = await Holdfast("validate", "odd.yaml");

        Assert.Contains("' [2Jx'", ending.Errors);
    }

    [Fact]
    public async Task Help_lists_the_commands_and_version_gives_a_number()
    {
        var (help, version) = (await Holdfast("--help"), await Holdfast("--version"));

        Assert.All(["run", "validate", "convert"], command => Assert.Contains($"  {command} ", help.Output));
        Assert.Matches(@"^\d+\.\d+\.\d+\s*$", version.Output);
    }
}
