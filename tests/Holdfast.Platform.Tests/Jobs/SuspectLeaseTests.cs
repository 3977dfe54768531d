using Holdfast.Coordinator.Jobs;

namespace Holdfast.Platform.Tests.Jobs;

public sealed class SuspectLeaseTests
{
    private const string Worker = "worker-1";

    private readonly JobState run = new() { Plan = new RunPlan("hotspot", 1, 1, 6, 1, 1, default) };

    public SuspectLeaseTests()
    {
        var lease = run.Leases.Add(1, copies: 1);
        lease.Deaths = OpenLease.DeathsBeforeIsolation;
        new LeaseDealer(run, end: 6, default).Grant(lease, lease.Copies[0], Worker);
        Review("first process");
    }

    [Fact]
    public void A_job_is_blamed_for_the_death_of_the_process_that_ran_it_alone()
    {
        Isolate("first process");
        Review("second process");

        Assert.Equal(RunChange.Suspend, run.Asked);
    }

    [Fact]
    public void A_job_is_not_blamed_for_a_death_that_came_before_it_was_isolated()
    {
        Isolate("second process");
        Review("second process");

        Assert.Null(run.Asked);
        Assert.False(run.Leases.Open[0].IsHeld);
    }

    private void Isolate(string key) => new LeaseReports(run, default)
        .Record([new LeaseReported(Guid.Empty, Worker, new(0, 1), Grant: 1, LeaseStage.Isolated) { Key = key }]);

    private void Review(string key) => new LostWorkers(run).Record(new(Guid.Empty, [Worker], [], IsAdmitted: true)
    {
        Sites = new Dictionary<string, WorkerSite> { [Worker] = new("host", Key: key) },
    });
}
