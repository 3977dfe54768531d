using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// How the outbreak began, before the history is seen: as <c>initial-infections</c> draws it, or else on the
/// population's infected farms, or else on any one farm on any day.
/// </summary>
internal sealed class IndexPrior
{
    /// <summary>An index case whose day is free may have been infected this long before day 1.</summary>
    public const int MostDaysBefore = 30;

    private readonly LivestockModel model;
    private readonly IndexCaseRule rule;

    public IndexPrior(LivestockModel model)
    {
        this.model = model;
        var units = model.Scenario.Population.Units;
        var all = Enumerable.Range(0, units.Length);
        int[] Those(Func<Unit, bool> test) =>
            [.. all.Where(unit => test(units[unit]) && model.DiseaseOf(unit) is not null)];

        var infected = model.Scenario.IndexCases is null ? Those(unit => unit.IsInfected) : [];
        AreFarmsFixed = infected.Length > 0;
        IsDayFree = model.Scenario.IndexCases is null && !AreFarmsFixed;
        var farms = IsDayFree ? Those(unit => unit.State == UnitState.Susceptible) : infected;
        rule = model.Scenario.IndexCases
            ?? new(IsDayFree ? 1 : farms.Length, farms, Array.ConvertAll(farms, _ => 1.0), UnitState.Latent);
        Farms = new WeightedUnits(rule.Candidates, rule.Weights);
    }

    public bool AreFarmsFixed { get; }

    public bool IsDayFree { get; }

    public int Count => rule.Count;

    public WeightedUnits Farms { get; }

    /// <summary>A course with new periods.</summary>
    /// <param name="day">That of its exposure. It is not used for an index case that is infected at the start.</param>
    public Course DrawCourse(int unit, bool isIndex, int day, ref Chance chance)
    {
        var start = AreFarmsFixed ? model.Scenario.Population.Units[unit] : new Unit { State = rule.State };
        return isIndex && !IsDayFree
            ? Course.DrawInitial(model.DiseaseOf(unit)!, start, ref chance)
            : Course.Draw(model.DiseaseOf(unit)!, day + 1, ref chance);
    }
}
