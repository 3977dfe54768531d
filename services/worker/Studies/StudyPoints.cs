using System.Globalization;
using Holdfast.Results.Studies;
using Holdfast.Scenarios;
using Holdfast.Studies;
using Holdfast.Studies.Sensitivity;

namespace Holdfast.Worker.Studies;

/// <summary>Gives the values of a study's points, from its file or its method.</summary>
internal sealed class StudyPoints
{
    private readonly LoadedScenario scenario;

    public StudyPoints(LoadedScenario scenario)
    {
        this.scenario = scenario;
        Plan = scenario.Plan.Study!;
        var isSampled = Plan.Method is not (StudyMethod.Design or StudyMethod.Abc);
        Sampled = isSampled ? SampledDesign.For(Plan, scenario.Plan.Seed) : null;
    }

    public StudyPlan Plan { get; }

    /// <summary>Null unless the study is a sensitivity analysis.</summary>
    public SampledDesign? Sampled { get; }

    /// <param name="point">From 0.</param>
    /// <param name="batch">For a calibration, the generation that holds the point.</param>
    /// <returns>The value of each key, in YAML.</returns>
    public string[] ValuesAt(int point, BatchPoints? batch = null) => scenario.Points!.Listed?[point]
        ?? Plan.Ranges.TextsAt(Sampled?.PointAt(point) ?? batch!.Places[point + 1 - batch.FirstJob]);

    /// <summary>A value as a number for the profiler. Other text gets a number that stands for it.</summary>
    public static float FeatureOf(string value) =>
        float.TryParse(value, CultureInfo.InvariantCulture, out var number) && float.IsFinite(number)
            ? number
            : value.Aggregate(0, (hash, letter) => ((31 * hash) + letter) % 10_007);
}
