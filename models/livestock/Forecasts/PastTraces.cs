using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Disease;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// Draws the traces of the known days. One to a farm that is not in the history cannot have had it detected or culled
/// yet, so it has failed, has missed the disease, or is still under way.
/// </summary>
internal sealed class PastTraces(LivestockModel model, ControlTimeline timeline)
{
    private const int MostTries = 50;

    /// <param name="course">That of the farm which is traced.</param>
    /// <returns>The days until the result comes, or null if the trace fails.</returns>
    public int? DrawDelay(TraceResult trace, TracingRules rules, int day, in Course course, ref Chance chance)
    {
        // The contact of an infected farm is a given. Any other was only drawn, and more likely never took place.
        var tries = course.TakesHold ? MostTries : 1;
        for (; tries > 0; tries--)
        {
            var delay = rules.DrawDelay(trace.Kind, ref chance);
            if (delay is null || !WouldBeListed(trace, day + delay.Value, course, ref chance))
            {
                return delay;
            }
        }

        return null;
    }

    private bool WouldBeListed(TraceResult trace, int visit, in Course course, ref Chance chance)
    {
        if (visit > timeline.Until || model.Scenario.History.IsListed(trace.Unit))
        {
            return false;
        }

        var type = timeline.PolicyOn(visit).Types[model.Landscape.Types[trace.Unit]];
        var response = type.Tracing.WhenIdentified[(int)trace.Kind];
        var isCulled = response.Destroy && visit < timeline.LastDayWithRoom;
        var state = course.StateOn(visit);
        if (isCulled || state == UnitState.Susceptible || response.ExamMultiplier is null || type.Detection is null)
        {
            return isCulled;
        }

        var bySigns = state == UnitState.Clinical ? type.Detection.Signs.At(visit - course.Clinical) : 0;
        return chance.Happens(bySigns * response.ExamMultiplier.Value)
            || (response.TestIfNoSigns
                && chance.Happens(type.Test!.Sensitivity)
                && visit + chance.Days(type.Test.Delay) <= timeline.Until);
    }
}
