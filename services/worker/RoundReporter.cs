using Holdfast.Worker.Copies;
using MassTransit;

namespace Holdfast.Worker;

/// <summary>Stages a round's rows and then reports it, away from the worker's own thread.</summary>
public sealed class RoundReporter(IBus bus, OpenRunStore openStore)
{
    internal void Send(RoundResult result) => _ = Task.Run(async () =>
    {
        var report = result.Report;
        try
        {
            if (report.Rows is { } rows)
            {
                await openStore(report.Run).Put(rows.Name, result.Rows);
            }

            await bus.Publish(report);
        }
        catch (Exception exception)
        {
            Fail(report.Run, exception);
        }
    });

    internal void Fail(Guid run, Exception exception) => _ = Task.Run(() => bus.Publish(RunFaulted.By(run, exception)));
}
