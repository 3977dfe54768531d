using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// A reversible-jump Markov chain over the pasts that agree with a history, after Jewell and others (2009). New periods
/// are always drawn from the model's own distributions, so those cancel in every ratio.
/// </summary>
internal sealed class Chain
{
    private const int LongestShift = 3;

    private readonly Evidence evidence;
    private readonly IndexPrior prior;
    private readonly SuspectFarms suspects;
    private Chance chance;

    public Chain(Evidence evidence, SuspectFarms suspects, IEnumerable<PastInfection> start, Chance chance)
    {
        this.evidence = evidence;
        this.suspects = suspects;
        this.chance = chance;
        prior = evidence.Prior;
        Past = new Past(evidence);
        foreach (var infection in start)
        {
            Past.Add(Past.Measure(new Infected(infection, evidence)));
        }
    }

    public Past Past { get; }

    public void Run(int moves)
    {
        for (; moves > 0; moves--)
        {
            Action move = chance.Uniform() switch
            {
                < 0.25 => Redraw,
                < 0.35 => Shift,
                < 0.63 => AddUnseen,
                < 0.91 => RemoveUnseen,
                < 0.96 => Relocate,
                _ => SwapIndex,
            };
            move();
        }
    }

    /// <summary>Only these can be added and removed.</summary>
    private static bool IsOptional(Infected farm) => !farm.IsCase && !farm.IsIndex;

    private Infected PickAny() => Past.Farms[chance.Pick(Past.Farms.Count)];

    private Infected? Pick(Predicate<Infected> test) =>
        Past.Farms.FindAll(test) is [_, ..] found ? found[chance.Pick(found.Count)] : null;

    private bool HasFreeDay(Infected farm) => !farm.IsIndex || prior.IsDayFree;

    private bool Accepts(double logRatio) => -chance.Hazard() < logRatio;

    private PastInfection Draw(int unit, bool isIndex, int day) =>
        new(unit, prior.DrawCourse(unit, isIndex, day, ref chance), isIndex);

    /// <summary>It keeps either the day of infection or the onset of signs, which the detection pins down.</summary>
    private void Redraw()
    {
        var farm = PickAny();
        var drawn = Draw(farm.Unit, farm.IsIndex, farm.Day);
        var days = HasFreeDay(farm) && chance.Happens(0.5) ? farm.Course.Clinical - drawn.Course.Clinical : 0;
        TryReplace(farm, drawn with { Course = drawn.Course.Shifted(days) });
    }

    private void Shift()
    {
        var farm = PickAny();
        var days = (1 + chance.Pick(LongestShift)) * (chance.Happens(0.5) ? 1 : -1);
        if (HasFreeDay(farm))
        {
            TryReplace(farm, farm.Infection with { Course = farm.Course.Shifted(days) });
        }
    }

    /// <summary>
    /// Moves an unseen infection to another farm. This finds the missing links, and an unseen index case.
    /// </summary>
    private void Relocate()
    {
        var isIndex = chance.Happens(0.5);
        var farm = Pick(each => !each.IsCase && each.IsIndex == isIndex);
        if (farm is not null && !(isIndex && prior.AreFarmsFixed) && suspects.Pick(isIndex, ref chance) is { } unit
            && !Past.Has(unit))
        {
            var odds = suspects.ChanceOf(farm.Unit, isIndex) / suspects.ChanceOf(unit, isIndex);
            TryReplace(farm, Draw(unit, isIndex, farm.Day), PortableMath.Log(odds));
        }
    }

    private void TryReplace(Infected farm, PastInfection infection, double logOdds = 0)
    {
        if (evidence.Allows(infection) && infection != farm.Infection)
        {
            var present = Past.Remove(farm);
            var proposed = Past.Weigh(new Infected(infection, evidence));
            Past.Add(Accepts(proposed.Gain - present.Gain + logOdds) ? proposed : present);
        }
    }

    private void AddUnseen()
    {
        var source = PickAny();
        var first = Math.Max(1, source.Course.Start);
        var target = source.Reach.Targets.Pick(chance.Uniform());
        if (first > source.LastArrival || target is not { } unit || Past.Has(unit))
        {
            return;
        }

        // Its own chance of going unseen is tried first, which saves surveying most farms (delayed acceptance).
        var infection = Draw(unit, isIndex: false, first + chance.Pick(source.LastArrival - first + 1));
        var farm = evidence.Allows(infection) ? new Infected(infection, evidence) : null;
        var influence = farm is not null && chance.Happens(farm.Odds.Likelihood) ? Past.Weigh(farm) : null;
        if (influence is not null && Accepts(LogOddsOfAdding(influence)))
        {
            Past.Add(influence);
        }
    }

    private void RemoveUnseen()
    {
        if (Pick(IsOptional) is { } farm && Past.Remove(farm) is var influence && !Accepts(-LogOddsOfAdding(influence)))
        {
            Past.Add(influence);
        }
    }

    private double LogOddsOfAdding(Influence influence)
    {
        var ofAdding = influence.Proposed / Past.Farms.Count * influence.Farm.Odds.Likelihood;
        var ofRemoving = 1.0 / (Past.Farms.Count(IsOptional) + 1);

        // One that has lost every source could not be added again, but only the stray hazard explains it.
        return ofAdding == 0 && influence.OnOthers.Count == 0
            ? double.NegativeInfinity
            : influence.Gain + PortableMath.Log(ofRemoving / ofAdding);
    }

    /// <summary>An index case and another infected farm exchange their roles and their days.</summary>
    private void SwapIndex()
    {
        var index = Pick(farm => farm.IsIndex)!;
        if (prior.AreFarmsFixed || Pick(farm => !farm.IsIndex) is not { } other)
        {
            return;
        }

        PastInfection[] swapped =
            [Draw(other.Unit, isIndex: true, index.Day), Draw(index.Unit, isIndex: false, other.Day)];
        if (!Array.TrueForAll(swapped, infection => evidence.Allows(infection)))
        {
            return;
        }

        var present = Past.Remove(other).Gain + Past.Remove(index).Gain;
        var first = Past.Weigh(new Infected(swapped[0], evidence));
        Past.Add(first);
        var second = Past.Weigh(new Infected(swapped[1], evidence));
        if (Accepts(first.Gain + second.Gain - present))
        {
            Past.Add(second);
            return;
        }

        Past.Remove(first.Farm);
        Past.Add(Past.Measure(index));
        Past.Add(Past.Measure(other));
    }
}
