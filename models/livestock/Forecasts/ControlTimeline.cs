using Holdfast.Livestock.Control;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Forecasts;

/// <summary>
/// What the known detections and culls imply for each farm on each known day: its zone, quarantine and vaccination. It
/// comes from running the model's own control measures on them, with no disease and so with no traces.
/// </summary>
internal sealed class ControlTimeline
{
    /// <summary>Later than any day, and safe to add to.</summary>
    public const int Never = int.MaxValue / 2;

    private readonly LivestockModel model;
    private readonly FarmEvents?[] events;
    private readonly Policy[] policies;
    private readonly int background;

    public ControlTimeline(LivestockModel model)
    {
        this.model = model;
        Until = model.Scenario.History.Until;
        background = model.Parameters.Zones.Count;
        events = new FarmEvents[model.EntityCount];
        policies = [.. Enumerable.Range(0, Until + 1).Select(model.PolicyOn)];
        foreach (var known in model.Scenario.History.Cases)
        {
            Edit(known.Unit).Detected = known.Detected == 0 ? Never : known.Detected;
            Edit(known.Unit).Culled = known.Culled == 0 ? Never : known.Culled;
            FirstDetection = Math.Min(FirstDetection, DetectionOf(known.Unit));
        }

        foreach (var unit in model.NotSusceptibleAtStart.Where(unit => DetectionOf(unit) == Never))
        {
            Protect(unit, from: 1, efficacy: 1);
        }

        Replay();
    }

    public int Until { get; }

    public int FirstDetection { get; } = Never;

    /// <summary>The last day on which more farms could have been destroyed than were, or 0.</summary>
    public int LastDayWithRoom { get; private set; }

    public Policy PolicyOn(int day) => policies[day];

    /// <summary>As farms see it in the morning.</summary>
    public int DaysSinceDetection(int day) => day > FirstDetection ? day - FirstDetection : 0;

    /// <summary>Whether nothing has been done to it, so that it is like any other such farm of its type.</summary>
    public bool IsUntouched(int unit) => events[unit] is null;

    public int DetectionOf(int unit) => events[unit]?.Detected ?? Never;

    public int CullOf(int unit) => events[unit]?.Culled ?? Never;

    public bool IsQuarantined(int unit, int day) => day > (events[unit]?.Quarantined ?? Never);

    public int LevelOf(int unit, int day) => events[unit]?.Levels?[day] ?? background;

    public ZoneEffect? EffectAt(int level, int type, int day) =>
        level == background ? null : policies[day].Parameters.Zones[level].Effects[type];

    /// <summary>The rule of <c>ZoneMap</c>, but with all the areas of a zone taken for one.</summary>
    public bool AllowsMovement(int source, int recipient, int day)
    {
        var from = LevelOf(source, day);
        var to = LevelOf(recipient, day);
        return to == from || (to == from - 1 && from != background);
    }

    /// <summary>The chance that an adequate exposure on the day could start the disease there.</summary>
    public double Susceptibility(int unit, int day) => events[unit] switch
    {
        null => 1,
        var farm when day >= farm.Culled => 0,
        var farm => day >= farm.Protected ? 1 - farm.Efficacy : 1,
    };

    private FarmEvents Edit(int unit) => events[unit] ??= new FarmEvents();

    private void Protect(int unit, int from, double efficacy)
    {
        if (Edit(unit) is { Protected: Never } farm)
        {
            farm.Protected = from;
            farm.Efficacy = efficacy;
        }
    }

    private void Replay()
    {
        var outbreak = new Outbreak(model, new Iteration(1, RandomKey.Of(0, 0)));
        var authorities = new Authorities(outbreak, new ContactLog(model));
        for (var day = 1; day <= Until; day++)
        {
            outbreak.Status.StartDay();
            var capacity = authorities.DestructionCapacityOn(day);
            authorities.Work(day);
            LastDayWithRoom = outbreak.Status.DestroyedToday.Count < capacity ? day : LastDayWithRoom;
            foreach (var unit in outbreak.Status.VaccinatedToday)
            {
                if (outbreak.TypeOf(unit).Vaccine is { } vaccine)
                {
                    Protect(unit, day + 1 + vaccine.DaysToImmunity, vaccine.Efficacy);
                }
            }

            authorities.Respond([], day);
            RecordEvening(outbreak, day);
            authorities.Adopt(model.PolicyOn(day + 1), day);
        }
    }

    private void RecordEvening(Outbreak outbreak, int day)
    {
        for (var unit = 0; unit < events.Length; unit++)
        {
            if (outbreak.Status.IsQuarantined(unit))
            {
                Edit(unit).Quarantined = Math.Min(Edit(unit).Quarantined, day);
            }

            if (day < Until && outbreak.Zones.LevelOf(unit) is var level && level != background)
            {
                var levels = Edit(unit).Levels ??= [.. Enumerable.Repeat((byte)background, Until + 1)];
                levels[day + 1] = (byte)level;
            }
        }
    }

    private sealed class FarmEvents
    {
        public int Detected { get; set; } = Never;

        public int Culled { get; set; } = Never;

        public int Quarantined { get; set; } = Never;

        /// <summary>The first day of immunity, which is taken to last for the rest of the known days.</summary>
        public int Protected { get; set; } = Never;

        public double Efficacy { get; set; }

        /// <summary>By day. Null if it is never in a zone.</summary>
        public byte[]? Levels { get; set; }
    }
}
