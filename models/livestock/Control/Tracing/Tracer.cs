using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Tracing;

/// <param name="Unit">The other end of the contact from the detected unit.</param>
internal readonly record struct TraceResult(int Unit, TraceKind Kind);

/// <summary>Tries a detected unit's recent contacts, and holds the results that take days to come.</summary>
internal sealed class Tracer(Outbreak outbreak, ContactLog log)
{
    private readonly Calendar<TraceResult> awaited = new();

    public bool IsAnyAwaited => !awaited.IsEmpty;

    public void ReceiveResults(int day, List<TraceResult> arriving) => arriving.AddRange(awaited.Take(day));

    /// <param name="arriving">Receives the successes that have no delay.</param>
    public void Trace(int unit, int day, List<TraceResult> arriving, ref Chance chance)
    {
        var rules = outbreak.TypeOf(unit).Tracing;
        for (var kind = TraceKind.DirectForward; kind <= TraceKind.IndirectBack; kind++)
        {
            if (!rules.Starts.Contains(kind))
            {
                continue;
            }

            outbreak.Diary.Note(Deed.TraceInitiated, Variables.Traced[(int)kind], unit);
            var isForward = kind <= TraceKind.IndirectForward;
            var number = log.LatestOf(unit, asSource: isForward);
            while (log.IsTraceable(number))
            {
                ref var contact = ref log[number];
                number = isForward ? contact.EarlierSent : contact.EarlierReceived;
                if (!contact.IsFound && contact.IsDirect == IsDirect(kind))
                {
                    var result = new TraceResult(isForward ? contact.Recipient : contact.Source, kind);
                    var resultDay = Try(result, rules, day, arriving, ref chance);
                    contact.IsFound = resultDay is not null;
                    outbreak.Stories.TellTrace(unit, result, contact.Day, resultDay);
                }
            }
        }
    }

    public void Report(TraceResult result, bool hasSucceeded)
    {
        var cause = (int)(IsDirect(result.Kind) ? ContactKind.Direct : ContactKind.Indirect);
        outbreak.Count(outbreak.Variables.TraceAttempts, cause, result.Unit);
        if (hasSucceeded)
        {
            outbreak.Count(outbreak.Variables.Traces, cause, result.Unit);
            outbreak.Diary.Note(Deed.TraceFound, Variables.Traced[(int)result.Kind], result.Unit);
        }

        // Even a failed trace makes a focus, as in ADSM.
        if (outbreak.TypeOf(result.Unit).Tracing.WhenIdentified[(int)result.Kind].Focus)
        {
            outbreak.Zones.AddFocus(result.Unit);
        }
    }

    public void SaveOrLoad(StateArchive state) => awaited.SaveOrLoad(state);

    private static bool IsDirect(TraceKind kind) => kind is TraceKind.DirectForward or TraceKind.DirectBack;

    /// <returns>The day on which the result comes, or null if the trace fails.</returns>
    private int? Try(TraceResult result, TracingRules rules, int day, List<TraceResult> arriving, ref Chance chance)
    {
        var drawn = outbreak.IsKnown(day)
            ? outbreak.Pasts!.Traces.DrawDelay(result, rules, day, outbreak.Cases.Files[result.Unit].Course, ref chance)
            : rules.DrawDelay(result.Kind, ref chance);
        if (drawn is not { } delay)
        {
            Report(result, hasSucceeded: false);
            return null;
        }

        if (delay > 0)
        {
            awaited.Add(day + delay, result);
        }
        else
        {
            arriving.Add(result);
        }

        return day + delay;
    }
}
