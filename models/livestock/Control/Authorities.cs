using Holdfast.Livestock.Collections;
using Holdfast.Livestock.Control.Destruction;
using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Control.Vaccination;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Control;

/// <summary>The control measures of one iteration, in the order in which they act each day.</summary>
internal sealed class Authorities(Outbreak outbreak, ContactLog log)
{
    private readonly Calendar<int> vaccinatedToDestroy = new();
    private Programmes programmes = new(outbreak, log);

    public bool HasWorkToCome => programmes.Cascade.IsAnyResultAwaited
        || programmes.Destruction.HasWorkToCome
        || programmes.Vaccination is { HasWorkToCome: true }
        || !vaccinatedToDestroy.IsEmpty;

    public int DestructionCapacityOn(int day) => programmes.Destruction.CapacityOn(day);

    /// <summary>The morning's destruction and vaccination.</summary>
    public void Work(int day)
    {
        programmes.Destruction.Work(day);
        programmes.Vaccination?.Work(day);
        if (outbreak.Parameters.Vaccination?.DestroyAfterDays is { } delay)
        {
            outbreak.Status.VaccinatedToday.ForEach(unit => vaccinatedToDestroy.Add(day + delay, unit));
        }
    }

    /// <summary>The day's detections, and all that they lead to.</summary>
    public void Respond(ReadOnlySpan<Envelope<SignsReported>> reports, int day)
    {
        programmes.Cascade.Run(reports, day);
        outbreak.Zones.NewFoci.ForEach(outbreak.Diary.NoteFocus);
        outbreak.Zones.Grow();
        programmes.Vaccination?.Respond(programmes.Cascade.DetectedToday, day);
        foreach (var unit in vaccinatedToDestroy.Take(day))
        {
            programmes.Destruction.Request(unit, DestructionReason.Vaccination, day);
        }
    }

    /// <summary>
    /// Changes to tomorrow's policy. Its programmes take over the queues by loading them, as a fork's do.
    /// </summary>
    public void Adopt(Policy policy, int today)
    {
        if (policy == outbreak.Policy)
        {
            return;
        }

        var before = programmes;
        Replace(policy);
        StateArchive.Copy(before.SaveOrLoad, programmes.SaveOrLoad);
        if (before.Vaccination is null)
        {
            programmes.Vaccination?.CatchUp(today);
        }
    }

    /// <param name="policy">That of the next day.</param>
    public void SaveOrLoad(StateArchive state, Policy policy)
    {
        if (policy != outbreak.Policy)
        {
            Replace(policy);
        }

        programmes.SaveOrLoad(state);
    }

    public void SaveOrLoadVaccinatedToDestroy(StateArchive state) => vaccinatedToDestroy.SaveOrLoad(state);

    private void Replace(Policy policy)
    {
        outbreak.Adopt(policy);
        programmes = new Programmes(outbreak, log);
    }

    /// <summary>The parts that are built for one policy.</summary>
    private sealed class Programmes
    {
        public Programmes(Outbreak outbreak, ContactLog log)
        {
            Destruction = new DestructionQueue(outbreak);
            Vaccination = outbreak.Parameters.Vaccination is { } given ? new(outbreak, given, Destruction) : null;
            Cascade = new Cascade(outbreak, log, Destruction);
        }

        public DestructionQueue Destruction { get; }

        public VaccinationCampaign? Vaccination { get; }

        public Cascade Cascade { get; }

        public void SaveOrLoad(StateArchive state)
        {
            Destruction.SaveOrLoad(state);

            // A fork or a change may bring in a programme that the saved world did not have.
            var isSaved = Vaccination is not null;
            state.Keep(ref isSaved);
            if (isSaved)
            {
                const string Refusal = "A fork cannot take vaccination away. Set parameters.vaccination.capacity to 0.";
                (Vaccination ?? throw new InvalidOperationException(Refusal)).SaveOrLoad(state);
            }

            Cascade.SaveOrLoad(state);
        }
    }
}
