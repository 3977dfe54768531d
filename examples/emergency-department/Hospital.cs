using Holdfast.Sdk;
using Holdfast.Sdk.Processes;

namespace EmergencyDepartment;

/// <summary>Patients go through triage, wait for a bed, and are treated. Time is in minutes.</summary>
public sealed class Hospital : EntityModel
{
    public Hospital(MapReader keys)
    {
        var nurses = keys["nurses"].Means("The number of triage nurses.").Integer(fallback: 2, min: 1);
        var beds = keys["beds"].Means("The number of beds.").Integer(fallback: 14, min: 1);
        var stay = DeclareHistogram("stay");
        var left = DeclareHistogram("left-share");
        var bedUse = DeclareResource("beds");
        var doctorUse = DeclareResource("doctors");
        AddProcessEntities(1, _ => new Department(
            nurses: new Resource(nurses),
            beds: new Resource(beds, bedUse),
            doctors: new Resource(new Timetable(interval: 480, [3, 5, 4]), doctorUse, Preemption.Resume),
            stay,
            left));
        IsEndless = true;
    }
}

internal sealed class Department(Resource nurses, Resource beds, Resource doctors, Observations stay, Observations left)
    : ProcessEntity
{
    private static readonly Timetable Arrivals =
        new(interval: 60, [4, 3, 3, 2, 2, 3, 4, 6, 8, 10, 11, 11, 10, 10, 9, 9, 9, 10, 10, 9, 8, 7, 6, 5]);
    private static readonly Triangular Triage = new(min: 3, mode: 5, max: 10);
    private static readonly Gamma Boarding = new(shape: 2, scale: 60);

    // These go by acuity, from the most urgent.
    private static readonly Lognormal[] Treatment =
        [Lognormal.FromMoments(60, 30), Lognormal.FromMoments(35, 20), Lognormal.FromMoments(20, 10)];
    private static readonly Weibull?[] Patience = [null, new(shape: 2, scale: 300), new(shape: 2, scale: 120)];
    private static readonly double[] AdmittedShare = [0.8, 0.35, 0.05];

    protected override async Process Run()
    {
        while (true)
        {
            await Delay(Arrivals.NextGap(Now, ref Random));
            Start(Patient(acuity: Random.NextUniform() switch { < 0.1 => 0, < 0.5 => 1, _ => 2 }));
        }
    }

    private async Process Patient(int acuity)
    {
        var arrived = Now;
        using (await nurses.Take())
        {
            await Delay(Triage.Sample(ref Random));
        }

        using var bed = await beds.Take(acuity, Patience[acuity]?.Sample(ref Random) ?? double.PositiveInfinity);
        Context.Observe(left, bed.GaveUp ? 1 : 0);
        if (bed.GaveUp)
        {
            return;
        }

        using (await doctors.Take(acuity, preempts: acuity == 0))
        {
            await Delay(Treatment[acuity].Sample(ref Random));
        }

        await Delay(Random.NextUniform() < AdmittedShare[acuity] ? Boarding.Sample(ref Random) : 0);
        Context.Observe(stay, Now - arrived);
    }
}
