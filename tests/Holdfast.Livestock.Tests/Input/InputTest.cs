using System.Text;
using Holdfast.Livestock.Input;
using Holdfast.Livestock.Parameters;
using Holdfast.Scenarios;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Gives a test a folder of its own, and loads files from it as the command line does.</summary>
public abstract class InputTest : IDisposable
{
    protected const string Header = "id,production-type,size,latitude,longitude,status\n";
    protected const string TwoFarms = Header + "a,Cattle,10,45,7,L\nb,Swine,20,45.1,7,S\n";
    protected const string TwoTypes = "days: 9\nproduction-types: {Cattle: {}, Swine: {}}\n";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("holdfast-").FullName;

    protected Problems Problems { get; } = new();

    protected IEnumerable<string> Errors => Messages(areWarnings: false);

    protected IEnumerable<string> Warnings => Messages(areWarnings: true);

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected void AssertOnlyError(string expected) =>
        Assert.Contains(expected, Assert.Single(Errors), StringComparison.Ordinal);

    protected void AssertWarning(string expected) =>
        Assert.Contains(Warnings, warning => warning.Contains(expected, StringComparison.Ordinal));

    protected void AssertNoWarning(string unwanted) =>
        Assert.DoesNotContain(Warnings, warning => warning.Contains(unwanted, StringComparison.Ordinal));

    protected void AssertTableRefused(string table, string expected, string columns = "{}")
    {
        Assert.Null(ReadNative($"{TwoTypes}population-columns: {columns}", Write("p.csv", table)));
        AssertOnlyError(expected);
    }

    private protected static void AssertSame(object? expected, object? actual) =>
        Assert.Equal(Contents.Of(expected), Contents.Of(actual));

    /// <summary>Reads the keys under "parameters", and adds the population as a last line.</summary>
    private protected (LivestockParameters Parameters, Population Population)? ReadNative(
        string yaml,
        string? populationPath = null)
    {
        var text = $"{yaml}\npopulation: '{populationPath ?? Write("farms.csv", TwoFarms)}'";
        return Read(new LivestockInput(Problems), ParseYaml(text));
    }

    /// <summary>The same, with all else that was read. It is null after an error.</summary>
    private protected LivestockScenario? ReadWhole(string yaml, string farms = TwoFarms)
    {
        var parameters = ParseYaml($"{yaml}\npopulation: '{Write("farms.csv", farms)}'");
        return new LivestockInput(Problems).Read(new(parameters, "parameters", new Place("scenario"), Problems));
    }

    /// <param name="columns">What the scenario gives as its population-columns.</param>
    private protected Unit[] UnitsOf(string table, string columns = "{}") =>
        Succeeded(ReadNative($"{TwoTypes}population-columns: {columns}", Write("p.csv", table))).Population.Units;

    private protected LivestockParameters Native(string yaml) => Succeeded(ReadNative(yaml)).Parameters;

    private protected (LivestockParameters Parameters, Population Population)? Import(
        string path,
        string? populationPath = null)
    {
        var input = new LivestockInput(Problems);
        return input.Import(path, populationPath) is { } scenario ? Read(input, scenario["parameters"]) : null;
    }

    /// <summary>Checks what a file means, and that it means the same once converted to YAML.</summary>
    private protected void AssertImportsAs(string yaml, string path, string? populationPath = null)
    {
        var expected = Native(yaml);
        AssertSame(expected, Succeeded(Import(path, populationPath)).Parameters);

        var converted = YamlWriter.Write(new LivestockInput(Problems).Import(path, populationPath)!["parameters"]!);
        AssertSame(expected, Succeeded(Read(new LivestockInput(Problems), ParseYaml(converted))).Parameters);
    }

    private protected T Succeeded<T>(T? result)
        where T : struct
    {
        Assert.Empty(Errors);
        return Assert.NotNull(result);
    }

    private Setting? ParseYaml(string text) =>
        YamlReader.Parse(text, line => Place.Line(Path.Combine(Folder, "scenario.yaml"), line), Problems);

    private (LivestockParameters Parameters, Population Population)? Read(LivestockInput input, Setting? parameters) =>
        input.Read(new SettingReader(parameters, "parameters", new Place("scenario"), Problems)) is { } read
            ? (read.Parameters, read.Population)
            : null;

    private IEnumerable<string> Messages(bool areWarnings) => Problems.Listed
        .Where(problem => problem.IsWarning == areWarnings)
        .Select(problem => problem.ToString())
        .Select(message => message.Replace(Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal));
}
