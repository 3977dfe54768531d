using Holdfast.Coordinator;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Staging;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Holdfast.Platform.Tests.Coordination;

public sealed class SagaTests : FolderTest
{
    [Fact]
    public async Task Repeated_and_late_messages_change_nothing()
    {
        var store = new FolderStore(Folder, ResultNames.WorkFolder);
        await store.PutJson<TablePlan[]>(ResultNames.Tables, [new("iterations", true, [])]);
        var workers = new EchoingWorkers(store);
        await using var services = new ServiceCollection()
            .AddSingleton(TimeProvider.System)
            .AddSingleton<OpenRunStore>(_ => store)
            .AddSingleton<ILeadership>(new SoleLeadership())
            .AddSingleton(workers)
            .AddInMemoryBus(bus =>
            {
                bus.AddCoordinator().InMemoryRepository();
                bus.AddConsumer<EchoingWorkers>();
            })
            .BuildServiceProvider();
        var bus = services.GetRequiredService<IBusControl>();
        await bus.StartAsync(Stop);

        var run = Guid.NewGuid();
        var submitted = new RunSubmitted(run, DateTimeOffset.UtcNow, MostWorkers: null)
        {
            Planned = new RunPlanned(run, ScheduleTests.Plan(iterations: 2, entities: 50_000), LoadSeconds: 0),
            Workers = ["a", "b", "c"],
        };
        await bus.Publish(submitted, Stop);
        await bus.Publish(submitted, Stop);
        var summary = await workers.Ended.Task.WaitAsync(Stop);
        await bus.StopAsync(Stop);

        Assert.Equal(
            (RunStatus.Completed, 2, 2L, 2),
            (summary.Status, summary.Counts.Rounds, summary.Steps, summary.FinishedIterations));
    }

    [Fact]
    public void Usage_telemetry_is_off_in_the_code_and_in_the_variable_that_overrides_it()
    {
        // Still off, as other tests have buses running, but spelt so that the change shows.
        Environment.SetEnvironmentVariable(BusRegistration.UsageTelemetryVariable, "False");

        using var services = new ServiceCollection().AddInMemoryBus(_ => { }).BuildServiceProvider();

        Assert.False(services.GetRequiredService<IOptions<UsageTelemetryOptions>>().Value.Enabled);
        Assert.Equal("false", Environment.GetEnvironmentVariable(BusRegistration.UsageTelemetryVariable));
    }

    /// <summary>
    /// The shards finish one iteration a round, and all that was ever reported is then reported again.
    /// </summary>
    private sealed class EchoingWorkers(IRunStore store) : IConsumer<RoundOpened>, IConsumer<RunChanged>
    {
        private readonly List<ShardReported> reports = [];

        public TaskCompletionSource<RunSummary> Ended { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public async Task Consume(ConsumeContext<RoundOpened> context)
        {
            var round = context.Message;
            foreach (var (shard, order) in round.Orders.Index())
            {
                var writer = new StagedRowsWriter();
                writer.AddEnd(order.Iterations[0], 0);
                var (rows, bytes) = writer.Take(ResultNames.OfRows(round.Epoch, round.Round, shard));
                await store.Put(rows.Name, bytes);
                reports.Add(
                    new ShardReported(round.Run, round.Stamp, shard)
                    {
                        Shards = round.Orders.Count,
                        Steps = 1,
                        Begun = 1,
                        Finished = 1,
                        Rows = rows,
                    });
                foreach (var report in reports)
                {
                    await context.Publish(report);
                }
            }
        }

        public Task Consume(ConsumeContext<RunChanged> context)
        {
            if (!context.Message.Summary.IsActive)
            {
                Ended.TrySetResult(context.Message.Summary);
            }

            return Task.CompletedTask;
        }
    }
}
