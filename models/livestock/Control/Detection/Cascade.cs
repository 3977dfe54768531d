using Holdfast.Livestock.Control.Destruction;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Outputs;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control.Detection;

/// <summary>
/// Follows a day's detections to their end, breadth first: they start traces, whose results lead to exams and tests,
/// which make more detections. With no delays the chain can be any length, so it runs in the world, with no messages.
/// </summary>
internal sealed class Cascade(Outbreak outbreak, ContactLog log, DestructionQueue destruction)
{
    private readonly Tracer tracer = new(outbreak, log);
    private readonly Veterinarian veterinarian = new(outbreak);
    private readonly List<Finding> findings = [];
    private readonly List<Finding> todaysFindings = [];
    private List<TraceResult> arriving = [];
    private List<TraceResult> arrivingNext = [];
    private Chance chance;

    /// <summary>Each once, in order of index.</summary>
    public List<int> DetectedToday { get; } = [];

    public bool IsAnyResultAwaited => tracer.IsAnyAwaited || veterinarian.IsAnyAwaited;

    public void Run(ReadOnlySpan<Envelope<SignsReported>> reports, int day)
    {
        chance = outbreak.Dice.For(Purpose.Cascade, day);
        todaysFindings.Clear();
        foreach (var report in reports)
        {
            findings.Add(new Finding(report.From, Means.Signs));
        }

        veterinarian.ReceiveResults(day, findings);
        tracer.ReceiveResults(day, arriving);
        if (outbreak.IsKnown(day))
        {
            findings.Clear();
            findings.AddRange(outbreak.History.DetectedOn(day).Select(unit => FindingOf(unit, day)));
        }

        while (findings.Count > 0 || arriving.Count > 0)
        {
            // The shuffles decide which end of a contact tries it first, and which result gives the reason for an exam.
            chance.Shuffle(findings);
            findings.ForEach(finding => Detect(finding, day));
            findings.Clear();

            chance.Shuffle(arriving);
            arriving.ForEach(result => Identify(result, day));
            arriving.Clear();
            (arriving, arrivingNext) = (arrivingNext, arriving);
            findings.RemoveRange(0, outbreak.IsKnown(day) ? findings.Count : 0);
        }

        CountDetections(day);
    }

    public void SaveOrLoad(StateArchive state)
    {
        tracer.SaveOrLoad(state);
        veterinarian.SaveOrLoad(state);
    }

    /// <summary>A history does not say how a farm was found. Without signs, it must have been by a test.</summary>
    private Finding FindingOf(int unit, int day) =>
        new(unit, outbreak.Cases.Files[unit].IsDetectableOn(day) ? Means.Signs : Means.Test);

    private void Detect(Finding finding, int day)
    {
        var unit = finding.Unit;
        todaysFindings.Add(finding);
        outbreak.Stories.TellDetection(finding);
        outbreak.Cases.RecordDetection(unit, day);
        outbreak.Status.Mark(unit, UnitFlags.Detected | UnitFlags.Quarantined);
        if (outbreak.TypeOf(unit).FocusOnDetection)
        {
            outbreak.Zones.AddFocus(unit);
        }

        destruction.RequestAround(unit, day);
        tracer.Trace(unit, day, arrivingNext, ref chance);
    }

    private void Identify(TraceResult result, int day)
    {
        tracer.Report(result, hasSucceeded: true);
        outbreak.Status.Mark(result.Unit, UnitFlags.Quarantined);
        if (outbreak.TypeOf(result.Unit).Tracing.WhenIdentified[(int)result.Kind].Destroy)
        {
            destruction.Request(result.Unit, DestructionReason.DirectForward + (int)result.Kind, day);
        }

        veterinarian.Visit(result, day, findings, ref chance);
    }

    /// <summary>A unit counts once a day, by either means if it was detected by both.</summary>
    private void CountDetections(int day)
    {
        var variables = outbreak.Variables;
        var ledger = outbreak.Ledger;
        DetectedToday.Clear();
        todaysFindings.Sort((a, b) => a.Unit == b.Unit ? a.Means - b.Means : a.Unit - b.Unit);
        var next = 0;
        while (next < todaysFindings.Count)
        {
            var (unit, means) = todaysFindings[next];
            while (next < todaysFindings.Count && todaysFindings[next].Unit == unit)
            {
                next++;
            }

            var isByBoth = todaysFindings[next - 1].Means != means;
            means = isByBoth && chance.Happens(0.5) ? Means.Test : means;
            DetectedToday.Add(unit);
            outbreak.Count(variables.Detections, (int)means, unit);
            outbreak.Diary.Note(Deed.Detection, Variables.Means[(int)means], unit);
            variables.FirstDetection.Mark(ledger, (int)means, outbreak.Landscape.Types[unit], day);
            variables.LastDetection.Mark(ledger, (int)means, outbreak.Landscape.Types[unit], day);
            ledger[variables.DetectionOccurred] = 1;
        }
    }
}
