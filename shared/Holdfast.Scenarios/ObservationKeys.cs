using Holdfast.Engine;

namespace Holdfast.Scenarios;

/// <summary>The scenario's <c>over-time</c> and <c>trace</c>, which show more of a run and never change it.</summary>
internal sealed class ObservationKeys(MapReader keys)
{
    private const int UsualIntervals = 200;
    private const int MostIntervals = 10_000;

    /// <summary>Beyond this, curves that nobody asked for would outweigh the outcomes many times over.</summary>
    private const int MostIterationsByDefault = 1000;

    private readonly SettingReader overTime = keys["over-time"];
    private readonly SettingReader trace = keys["trace"];
    private readonly bool hasPoints = keys["study"].IsGiven || keys["posterior"].IsGiven;

    /// <summary>Adds the tables that are wanted to the model.</summary>
    public EventSettings ApplyTo(Model model, EventSettings settings, int iterations)
    {
        if (model is not EntityModel entities || hasPoints)
        {
            var (cause, cure) = hasPoints
                ? ("cannot be given with a study or a posterior", "Run one point with it")
                : ("is for entity models", "Remove it");
            foreach (var key in ((SettingReader[])[overTime, trace]).Where(key => key.IsGiven))
            {
                key.Error($"'{key.Name}' {cause}.", $"{cure}.");
            }

            return settings;
        }

        var isUsual = settings is { WarmUp: > 0, Until: < double.PositiveInfinity }
            && iterations <= MostIterationsByDefault
            && entities.Statistics.Count > 0
            && entities.Tables.All(table => table.Name != overTime.Name || table == entities.OverTime);
        return settings with
        {
            Interval = overTime.IsGiven || isUsual
                ? overTime.Map(each => ReadOverTime(each, entities, settings.Until))
                : null,
            Trace = trace.IsGiven ? trace.Map(each => ReadTrace(each, entities)) : null,
        };
    }

    private double? ReadOverTime(MapReader each, EntityModel model, double until)
    {
        var isEnabled = each["enabled"].Flag(fallback: true);
        var every = each["every"];
        if (!isEnabled)
        {
            return null;
        }

        if (!double.IsFinite(until) || model.Statistics.Count == 0)
        {
            overTime.Error("Statistics over time need an end, and a model with statistics.", "Set 'until'.");
            return null;
        }

        model.OverTime ??= AddTable(overTime, model, model.ListCurves());
        model.OverTime?.HoldsCurves = true;
        return every.Number(fallback: until / UsualIntervals, min: until / MostIntervals, max: until);
    }

    private TraceSettings ReadTrace(MapReader each, EntityModel model)
    {
        model.Trace ??= AddTable(trace, model, TraceFilter.Columns);
        var from = each["from"].Number(fallback: 0, min: 0);
        return new TraceSettings(
            each["events"].Flag(fallback: true),
            each["entities"] is { IsGiven: true } chosen ? EntityChoice.Read(chosen, model) : null,
            from,
            each["to"].Number(fallback: double.PositiveInfinity, min: from));
    }

    /// <summary>A run that does not ask for such a table does not have it, and so pays nothing for it.</summary>
    private static Table? AddTable(SettingReader key, Model model, IReadOnlyList<Column> columns)
    {
        if (model.Tables.All(table => table.Name != key.Name))
        {
            return model.DeclareNotes(key.Name, columns);
        }

        key.Error($"The model has a table called '{key.Name}' already.", "Give that table another name.");
        return null;
    }
}
