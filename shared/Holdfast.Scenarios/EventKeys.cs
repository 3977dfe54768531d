using Holdfast.Engine;

namespace Holdfast.Scenarios;

/// <summary>The scenario's <c>until</c>, <c>warm-up</c>, <c>sync</c> and <c>limits</c>.</summary>
internal sealed class EventKeys
{
    private const int MostHistoryMegabytes = 8192;
    private const double LatestTime = 1e100;

    private readonly SettingReader until;

    /// <summary>Those that the scenario gives, and that mean nothing to a stepped model.</summary>
    private readonly List<SettingReader> given;

    public EventKeys(MapReader keys)
    {
        until = keys["until"];
        var warmUp = keys["warm-up"];
        var sync = keys["sync"];
        var limits = keys["limits"];
        var settings = new EventSettings
        {
            Until = until.Number(fallback: double.PositiveInfinity, min: 0, max: LatestTime),
            WarmUp = warmUp.Number(fallback: 0, min: 0, max: LatestTime),
        };
        if (settings.Until <= settings.WarmUp)
        {
            until.Error(
                $"until is {settings.Until}, which leaves no time to measure.",
                $"Give more than {settings.WarmUp}.");
        }

        settings = sync.Map(each => ReadSync(each, settings));
        Settings = limits.Map(each => ReadLimits(each, settings));
        given = [.. ((SettingReader[])[until, warmUp, limits]).Where(key => key.IsGiven)];
        given.AddRange(Settings.IsOptimistic || Settings.Approximate is not null ? [sync] : []);
    }

    public EventSettings Settings { get; }

    public void ReportMisfits(Model model)
    {
        if (model is EntityModel { IsEndless: true } && !until.IsGiven)
        {
            until.Warn("This model never runs out of events, so it will run until it is stopped.", "Set 'until'.");
        }

        foreach (var key in model is EntityModel ? [] : given)
        {
            var cause = key == until
                ? "A stepped model sets its own length."
                : $"This '{key.Name}' is for entity models.";
            key.Error(cause, $"Remove '{key.Name}'.");
        }
    }

    private static EventSettings ReadSync(MapReader keys, EventSettings settings)
    {
        var mode = keys["mode"].Choice(["conservative", "optimistic", "approximate"], fallback: 0);
        return settings with
        {
            IsOptimistic = mode == 1,
            Approximate = ReadWindow(keys["window"], keys["width"], isApproximate: mode == 2),
            HistoryBytes = (long)((1 << 20) * keys["memory-mb"]
                .Number(fallback: settings.HistoryBytes >> 20, min: 0.001, max: MostHistoryMegabytes)),
        };
    }

    private static ApproximateWindow? ReadWindow(SettingReader window, SettingReader width, bool isApproximate)
    {
        var kind = (WindowKind)window.Choice(["dynamic", "fixed", "local"], fallback: width.IsGiven ? 1 : 0);
        double? given = width.IsGiven ? width.Number(min: 1 / LatestTime, max: LatestTime) : null;
        if (!isApproximate && (window.IsGiven || width.IsGiven))
        {
            (window.IsGiven ? window : width).Warn("An exact mode has no window.", "Set sync.mode to approximate.");
        }
        else if (width.IsGiven && kind != WindowKind.Fixed)
        {
            width.Error("Only a fixed window takes a width.", "Remove 'width', or set sync.window to fixed.");
        }

        return isApproximate ? new ApproximateWindow(kind, given) : null;
    }

    private static EventSettings ReadLimits(MapReader keys, EventSettings settings) => settings with
    {
        MostMicrosteps =
            keys["microsteps"].Integer(
                fallback: settings.MostMicrosteps,
                min: 1,
                max: EventSettings.HighestMicrostepLimit),
        MostPending = keys["pending-events"] is { IsGiven: true } most ? most.LongInteger(min: 1, max: 1L << 40) : null,
    };
}
