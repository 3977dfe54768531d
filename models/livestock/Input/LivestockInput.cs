using Holdfast.Livestock.Input.Adsm;
using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Importing;
using Holdfast.Livestock.Input.Naadsm;
using Holdfast.Livestock.Input.Native;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>
/// Reads the model's input. Files of ADSM and NAADSM are first translated into the native scenario, so that there is
/// one reader to check them all, and a converted scenario cannot differ from its original.
/// </summary>
internal sealed class LivestockInput(Problems problems)
{
    private readonly Dictionary<string, PopulationFile?> populations = [];

    public static bool CanImport(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".DB" or ".SQLITE3" or ".XML";

    /// <summary>The whole native scenario for an ADSM or NAADSM file, or null if there are errors.</summary>
    /// <param name="populationPath">Replaces a database's own population. An XML scenario needs it.</param>
    public MapSetting? Import(string path, string? populationPath)
    {
        var population = populationPath is null ? null : Population(populationPath);
        var errorsBefore = problems.ErrorCount;
        var imported = SourceFile.Read(path, problems, file => Translate(file, population, populationPath is not null));
        if (imported is null || problems.ErrorCount > errorsBefore)
        {
            return null;
        }

        if (problems.HasErrors)
        {
            // Only the population is at fault, so the parameters can be checked in the same go.
            new SettingReader(imported.Parameters, "parameters", new Place(path), problems).Map(ParametersReader.Read);
            return null;
        }

        return imported.ToScenario(Path.GetFullPath(populationPath ?? path));
    }

    /// <summary>Reads native parameters and the population that they name. Null if there are errors.</summary>
    public (LivestockParameters Parameters, Population Population)? Read(SettingReader parameters)
    {
        var (read, path) = parameters.Map(map => (ParametersReader.Read(map), PopulationPath(map["population"])));
        var file = path is null ? null : Population(path);
        return read.Types.Count > 0 && file?.Bind(read.Types, problems) is { } population ? (read, population) : null;
    }

    private static string? PopulationPath(SettingReader setting)
    {
        if (setting.Setting is ValueSetting { Text.Length: 0 })
        {
            setting.Error($"{setting.Name} is empty.", "Give a file's path.");
            return null;
        }

        return setting.FilePath() is { Length: > 0 } path ? path : null;
    }

    private ImportedScenario? Translate(SourceFile file, PopulationFile? population, bool isPopulationNamed)
    {
        switch (file.Kind)
        {
            case FileKind.Sqlite:
                return AdsmDatabase.Read(file, problems, AdsmImporter.Import);
            case FileKind.Xml:
                return XmlFile.Read(
                    file,
                    problems,
                    xml => NaadsmImporter.Import(xml, population, isPopulationNamed, problems));
            default:
                problems.Error(
                    file.Place,
                    "This is neither an SQLite database nor XML, whatever its name says.",
                    "Give a scenario saved by ADSM (.db), or parameters exported by NAADSM (.xml).");
                return null;
        }
    }

    private PopulationFile? Population(string path)
    {
        // A path that names no file may not even be valid.
        var key = File.Exists(path) ? Path.GetFullPath(path) : path;
        if (!populations.TryGetValue(key, out var population))
        {
            population = PopulationFile.Read(path, problems);
            populations[key] = population;
        }

        return population;
    }
}
