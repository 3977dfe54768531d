using Holdfast.Livestock.Control.Detection;
using Holdfast.Livestock.Control.Tracing;
using Holdfast.Livestock.Parameters;
using Holdfast.Livestock.Spread;

namespace Holdfast.Livestock.Outputs;

/// <summary>Writes the sentences from which <c>holdfast explain</c> tells a farm's story. It keeps no state.</summary>
internal sealed class Storyteller(LivestockModel model, Outbreak outbreak)
{
    private static readonly string[] Ways =
        ["by direct contact", "by indirect contact", "through the air", "by local spread", "by a recorded movement"];

    private static readonly string[] Traces = ["direct forward", "indirect forward", "direct back", "indirect back"];

    /// <summary>Null unless the stories are wanted.</summary>
    private WorldStep? step;

    public void Open(WorldStep today) => step = today.Wants(model.Stories) ? today : null;

    /// <summary>For an infection of yesterday.</summary>
    public void TellInfection(int unit, in Infection infection)
    {
        var (course, source, route) = infection;
        if (step is null || !course.TakesHold)
        {
            return;
        }

        var day = step.Number - 1;
        var stages = $"Left alone, it sheds from {Day(course.Subclinical)}, shows signs from {Day(course.Clinical)} "
            + $"and recovers on {Day(course.Immune)}.";
        if (source == Infection.NoSource)
        {
            Write(day, unit, $"It is an index case. {stages}");
            return;
        }

        Write(day, unit, $"{Name(source)} infects it {Ways[(int)route]}, from {Between(source, unit)} away. {stages}");
        Write(day, source, $"It infects {Name(unit)} {Ways[(int)route]}.");
    }

    public void TellDetection(Finding finding)
    {
        if (step is not null)
        {
            var means = outbreak.IsKnown(step.Number) ? "as the history says"
                : finding.Means == Means.Signs ? "by its clinical signs"
                : "by a positive test";
            Tell(finding.Unit, $"It is detected {means}, and is quarantined.");
        }
    }

    /// <param name="resultDay">Null if the trace fails.</param>
    public void TellTrace(int from, TraceResult trace, int contactDay, int? resultDay)
    {
        if (step is not null)
        {
            var outcome = resultDay is { } day ? $"will find it on {Day(day)}" : "fails to find it";
            var subject = $"The {Traces[(int)trace.Kind]} trace from {Name(from)}";
            Tell(trace.Unit, $"{subject}, of their contact on day {contactDay}, {outcome}.");
        }
    }

    public void TellExam(int unit) => Tell(unit, "It is examined, because a trace has found it.");

    public void TellDestructionRequest(int unit, DestructionReason reason, int? centre, bool isNew)
    {
        if (step is not null)
        {
            var cause = reason switch
            {
                DestructionReason.Detection => "it was detected",
                DestructionReason.Vaccination => "it was vaccinated",
                DestructionReason.Ring when centre is { } detected => $"it lies {InRing(detected, unit)}",
                DestructionReason.Ring => "the history says that it was culled",
                _ => $"the {Traces[reason - DestructionReason.DirectForward]} trace has found it",
            };
            Tell(unit, $"It {(isNew ? "joins" : "moves up")} the queue for destruction, because {cause}.");
        }
    }

    public void TellDestruction(int unit, int daysWaited) => TellWait(unit, "destroyed", daysWaited);

    public void TellVaccinationRequest(int unit, int centre)
    {
        if (step is not null)
        {
            Tell(unit, $"Its vaccination is requested, because it lies {InRing(centre, unit)}.");
        }
    }

    public void TellVaccination(int unit, int daysWaited)
    {
        TellWait(unit, "vaccinated", daysWaited);
        if (step is not null && outbreak.TypeOf(unit).Vaccine?.Takes(outbreak.Dice, step.Number, unit) == false)
        {
            Tell(unit, "The vaccine fails to protect it.");
        }
    }

    private void TellWait(int unit, string deed, int days)
    {
        if (step is not null)
        {
            Tell(unit, $"It is {deed}, after waiting {days} {(days == 1 ? "day" : "days")}.");
        }
    }

    private string Name(int unit) => $"{model.Units[unit].Id} ({outbreak.TypeOf(unit).Name})";

    private string Day(int day) => model.Scenario.NameDay(Math.Max(1, day));

    private string InRing(int centre, int unit) => $"in the ring around {Name(centre)}, {Between(centre, unit)} away";

    private string Between(int one, int other) =>
        FormattableString.Invariant($"{(model.Landscape.Places[one] - model.Landscape.Places[other]).Length:0.0} km");

    private void Tell(int unit, string text)
    {
        if (step is not null)
        {
            Write(step.Number, unit, text);
        }
    }

    private void Write(int day, int unit, string text) =>
        step!.Row(model.Stories).Integer(day).Text(model.Units[unit].Id).Text(text);
}
