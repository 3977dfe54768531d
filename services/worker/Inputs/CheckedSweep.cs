using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Holdfast.Results;
using Holdfast.Results.Comparisons;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Sweeps;
using Holdfast.Studies.Stopping;

namespace Holdfast.Worker.Inputs;

/// <summary>A sweep whose arms are all valid. It keeps their files but not their models, which may be large.</summary>
public sealed class CheckedSweep
{
    private const int MostNamed = 3;

    private readonly List<Arm> arms;
    private readonly List<ResolvedScenario> scenarios = [];

    /// <summary>By their hash, since most arms have the same population.</summary>
    private readonly Dictionary<UInt128, byte[]> contents = [];

    private List<ColumnPlan>? outcomes;

    private CheckedSweep(List<Arm> arms) => this.arms = arms;

    /// <summary>One for each arm.</summary>
    public IReadOnlyList<ResolvedScenario> Scenarios => scenarios;

    /// <summary>The paths that the arms are read from.</summary>
    public HashSet<string> Inputs { get; } = [];

    /// <summary>Every file that an arm could write in its folder.</summary>
    public HashSet<string> ResultFiles { get; } = [.. ResultNames.RunRecords, ResultNames.Inputs];

    /// <summary>
    /// A run has one set of policies, and does not cut its jobs. So arms that differ in how they are run, or that
    /// need a cut or a kept checkpoint, must each have a run of their own.
    /// </summary>
    public bool CanShareARun => scenarios[0].Plan is { IsApproximate: false, Checkpoints.KeptStep: null } first
        && scenarios.TrueForAll(each => FormatPolicies(each.Plan) == FormatPolicies(first));

    /// <param name="onProblem">Is told each problem once, with the arms that have it.</param>
    /// <exception cref="SweepRefusedException">An arm is not valid, or the arms cannot be compared.</exception>
    public static CheckedSweep Of(List<Arm> arms, Func<Arm, LoadResult> load, Action<Problem> onProblem)
    {
        var sweep = new CheckedSweep(arms);
        var varied = new VariedKeys();
        List<(Problem Problem, string Arm)> found = [];
        foreach (var arm in arms)
        {
            var reading = load(arm);
            if (reading.Scenario is { } scenario)
            {
                sweep.Add(scenario);
                varied.Add(arm, scenario, reading.Problems);
                scenario.Release();
            }

            found.AddRange(reading.Shown.Select(problem => (problem, arm.Name)));
        }

        foreach (var same in found.GroupBy(each => each.Problem, each => each.Arm).Take(2 * Problems.MostListed))
        {
            var place = $"{Name([.. same], arms.Count)}: {same.Key.Place.File}";
            onProblem(same.Key with { Place = same.Key.Place with { File = place } });
        }

        if (found.Exists(each => !each.Problem.IsWarning))
        {
            throw new SweepRefusedException("No arm was run.");
        }

        if (varied.DescribeThoseWithoutEffect().ToList() is [_, ..] inVain)
        {
            throw new SweepRefusedException(
                string.Join('\n', [.. inVain, "No arm was run. Vary only keys that can change the results."]));
        }

        return sweep.outcomes is []
            ? throw new SweepRefusedException("These arms have no outcome in common, so none can be ranked.")
            : sweep;
    }

    /// <param name="name">For a design that has none.</param>
    /// <exception cref="SweepRefusedException">The design names an arm or an outcome that is not there.</exception>
    public SweepRecord Describe(SweepDesign design, string name)
    {
        var plan = scenarios[0].Plan;
        var listed = arms.Select((arm, place) => arm.RecordAt(place)).ToList();
        SweepRules.Check(design, [.. scenarios.Select(each => each.Plan)], CanShareARun);
        var by = design.By is null ? plan.Stopping?.By : FindOutcome(design.By);
        return new SweepRecord(
            CanShareARun ? SweepRecord.OneRunFormat : SweepRecord.FirstFormat,
            design.Name ?? name,
            plan.Seed,
            ArmGrid.FindBaseline(arms, design.Baseline),
            plan.Stopping is null || plan.Stopping.By == by ? by : throw SweepRules.RefuseOtherOutcome(plan.Stopping),
            plan.Stopping?.Greatest ?? design.Greatest,
            Cluster: null,
            listed)
        {
            Version = ProgramVersion.Current,
            Percentile = design.Percentile,
            Within = design.Within is null ? null : SweepRules.FindKey(design.Within, arms),
            Looks = plan.Stopping is null ? null : Race.ListLooks(plan.Iterations).Count,
        };
    }

