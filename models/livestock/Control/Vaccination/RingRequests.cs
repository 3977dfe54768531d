using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Vaccination;

/// <summary>Requests vaccination around each of the day's detections, whether or not the programme is active.</summary>
internal sealed class RingRequests(Outbreak outbreak, RingShape[] shapes, LiveRings rings, VaccinationQueue queue)
{
    private readonly Landscape landscape = outbreak.Landscape;
    private readonly int[] targets =
        [.. outbreak.Parameters.Vaccination!.Rings.SelectMany(rule => rule.Targets).Distinct().Order()];
    private readonly Neighbours neighbours = new();

    /// <summary>The best request that each unit has had today. It is all cleared again before the day ends.</summary>
    private readonly RequestKind[] requestToday = new RequestKind[outbreak.Landscape.Count];
    private readonly List<int> requested = [];

    public void Make(List<int> detected, int day)
    {
        foreach (var unit in detected.Where(unit => !outbreak.TypeOf(unit).VaccinateDetected))
        {
            queue.Cancel(unit);
        }

        foreach (var centre in detected)
        {
            var shape = shapes[landscape.Types[centre]];
            if (shape.Reach >= 0)
            {
                MakeAround(centre, shape, day);
            }
        }

        requested.ForEach(unit => requestToday[unit] = RequestKind.None);
        requested.Clear();
    }

    private void MakeAround(int centre, RingShape shape, int day)
    {
        var inReach = landscape.Within(landscape.Places[centre], shape.Reach, targets, neighbours);
        var isLive = rings.Around(centre) is not null;
        foreach (var neighbour in inReach)
        {
            var unit = neighbour.Unit;
            var kind = shape.RequestFor(landscape.Types[unit], neighbour.Distance);
            if (kind <= requestToday[unit] || IsExempt(unit))
            {
                continue;
            }

            if (!isLive)
            {
                BringToLife(centre, inReach);
                isLive = true;
            }

            requestToday[unit] = kind;
            requested.Add(unit);
            queue.Request(unit, kind, day);
            outbreak.Stories.TellVaccinationRequest(unit, centre);
        }
    }

    private bool IsExempt(int unit) => outbreak.Status.HasAny(
        unit,
        outbreak.TypeOf(unit).VaccinateDetected ? UnitFlags.Destroyed : UnitFlags.Destroyed | UnitFlags.Detected);

    private void BringToLife(int centre, ReadOnlySpan<Neighbour> inReach)
    {
        var ring = rings.Add(centre);
        foreach (var neighbour in inReach)
        {
            queue[neighbour.Unit]?.CompareWith(ring, neighbour.Distance);
        }
    }
}
