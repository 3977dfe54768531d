using Holdfast.Livestock.Input.Dates;
using Holdfast.Livestock.Input.Native;
using Holdfast.Livestock.Input.Populations.Columns;
using Holdfast.Livestock.Input.Records;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>Reads the keys that need the population, or the other parameters, to have been read first.</summary>
internal sealed class StudyReader
{
    private const int UsualSamples = 800;
    private const int FewestSamples = 40;

    private readonly Problems problems;
    private readonly ScenarioDates dates;
    private readonly ChangesReader changes;
    private readonly SettingReader indexCases;
    private readonly SettingReader movements;
    private readonly HistoryKeys? history;

    public StudyReader(MapReader map, Problems problems)
    {
        this.problems = problems;
        dates = ScenarioDates.Read(map);
        indexCases = map["initial-infections"];
        movements = map["movements"];
        history = map["history"].OptionalMap(keys => new HistoryKeys(
            keys["file"].FilePath(),
            keys["until"].IsGiven ? dates.ReadDay(keys["until"]) : null,
            keys["samples"].Integer(UsualSamples, FewestSamples, Limits.MostSamples),
            map["history"].Place));
        changes = new ChangesReader(dates, problems);
        changes.ReadKeys(map);
    }

    /// <summary>All those that <see cref="ParametersReader"/> leaves to others.</summary>
    public static string[] Keys { get; } =
    [
        "population", NamedColumns.Key, "start-date", "date-order", "initial-infections", "history", "changes",
        "shared-past",
    ];

    /// <summary>Whether an outbreak begins even if the population has no infected farm.</summary>
    public bool StartsOutbreak => indexCases.IsGiven || history is not null;

    /// <param name="files">Keeps a large file from being read again at each point of a study.</param>
    public LivestockScenario Complete(LivestockScenario plain, SettingReader written, MovementFile files)
    {
        var (parameters, population) = plain;
        var known = history is null ? null : new CaseList(plain, history, dates, problems).Read();
        var scenario = plain with
        {
            StartDate = dates.Start,
            IndexCases = indexCases.IsGiven ? new IndexCaseReader(parameters, population).Read(indexCases) : null,
            Movements = parameters.Movements is null ? null : files.Read(FindMovements(), population, dates, problems),
            History = known ?? KnownHistory.None,
            Changes = changes.Apply(written, known?.Until ?? 0),
            SharedPast = changes.SharedPast,
        };
        Check(scenario);
        return scenario;
    }

    private string FindMovements() =>
        new SettingReader(((MapSetting)movements.Setting!)["file"], $"{movements.Name}.file", movements.Place, problems)
            .FilePath();

    private void Check(LivestockScenario scenario)
    {
        if (indexCases.IsGiven && scenario.Population.HasInfected)
        {
            indexCases.Warn(
                $"{indexCases.Name} replaces the population's infected farms, which start susceptible.",
                "Give them the status S, or remove the key to start from them.");
        }

        var rules = scenario.Changes.Select(change => change.Parameters).Prepend(scenario.Parameters);
        if (scenario.Movements is { HasAnimals: false } && rules.Any(each => each.Movements!.IsPerAnimal))
        {
            movements.Error("With per-animal, the movements need a column 'head'.", "Add it, or remove per-animal.");
        }

        if (scenario.Movements is { Count: 0 } || scenario.Movements?.FirstDay > scenario.Parameters.Days)
        {
            movements.Warn("No recorded movement falls on a simulated day.", "Check start-date and days.");
        }

        if (scenario is { IsForecast: true, Parameters.FixedRandom: not null })
        {
            problems.Error(history!.Place, "A forecast needs real draws.", "Remove fixed-random.");
        }
    }
}
