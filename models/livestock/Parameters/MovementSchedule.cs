namespace Holdfast.Livestock.Parameters;

internal readonly record struct Movement(int Day, int Recipient, int Animals) : IComparable<Movement>
{
    /// <summary>By every field, so that the order of a file's rows cannot change a result.</summary>
    public int CompareTo(Movement other) =>
        Day != other.Day ? Day.CompareTo(other.Day)
        : Recipient != other.Recipient ? Recipient.CompareTo(other.Recipient)
        : Animals.CompareTo(other.Animals);
}

/// <summary>The recorded movements from day 1 on, by the farm that they leave and then by day.</summary>
internal sealed class MovementSchedule
{
    private readonly Movement[] movements;

    /// <summary>Where each unit's movements start, and then their number.</summary>
    private readonly int[] starts;

    /// <param name="all">It is gone through twice.</param>
    public MovementSchedule(int units, IEnumerable<(int Source, Movement Movement)> all)
    {
        starts = new int[units + 1];
        foreach (var (source, movement) in all)
        {
            starts[source]++;
            FirstDay = Math.Min(FirstDay, movement.Day);
            LastDay = Math.Max(LastDay, movement.Day);
        }

        for (var unit = 1; unit <= units; unit++)
        {
            starts[unit] += starts[unit - 1];
        }

        // Each unit's stretch is filled from its end, which leaves the index at its start.
        movements = new Movement[starts[units]];
        foreach (var (source, movement) in all)
        {
            movements[--starts[source]] = movement;
        }

        for (var unit = 0; unit < units; unit++)
        {
            movements.AsSpan(starts[unit]..starts[unit + 1]).Sort();
        }
    }

    public int Count => movements.Length;

    public int FirstDay { get; } = int.MaxValue;

    public int LastDay { get; }

    /// <summary>Whether the file says how many animals each one carries.</summary>
    public bool HasAnimals { get; init; }

    public ReadOnlySpan<Movement> From(int unit, int firstDay, int lastDay)
    {
        var own = movements.AsSpan(starts[unit]..starts[unit + 1]);

        // No movement has this recipient, so each search ends at the first of a day.
        var first = ~own.BinarySearch(new Movement(firstDay, Recipient: -1, Animals: 0));
        return own[first..~own.BinarySearch(new Movement(lastDay + 1, Recipient: -1, Animals: 0))];
    }
}
