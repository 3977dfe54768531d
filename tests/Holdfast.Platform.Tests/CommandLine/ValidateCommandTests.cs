namespace Holdfast.Platform.Tests.CommandLine;

public sealed class ValidateCommandTests : CommandTest
{
    [Fact]
    public async Task Errors_come_first_and_a_repeated_one_is_shown_once_with_its_places()
    {
        Write("farms.csv", "type,size,lat,lon,status\nCattle,0,45,7,L\nCattle,0,45,7,S\nCattle,0,45,7,S");

        var ending = await Holdfast("validate", Repository.Example, "--population", "farms.csv");

        var lines = ending.Errors.TrimEnd().Split(Environment.NewLine);
        Assert.StartsWith("error: farms.csv, line 2, column 2: The size cannot be '0'.", lines[0]);
        Assert.EndsWith("Also at line 3, column 2; line 4, column 2.", lines[0]);
        Assert.All(lines[1..], line => Assert.StartsWith("warning: ", line));
    }
}
