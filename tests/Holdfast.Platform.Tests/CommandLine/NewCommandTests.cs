namespace Holdfast.Platform.Tests.CommandLine;

/// <summary>.ci/install builds and runs what it writes, with the installed tool.</summary>
public sealed class NewCommandTests : CommandTest
{
    [Fact]
    public async Task It_names_the_project_after_its_folder_and_never_writes_over_one()
    {
        var (first, second) = (await Holdfast("new", "2nd try"), await Holdfast("new", "2nd try", "--kind", "c"));

        Assert.Equal((0, 2), (first.Code, second.Code));
        Assert.Contains("bin/My2ndTry.dll", await File.ReadAllTextAsync(PathOf("2nd try", "scenario.yaml"), Stop));
        Assert.True(File.Exists(PathOf("2nd try", "My2ndTry.csproj")));
    }
}
