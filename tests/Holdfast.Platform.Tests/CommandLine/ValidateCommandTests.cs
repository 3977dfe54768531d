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

    [Fact]
    public async Task It_shows_the_columns_the_types_the_extent_and_the_infected_farms()
    {
        Write("farms.csv", """
            Holding ID,Keeper,Species,Head,Lat (°S),Lon,Status
            T1,Ana,Cattle,1200,17,179.5,S
            T2,Ben,Cattle,30,18,-179.5,C
            """);

        var ending = await Holdfast("validate", Repository.Example, "--population", "farms.csv");

        // A degree is 111.2 km, and one of longitude is shorter by the cosine of 17.5°.
        string[] expected =
        [
            "id 'Holding ID'", "latitude 'Lat (°S)', as south", "days-in-status none", "other 'Keeper'",
            "Cattle 2 farms, 1,230 animals, 30 to 1,200 a farm", "latitude 18° S to 17° S, about 111.2 km",
            "longitude 179.5° E to 179.5° W, about 106.1 km", "Infected at the start: 1 farm",
            "T2 clinical, Cattle, 30 animals, at 18° S 179.5° W",
        ];
        var lines = ending.Output.Split(Environment.NewLine)
            .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Empty(expected.Except(lines));
    }

    [Theory]
    [InlineData("s.yaml", "{model: livestock, parameters: {days: 3, production-types: {Cattle: {}}}}")]
    [InlineData(
        "s.xml",
        """
        <disease-simulation><num-days>3</num-days><num-runs>1</num-runs>
        <models><quarantine-model production-type="Cattle" production-type-id="8"/></models></disease-simulation>
        """)]
    public async Task Convert_honours_named_columns_and_what_it_writes_needs_none(string name, string scenario)
    {
        Write(name, scenario);
        Write("farms.csv", "Hof,Art,size,Kühe (2024),lat,lon\nH7,Cattle,3,120,45,7");

        await Holdfast(
            "convert", name, "--population", "farms.csv", "--out", "plain",
            "--set", "parameters.population-columns={id: Hof, production-type: Art}",
            "--set", "parameters.population-columns.size=Kühe (2024)");
        var again = await Holdfast("validate", Path.Combine("plain", "scenario.yaml"));

        var written = await File.ReadAllLinesAsync(
            Path.Combine(Folder, "plain", "population.csv"),
            TestContext.Current.CancellationToken);
        Assert.Equal("H7,Cattle,120,45,7,S,,,3", written[1]);
        Assert.Equal(0, again.Code);
    }
}
