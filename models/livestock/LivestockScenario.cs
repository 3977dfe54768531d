using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock;

/// <summary>All that was read of a scenario and of the files that it names.</summary>
internal sealed record LivestockScenario(LivestockParameters Parameters, Population Population)
{
    /// <summary>The date of day 1, if it has one.</summary>
    public DateOnly? StartDate { get; init; }

    /// <summary>Null if the population says which farms start infected.</summary>
    public IndexCaseRule? IndexCases { get; init; }

    public MovementSchedule? Movements { get; init; }

    public KnownHistory History { get; init; } = KnownHistory.None;

    /// <summary>In order of their first days.</summary>
    public IReadOnlyList<PolicyChange> Changes { get; init; } = [];

    /// <summary>The draws that all iterations share, and the last day on which they do.</summary>
    public (RandomKey Key, int LastDay)? SharedPast { get; init; }

    public bool IsForecast => History.Until > 0;

    /// <summary>The units, with none infected if each iteration is given its own first infections.</summary>
    public Unit[] ListStartingUnits() => (IndexCases is not null || IsForecast) && Population.HasInfected
        ? Array.ConvertAll(Population.Units, unit => unit.IsInfected ? unit with { State = default } : unit)
        : Population.Units;

    /// <summary>As in "day 22 (2027-03-22)".</summary>
    public string NameDay(int day) =>
        StartDate is { } start && start.DayNumber + (long)day - 1 <= DateOnly.MaxValue.DayNumber
            ? FormattableString.Invariant($"day {day} ({start.AddDays(day - 1):yyyy-MM-dd})")
            : $"day {day}";
}

/// <param name="Parameters">All of them, as they are from that day.</param>
internal sealed record PolicyChange(int FromDay, LivestockParameters Parameters);
