using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// From the coordinator to itself: a run's inbox holds a report that cannot wait for the next review.
/// </summary>
public sealed record ReportsWaiting(Guid Run);

/// <summary>
/// Gathers workers' reports, so that the saga is read and written once for all that have come meanwhile. The busier it
/// is, the more it takes at a time. Any that are lost here are repeated by their workers.
/// </summary>
public sealed class ReportInbox(ILeadership leadership, RunSweeper? sweeper = null) : IConsumer<LeaseReported>
{
    private readonly RunMemory<Waiting> runs = new(() => new Waiting(), sweeper);

    public Task Consume(ConsumeContext<LeaseReported> context)
    {
        var report = context.Message;
        return leadership.Token is not null && runs.Of(report.Run).Add(report)
            ? context.Publish(new ReportsWaiting(report.Run))
            : Task.CompletedTask;
    }

    public List<LeaseReported> Take(Guid run) => runs.Find(run)?.Take() ?? [];

    private sealed class Waiting
    {
        private readonly Lock gate = new();
        private readonly Dictionary<(string Worker, long Grant), LeaseReported> latest = [];
        private bool isAnnounced;

        /// <returns>Whether the saga has to be told. If that is lost, the next review takes the reports.</returns>
        public bool Add(LeaseReported report)
        {
            lock (gate)
            {
                if (!(latest.GetValueOrDefault((report.Worker, report.Grant))?.Stage > report.Stage))
                {
                    latest[(report.Worker, report.Grant)] = report;
                }

                var isNews = !isAnnounced && report.Stage != LeaseStage.Working;
                isAnnounced |= isNews;
                return isNews;
            }
        }

        public List<LeaseReported> Take()
        {
            lock (gate)
            {
                List<LeaseReported> reports = [.. latest.Values];
                latest.Clear();
                isAnnounced = false;
                return reports;
            }
        }
    }
}
