using Holdfast.Sdk.Readers;

namespace Holdfast.Scenarios.Studies;

/// <summary>Reads the scenario's <c>study</c>.</summary>
internal sealed class StudyKeys
{
    public const int MostPoints = 1_000_000;

    private const int MostParticles = 10_000;

    /// <summary>A calibration keeps every job's value of every observed one in memory.</summary>
    private const long MostStatistics = 20_000_000;

    private readonly StudyMethod method;
    private readonly List<KeyRange> ranges = [];
    private readonly Sheet? observed;
    private readonly SettingReader size;
    private readonly SettingReader budget;
    private readonly SettingReader by;
    private readonly Problems problems;

    public StudyKeys(MapReader keys, Problems problems)
    {
        this.problems = problems;
        var design = keys["design"];
        var rangesKey = keys["ranges"];
        var methodKey = keys["method"];
        var observedKey = keys["observed"];
        var points = keys["points"];
        var particles = keys["particles"];
        budget = keys["budget"];
        by = keys["by"];
        method = design.IsGiven ? StudyMethod.Design
            : observedKey.IsGiven ? StudyMethod.Abc
            : StudyMethod.Lhs + Math.Max(0, methodKey.Choice(["lhs", "morris", "sobol"], fallback: 0));
        size = method == StudyMethod.Abc ? particles : points;
        SettingReader[] unused = method switch
        {
            StudyMethod.Design => [rangesKey, methodKey, observedKey, points, particles, budget],
            StudyMethod.Abc => [methodKey, points],
            _ => [particles, budget],
        };
        foreach (var key in unused.Where(key => key.IsGiven))
        {
            key.Error($"This kind of study has no {key.Name}.", "Remove it.");
        }

        Design = design.IsGiven ? PointList.ReadDesign(design, problems) : null;
        ranges = design.IsGiven ? [] : RangesReader.Read(rangesKey, problems);
        observed = method == StudyMethod.Abc ? Sheet.Read(observedKey, ObservedReader.MostValues, problems) : null;
    }

    /// <summary>Null unless the points come from a file.</summary>
    public PointList? Design { get; }

    /// <param name="tables">All of the model's.</param>
    public StudyPlan Plan(IReadOnlyList<TablePlan> tables, int iterations, int firstIteration)
    {
        var asked = (by.Setting is ValueSetting ? [by] : by.Items()).Select(each => Outcomes.Find(each, tables[0]));
        List<string> named = [.. asked.Distinct()];
        var (values, curves) = observed is null ? ([], null) : ObservedReader.Read(observed, tables, problems);
        var headlines = Outcomes.ListUsual(tables[0]);
        var keys = Design?.Keys ?? ranges.ConvertAll(range => range.Key);
        var plan = new StudyPlan(method, Design?.Count ?? 0, iterations, firstIteration, keys)
        {
            Ranges = ranges,
            Outcomes = [.. headlines.Union(named).Union(curves is null ? values.Select(each => each.Column) : [])],
            By = named.Count > 0 ? named : headlines,
            Observed = values,
            CurveTable = curves?.Name,
            Axis = curves?.Columns[0].Name,
        };
        plan = method switch
        {
            StudyMethod.Design => plan,
            StudyMethod.Abc => WithBudget(plan),
            _ => WithSample(plan),
        };
        if ((long)plan.Points * plan.Iterations > ScenarioLoader.MostIterations)
        {
            size.Error(
                $"{plan.Points:N0} points of {iterations:N0} iterations are too many jobs.",
                $"A study may have {ScenarioLoader.MostIterations:N0}. Give fewer, as with --iterations 10.");
        }

        return plan;
    }

    private StudyPlan WithSample(StudyPlan plan)
    {
        var pointsOfEach = method switch
        {
            StudyMethod.Morris => ranges.Count + 1,
            StudyMethod.Sobol => ranges.Count + 2,
            _ => 1,
        };
        var count = size.Integer(min: method == StudyMethod.Lhs ? ranges.Count + 3 : 2, max: MostPoints / pointsOfEach);
        if (method == StudyMethod.Sobol && !int.IsPow2(count) && !problems.HasErrors)
        {
            var near = 1 << int.Log2(count);
            size.Warn("Sobol's sequence is evenest at a power of two.", $"Give {near} or {2 * near} points.");
        }

        return plan with { Size = count, Points = count * pointsOfEach };
    }

    private StudyPlan WithBudget(StudyPlan plan)
    {
        var particles = size.Integer(min: 10, max: MostParticles);
        var most = (int)Math.Min(MostPoints, MostStatistics / Math.Max(1, plan.Observed.Count));
        var jobs = budget.Integer(min: 1, max: most);
        if (jobs < particles && !problems.HasErrors)
        {
            budget.Error($"{jobs} jobs cannot give {particles} particles.", $"Give {20 * particles} or so.");
        }
        else if (jobs < 4 * particles && !problems.HasErrors)
        {
            budget.Warn("The budget allows only one generation.", $"Give {20 * particles} jobs or so.");
        }

        return plan with { Size = particles, Points = jobs, Iterations = 1 };
    }
}
