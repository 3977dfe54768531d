using System.Runtime.InteropServices;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Disease;

/// <param name="Day">That of the exposure, or 0 for a farm that is infected at the start.</param>
internal readonly record struct GivenInfection(int Unit, int Day, Infection Infection);

/// <summary>
/// The infections that an iteration is given before it starts: its random index cases, or the past of a forecast. They
/// are drawn when first needed, so that a world which is loaded need not draw them again.
/// </summary>
internal sealed class GivenInfections(LivestockModel model, Dice dice)
{
    private List<GivenInfection>? drawn;

    /// <summary>In order of day.</summary>
    public List<GivenInfection> All => drawn ??= model.Pasts?.Draw(dice) ?? DrawIndexCases();

    public int LastDay => All.Count == 0 ? 0 : All[^1].Day;

    public ReadOnlySpan<GivenInfection> On(int day)
    {
        var first = All.FindIndex(given => given.Day == day);
        return first < 0 ? [] : CollectionsMarshal.AsSpan(All)[first..(All.FindLastIndex(each => each.Day == day) + 1)];
    }

    /// <summary>The farms that are infected when the known days end, and are neither detected nor culled.</summary>
    public IEnumerable<int> ListUnseen()
    {
        var history = model.Scenario.History;
        return All.Where(given => given.Infection.Course.Immune > history.Until + 1 && !history.IsListed(given.Unit))
            .Select(given => given.Unit);
    }

    public void SaveOrLoad(StateArchive state) => state.Keep(state.IsLoading ? drawn = [] : All);

    private List<GivenInfection> DrawIndexCases() => model.Scenario.IndexCases is not { } rule
        ? []
        : rule.Choose(dice).ConvertAll(unit =>
        {
            var chance = dice.For(Purpose.InitialState, day: 0, unit);
            var course = Course.DrawInitial(model.DiseaseOf(unit)!, new() { State = rule.State }, ref chance);
            return new GivenInfection(unit, Day: 0, new Infection(course, Infection.NoSource, Route.Index));
        });
}
