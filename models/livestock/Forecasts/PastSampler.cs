using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// Gives each iteration of a forecast its past. Some chains run once, as the scenario is loaded, and their pasts are
/// kept. An iteration picks one and moves it further with its own draws. The kept pasts do not depend on the seed.
/// </summary>
internal sealed class PastSampler
{
    private const int Chains = 4;

    /// <summary>As a number of the intervals between kept pasts.</summary>
    private const int BurnIn = 30;
    private const int MovesForEachFarm = 8;
    private const int FewestMoves = 150;

    /// <summary>A move takes time in proportion to the farms, so this bounds the work of a large outbreak.</summary>
    private const int MostMoves = 1_000;
    private const int MovesOfAnIteration = 150;
    private const int FewestEffective = 30;

    /// <summary>If fewer of the pasts than this are plausible, the history is refused.</summary>
    private const double LeastPlausibleShare = 0.1;

    private readonly Evidence evidence;
    private readonly SuspectFarms suspects;
    private readonly List<Sample> plausible;

    private PastSampler(Evidence evidence, SuspectFarms suspects, Sample[][] chains)
    {
        this.evidence = evidence;
        this.suspects = suspects;
        Traces = new PastTraces(evidence.Model, evidence.Timeline);
        plausible = [.. chains.SelectMany(chain => chain).Where(sample => sample.Flaw is null)];
        double SizeBy(Func<PastInfection[], double> figure) => PastDiagnostics.EffectiveSizeOf(
            Array.ConvertAll(chains, chain => Array.ConvertAll(chain, sample => figure(sample.Infections))));

        // The figures are the number of farms infected, and how early the cases were.
        var size = Math.Min(
            SizeBy(past => past.Length),
            SizeBy(past => past.Where(each => evidence.IsCase(each.Unit)).Sum(each => each.Course.Start)));
        Diagnostics = new(plausible.Count, size * plausible.Count / chains.Sum(chain => chain.Length));
    }

    public PastDiagnostics Diagnostics { get; }

    public PastTraces Traces { get; }

    /// <returns>Null, after an error, if the model finds the history next to impossible.</returns>
    public static PastSampler? Fit(LivestockModel model, Problems problems)
    {
        var history = model.Scenario.History;
        var evidence = new Evidence(model);
        if (evidence.Prior.Farms.All.Count == 0 || (evidence.Cases.Length == 0 && evidence.Prior.IsDayFree))
        {
            const string Cure = "List a detection, or give initial-infections.";
            problems.Error(history.Place, "Neither the history nor the scenario has an outbreak.", Cure);
            return null;
        }

        var suspects = new SuspectFarms(evidence);
        var chains = new Sample[Chains][];
        Parallel.For(0, Chains, number => chains[number] = Run(evidence, suspects, number, history.Samples / Chains));
        var sampler = new PastSampler(evidence, suspects, chains);
        if (sampler.plausible.Count < LeastPlausibleShare * history.Samples)
        {
            var flaws = chains.SelectMany(chain => chain).Select(sample => sample.Flaw).OfType<Implausibility>();
            flaws.CountBy(flaw => flaw).MaxBy(flaw => flaw.Value).Key.Report(model, problems);
            return null;
        }

        if (sampler.Diagnostics.EffectiveSampleSize < FewestEffective)
        {
            problems.Warn(
                history.Place,
                $"The pasts have an effective sample size of only {sampler.Diagnostics.EffectiveSampleSize:N0}, "
                    + "so the forecast's intervals are rough.",
                $"Raise parameters.history.samples from {history.Samples:N0}. "
                    + "If that does not help, the history may not fit the parameters.");
        }

        return sampler;
    }

    /// <returns>In order of day.</returns>
    public List<GivenInfection> Draw(Dice dice)
    {
        var chance = dice.For(Purpose.Past, day: 0);
        var start = plausible[chance.Pick(plausible.Count)].Infections;
        var chain = new Chain(evidence, suspects, start, dice.For(Purpose.Past, day: 0, unit: 1));
        chain.Run(MovesOfAnIteration);
        var past = Implausibility.Find(chain.Past, evidence) is null
            ? chain.Past
            : new Chain(evidence, suspects, start, chance).Past;
        var given = new List<GivenInfection>();
        foreach (var farm in past.Farms.OrderBy(farm => farm.Day).ThenBy(farm => farm.Unit))
        {
            var (source, route) = ChooseSource(past, farm, ref chance);
            given.Add(new GivenInfection(farm.Unit, Math.Max(0, farm.Day), new Infection(farm.Course, source, route)));
        }

        return given;
    }

    private static Sample[] Run(Evidence evidence, SuspectFarms suspects, int number, int samples)
    {
        var chance = new Chance(RandomKey.Of(seed: 0, number).Stream(), double.NaN);
        var chain = new Chain(evidence, suspects, FirstPast.Draw(evidence, ref chance), chance);
        var moves = FewestMoves;
        for (var interval = 0; interval < BurnIn; interval++)
        {
            chain.Run(moves);
            moves = Math.Clamp(MovesForEachFarm * chain.Past.Farms.Count, moves, MostMoves);
        }

        var kept = new Sample[samples];
        for (var place = 0; place < samples; place++)
        {
            chain.Run(moves);
            PastInfection[] infections = [.. chain.Past.Farms.Select(farm => farm.Infection)];
            kept[place] = new Sample(infections, Implausibility.Find(chain.Past, evidence));
        }

        return kept;
    }

    /// <summary>Each source and route in proportion to its part of the farm's likelihood.</summary>
    private static (int Source, Route Route) ChooseSource(Past past, Infected farm, ref Chance chance)
    {
        var chosen = (Infection.NoSource, Route.Index);
        var total = 0.0;
        foreach (var source in past.Farms.Where(source => !farm.IsIndex && source.Day < farm.Day))
        {
            var place = source.Reach.Targets.Find(farm.Unit);
            for (var route = Route.Direct; route < Route.Index && place >= 0; route++)
            {
                var link = source.Reach.Links[place];
                var weight = link.WeightOf(route) == 0 ? 0 : past.PressureBy(source, link, route, farm).WithRecord;
                total += weight;
                chosen = weight > 0 && chance.Happens(weight / total) ? (source.Unit, route) : chosen;
            }
        }

        return chosen;
    }

    private sealed record Sample(PastInfection[] Infections, Implausibility? Flaw);
}
