using Holdfast.Livestock.Input.Adsm;
using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Importing;
using Holdfast.Livestock.Input.Naadsm;
using Holdfast.Livestock.Input.Native;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Input.Records;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>
/// Reads the model's input. Files of ADSM and NAADSM are first translated into the native scenario, so that there is
/// one reader to check them all, and a converted scenario cannot differ from its original.
/// </summary>
internal sealed class LivestockInput(Problems problems)
{
    private readonly Dictionary<(string Path, string Columns), PopulationFile?> populations = [];

    /// <summary>The last that was bound, with the file and the names of the types that it was bound to.</summary>
    private (PopulationFile File, string Types, Population Population)? bound;

    private readonly MovementFile movements = new();
    private Problems problems = problems;
    private NamedColumns columns = NamedColumns.None;
    private NaadsmTypeIds typeIds = NaadsmTypeIds.None;

    /// <summary>Those of the population that <see cref="Read"/> found.</summary>
    public FieldSources? Sources { get; private set; }

    /// <summary>NAADSM's own .mdb is claimed only to say what to do with it.</summary>
    public static bool CanImport(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".DB" or ".SQLITE3" or ".XML" or ".MDB";

    /// <summary>The whole native scenario for an ADSM or NAADSM file, or null if there are errors.</summary>
    /// <param name="populationPath">Replaces a database's own population. An XML scenario needs it.</param>
    /// <param name="changes">The parameters that the user sets, which may name the population's columns.</param>
    public MapSetting? Import(string path, string? populationPath, MapSetting? changes = null)
    {
        var key = $"parameters.{NamedColumns.Key}";
        var named = new SettingReader(changes?[NamedColumns.Key], key, new Place(path), problems);
        columns = NamedColumns.Read(named, problems);

        var population = populationPath is null ? null : Population(populationPath);
        var imported = SourceFile.Read(path, problems, file => Translate(file, population, populationPath is not null));
        if (imported is null)
        {
            return null;
        }

        typeIds = imported.TypeIds;
        if (problems.HasErrors)
        {
            ReportTheRest(imported.Parameters, populationPath ?? (imported.HoldsPopulation ? path : null));
            return null;
        }

        return imported.ToScenario(Path.GetFullPath(populationPath ?? path));
    }

    /// <summary>Reads native parameters and the population that they name. Null if there are errors.</summary>
    public LivestockScenario? Read(SettingReader parameters)
    {
        var (read, path, study) = parameters.Map(
            map => (ParametersReader.Read(map), ReadPopulationKeys(map), new StudyReader(map, problems)));
        var file = path is null ? null : Population(path);
        Sources = file?.Sources;
        if (file is { IsSound: true, HasInfected: false } && !study.StartsOutbreak)
        {
            problems.Warn(
                file.Place,
                "No unit starts infected, so there is no outbreak.",
                "Give one the state L, B or C, or give initial-infections.");
        }

        if (read.Types.Count == 0 || file is null || Bind(file, read.Types) is not { } population)
        {
            return null;
        }

        var scenario = study.Complete(new LivestockScenario(read, population), parameters, movements);
        if (problems.HasErrors)
        {
            return null;
        }

        ScenarioSlips.Report(scenario, parameters, problems);
        return scenario;
    }

    /// <summary>For a further load of the same scenario, as at each point of a study.</summary>
    public void ReportTo(Problems next)
    {
        // A file's errors are reported only as it is read.
        if (next != problems && populations.Values.Any(file => file is not { IsSound: true }))
        {
            populations.Clear();
        }

        problems = next;
    }

    private Population? Bind(PopulationFile file, IReadOnlyList<ProductionType> types)
    {
        var names = string.Join('\n', types.Select(type => type.Name));
        if (bound is not { } last || !ReferenceEquals(last.File, file) || last.Types != names)
        {
            bound = file.Bind(types, problems) is { } population ? (file, names, population) : null;
        }

        return problems.HasErrors ? null : bound?.Population;
    }

    /// <returns>The population's path, or null after an error.</returns>
    private string? ReadPopulationKeys(MapReader map)
    {
        var setting = map["population"];
        columns = NamedColumns.Read(map[NamedColumns.Key], problems);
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
            case FileKind.Access:
                problems.Error(
                    file.Place,
                    "This is an Access database, such as NAADSM keeps a scenario in, and cannot be read.",
                    "In NAADSM, export the parameters and the units as XML. Give the first here, and the second "
                        + "with --population.");
                return null;
            default:
                problems.Error(
                    file.Place,
                    "This is neither an SQLite database nor XML, whatever its name says.",
                    "Give a scenario saved by ADSM (.db), or parameters exported by NAADSM (.xml).");
                return null;
        }
    }

    /// <summary>A failed import is never read, so what reading would have found is reported along with it.</summary>
    private void ReportTheRest(MapSetting parameters, string? populationPath)
    {
        var found = new Problems();
        var read = new SettingReader(parameters, "parameters", parameters.Place, found).Map(ParametersReader.Read);

        // A value is missing only where the importer has already said why.
        var errors = found.Listed.Where(problem => !problem.IsWarning);
        foreach (var error in errors.Where(error => !error.Cause.EndsWith("is missing.", StringComparison.Ordinal)))
        {
            problems.Error(error.Place, error.Cause, error.Cure);
        }

        if (populationPath is not null && read.Types.Count > 0)
        {
            Population(populationPath)?.Bind(read.Types, problems);
        }
    }

    private PopulationFile? Population(string path)
    {
        // A path that names no file may not even be valid.
        var key = (File.Exists(path) ? Path.GetFullPath(path) : path, columns.Signature);
        if (!populations.TryGetValue(key, out var population))
        {
            // A study may go through many files.
            populations.Clear();
            population = PopulationFile.Read(path, columns, problems);
            populations[key] = population;
        }

        return population is null ? null : typeIds.Apply(population);
    }
}