    /// <exception cref="SweepRefusedException">The arms cannot share one run.</exception>
    public void EnsureOneRun()
    {
        if (!CanShareARun)
        {
            throw new SweepRefusedException(
                "These arms are approximate, keep a checkpoint, or differ in their model or in how they are run, so "
                + "they cannot share one run. Run them with 'holdfast sweep', which gives each a run of its own.");
        }
    }

    /// <summary>Puts each arm's scenario in its point's folder.</summary>
    public async Task Save(IRunStore store, Guid run, SweepRecord record)
    {
        foreach (var (arm, scenario) in record.Arms.Zip(scenarios))
        {
            await RunInputs.Save(PointStore.Open(store, arm.Folder), run, scenario, record.Command);
        }
    }

    /// <param name="first">The first arm's plan.</param>
    /// <param name="hashes">Each arm's <see cref="RunInputs.Hash"/>.</param>
    public static RunPlan Plan(RunPlan first, SweepRecord record, IEnumerable<string> hashes) => first with
    {
        Name = record.Name,
        Points = record.Arms.ConvertAll(arm => arm.Folder),
        ScenarioHash = Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(string.Join(' ', hashes)))),
    };

    /// <summary>As text, since records compare their lists by reference.</summary>
    private static string FormatPolicies(RunPlan plan) =>
        JsonSerializer.Serialize(plan with { Name = null, Entities = 0, Tiles = 0, Spread = default });

    private static string Name(List<string> arms, int all) =>
        arms.Count == all ? "in every arm"
        : arms.Count == 1 ? $"in the arm '{arms[0]}'"
        : $"in the arms '{string.Join("', '", arms.Take(MostNamed))}'"
            + (arms.Count > MostNamed ? $" and {arms.Count - MostNamed} more" : "");

    /// <returns>The name of the column that has this name or label in every arm.</returns>
    private string FindOutcome(string asked)
    {
        bool Is(string? text) => string.Equals(text, asked, StringComparison.OrdinalIgnoreCase);

        var headlines = outcomes!.Where(column => column.Headline is not null)
            .Select(column => column.Headline == column.Name ? column.Name : $"{column.Name} ({column.Headline})");
        var match = outcomes!.Find(column => column.Name == asked)
            ?? outcomes.Find(column => Is(column.Name) || Is(column.Headline));
        return match?.Name ?? throw new SweepRefusedException(
            $"--by cannot be '{asked}'. Give a column of iterations.csv that every arm has, such as "
            + $"{string.Join(", ", headlines.DefaultIfEmpty(outcomes[0].Name))}.");
    }

    private void Add(LoadedScenario scenario)
    {
        var resolved = ResolvedScenario.Of(scenario);
        scenarios.Add(resolved with { Files = [.. resolved.Files.Select(file => (file.Name, Share(file.Bytes)))] });
        Inputs.UnionWith(scenario.Files.Read);
        ResultFiles.UnionWith(scenario.Files.Resolved.Select(file => file.Name));
        ResultFiles.UnionWith(scenario.ListResultFiles());

        var own = Comparison.OutcomesOf(scenario.Tables[0]).ToList();
        outcomes = [.. (outcomes ?? own).IntersectBy(own.Select(column => column.Name), column => column.Name)];
    }

    private byte[] Share(byte[] bytes)
    {
        var hash = XxHash128.HashToUInt128(bytes);
        return contents.TryAdd(hash, bytes) ? bytes : contents[hash];
    }
}
