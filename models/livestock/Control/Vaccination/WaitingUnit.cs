using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>
/// A unit from its first vaccination request until it has none left, and where it lies among the rings.
/// </summary>
internal sealed class WaitingUnit(int unit)
{
    /// <summary>Most are never read again, so what is asked of every request is kept beside it.</summary>
    private int[] requestDays = new int[10];
    private Position position =
        new(double.NegativeInfinity, double.PositiveInfinity, IsSuppressive: false, IsInHole: false);
    private double homeDistance = double.PositiveInfinity;

    public int Unit => unit;

    public int Requests { get; private set; }

    public int OldestDay { get; private set; }

    public int NewestDay { get; private set; }

    /// <summary>The ring with the nearest centre. Null once the unit has stopped waiting.</summary>
    public Ring? Home { get; private set; }

    public bool IsSuppressive => position.IsSuppressive;

    public bool IsInHole => position.IsInHole;

    /// <summary>How far it is inside the outer edge.</summary>
    public double Depth => IsInHole ? double.PositiveInfinity : position.Depth;

    /// <summary>How far it is outside the inner edge.</summary>
    public double Offset => IsInHole ? double.PositiveInfinity : position.Offset;

    /// <summary>The last day on which the work picked it.</summary>
    public int TakenDay { get; set; }

    public void AddRequest(int day)
    {
        if (Requests == requestDays.Length)
        {
            Array.Resize(ref requestDays, 3 * Requests);
        }

        OldestDay = Requests == 0 ? day : OldestDay;
        NewestDay = day;
        requestDays[Requests++] = day;
    }

    public void RemoveOldest(int count)
    {
        requestDays.AsSpan(count..Requests).CopyTo(requestDays);
        Requests = Requests - count;
        OldestDay = requestDays[0];
    }

    /// <summary>From now on only circles place it, so it must be compared with them all again.</summary>
    public void BecomeSuppressive() =>
        position = new(double.NegativeInfinity, double.PositiveInfinity, IsSuppressive: true, IsInHole: false);

    /// <summary>The result does not depend on the order of the rings, or on meeting one twice.</summary>
    public void CompareWith(Ring ring, double distance)
    {
        var shape = ring.Shape;
        if (distance > shape.Reach + Point.Tolerance)
        {
            return;
        }

        if (distance < homeDistance || (distance == homeDistance && ring.Number < Home!.Number))
        {
            MoveTo(ring);
            homeDistance = distance;
        }

        var (inner, outer) = IsSuppressive ? (0, shape.Circle) : (shape.Inner, shape.Outer);
        if (distance <= outer + Point.Tolerance)
        {
            position.IsInHole |= distance < inner - Point.Tolerance;
            position.Depth = double.MaxNative(position.Depth, outer - distance);
            position.Offset = double.MinNative(position.Offset, distance - inner);
        }
    }

    public void MoveTo(Ring? ring)
    {
        Home?.Release();
        Home = ring;
        Home?.HomeCount += 1;
        Home?.Members.Add(this);
    }

    public void SaveOrLoad(StateArchive state, LiveRings rings)
    {
        var homeCentre = Home?.Centre ?? 0;
        state.Keep(ref homeCentre);
        state.Keep(ref homeDistance);
        state.Keep(ref position);
        List<int> days = [.. requestDays.AsSpan(0, Requests)];
        state.Keep(days);
        if (state.IsLoading)
        {
            days.ForEach(AddRequest);
            MoveTo(rings.Around(homeCentre));
        }
    }

    private record struct Position(double Depth, double Offset, bool IsSuppressive, bool IsInHole);
}
