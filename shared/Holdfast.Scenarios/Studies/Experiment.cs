using Holdfast.Engine;

namespace Holdfast.Scenarios.Studies;

/// <summary>
/// The scenario's <c>study</c>, <c>precision</c> and <c>posterior</c>: the keys that make it more than a fixed number
/// of iterations of one point.
/// </summary>
internal sealed class Experiment
{
    private readonly SettingReader studyKey;
    private readonly SettingReader precision;
    private readonly SettingReader posteriorKey;
    private readonly StudyKeys? study;
    private readonly PointList? posterior;
    private readonly Problems problems;

    public Experiment(MapReader keys, Problems problems)
    {
        this.problems = problems;
        studyKey = keys["study"];
        precision = keys["precision"];
        posteriorKey = keys["posterior"];
        study = studyKey.IsGiven ? studyKey.Map(each => new StudyKeys(each, problems)) : null;
        posterior = posteriorKey.IsGiven ? PointList.ReadPosterior(posteriorKey, problems) : null;
        foreach (var key in ((SettingReader[])[precision, posteriorKey]).Where(key => key.IsGiven && study is not null))
        {
            key.Error($"A study of many points cannot have a {key.Name}.", $"Remove '{key.Name}'.");
        }
    }

    /// <param name="plain">The scenario as it would be without these keys.</param>
    /// <param name="tables">All of the model's, written or not.</param>
    /// <param name="root">The scenario's keys.</param>
    public LoadedScenario ApplyTo(
        LoadedScenario plain,
        IReadOnlyList<TablePlan> tables,
        ModelDefinition definition,
        MapSetting root)
    {
        var rule = precision.IsGiven ? precision.Map(keys => PrecisionKeys.Read(keys, tables[0])) : null;
        var plan = plain.Plan with { Stopping = rule, DrawsPoints = posterior is not null };
        var planned = study?.Plan(tables, plan.Iterations, plan.FirstIteration);
        Check(plan with { Study = planned });
        if (problems.HasErrors || (planned?.Keys ?? posterior?.Keys) is not { } varied)
        {
            return plain with { Plan = plan };
        }

        var settings = planned is null ? plain.Settings : WithOnly(planned.CurveTable, plain.Settings);
        var listed = study?.Design ?? posterior;
        var points = new PointLoader(definition, root, settings, problems) { Keys = varied, Listed = listed };
        points.Probe(planned?.Ranges ?? [], (planned is null ? posteriorKey : studyKey).Place, problems);
        return planned is null
            ? plain with { Plan = plan, Points = points, Tables = [.. plain.Tables, PointTables.Draws] }
            : plain with
            {
                Plan = plan with
                {
                    Study = planned,
                    FirstIteration = 1,
                    Iterations = planned.Points * planned.Iterations,
                },
                Points = points,
                Tables = [PointTables.OfJobs(planned, tables[0])],
            };
    }

    private static RunSettings WithOnly(string? table, RunSettings settings) =>
        settings with { OptionalTables = table is null ? [] : [table] };

    private void Check(RunPlan plan)
    {
        if (plan.Stopping is not null && plan.Iterations < 2)
        {
            precision.Error("With a precision, iterations is the most to run, and it is 1.", "Give --iterations 5000.");
        }

        if (plan.NeedsJobs() && (plan.Checkpoints.KeptStep is not null || plan.ForkedAt > 0))
        {
            var key = Array.Find([studyKey, precision, posteriorKey], each => each.IsGiven)!;
            key.Error($"A run with a {key.Name} cannot be forked.", "Remove checkpoints.keep.");
        }
    }
}
