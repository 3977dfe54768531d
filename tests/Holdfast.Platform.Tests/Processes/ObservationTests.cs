using Holdfast.Embedded;
using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Results.Summaries;
using Holdfast.Worker.Liveness;

namespace Holdfast.Platform.Tests.Processes;

/// <summary>Traces, logs, errors and statistics over time: all that shows a modeller what happened.</summary>
public sealed class ObservationTests : FolderTest
{
    private const string Ring = """
        public sealed class Ring : EntityModel
        {
            public Ring(MapReader keys)
            {
                Lookahead = 1;
                DeclareHistogram("never");
                var failsAt = keys["fails-at"].Integer(fallback: -1);
                AddEntities(3, _ => new Node(failsAt));
            }
        }
        record struct Ball(int Hops, bool IsRed);
        struct Node(int failsAt) : IHandler<Ball>
        {
            readonly List<int> seen = [];
            public void Start(Context context) => context.Send(context.Self, context.Self == 0 ? 1 : 99, new Ball());
            public void Handle(Ball ball, Context context)
            {
                seen.Add(ball.Hops);
                context.Log($"=seen {seen.Count / 2.0:0.0}");
                if (ball.Hops == failsAt) throw new FormatException("No ball.");
                context.Send((context.Self + 1) % 3, 1, ball with { Hops = ball.Hops + 1 });
            }
        }
        """;

    [Fact]
    public async Task A_trace_has_the_chosen_events_and_the_log_and_leaves_the_digest_alone()
    {
        var ring = Simulation.Of(ModelSource.Build(Ring, Folder)).With("until", 20);

        var plain = await ring.Run(Stop);
        var traced = ring.With("trace.entities", "1-2").With("trace.from", 3).With("trace.to", 5);
        var events = await (traced.With("sync.mode", "optimistic") with { Workers = 3 }).Run(Stop);
        var log = await traced.With("trace.events", false).Run(Stop);

        Assert.Equal(
            [
                "3,2,1,Ball,Hops=2 IsRed=false", "3,2,,Log,'=seen 0.5",
                "5,1,0,Ball,Hops=4 IsRed=false", "5,1,,Log,'=seen 1.0",
            ],
            events.Rows("trace").Select(row => string.Join(',', row.Values.Skip(1))));
        Assert.Equal(["=seen 0.5", "=seen 1.0"], log.Texts("trace", "fields"));
        Assert.Equal([plain.Digest, plain.Digest], [events.Digest, log.Digest]);
        Assert.DoesNotContain("trace", plain.Tables);
        Assert.Equal(double.NaN, plain.Metrics["never"]);
    }

    [Fact]
    public async Task An_exception_shows_its_type_its_line_the_event_and_the_state()
    {
        var ring = Simulation.Of(ModelSource.Build(Ring, Folder)).With("parameters.fails-at", 4);

        var failure = await Assert.ThrowsAsync<SimulationException>(() => ring.Run(Stop));

        Assert.Equal(
            """
            The model failed in iteration 1 of seed 1, time 5, entity 1: No ball.
              Thrown: FormatException at Own.cs:20
              Event: Ball from entity 0: Hops=4 IsRed=false
              State: Node failsAt=4 seen=[1, 4]
            """,
            failure.Message);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(400, false)]
    public async Task A_warm_up_is_suggested_and_one_that_is_too_short_gets_a_warning(int warmUp, bool isWarned)
    {
        // Its level nears 100 with a time constant of 50.
        const string Ward = """
            public sealed class Ward : EntityModel
            {
                public Ward(MapReader keys)
                {
                    var beds = DeclareResource("beds");
                    AddProcessEntities(1, _ => new Beds(new Resource(1000, beds)));
                }
            }
            class Beds(Resource beds) : ProcessEntity
            {
                protected override async Process Run()
                {
                    while (true) { await Delay(Random.NextExponential(0.5)); Start(Stay()); }
                }
                async Process Stay() { using var bed = await beds.Take(); await Delay(Random.NextExponential(50)); }
            }
            """;
        var ward = Simulation.Of(ModelSource.Build(Ward, Folder)) with { Folder = PathOf("results") };

        var result = await ward.With("until", 2000).With("warm-up", warmUp).With("iterations", 20).Run(Stop);

        Assert.Equal(isWarned, result.Summary.Warnings.Any(warning => warning.Contains("too short: 'beds-busy'")));
        Assert.Matches("A warm-up of [123][05]0 or more", File.ReadAllText(PathOf("results", "report.html")));
        Assert.Contains("over-time-summary", result.Tables);
    }

    [Fact]
    public void Noise_is_seldom_taken_for_a_transient()
    {
        var random = new Random(1);
        double[] Noise() => [.. Enumerable.Range(0, 200).Select(_ => random.NextDouble())];

        Assert.InRange(Enumerable.Range(0, 1000).Count(_ => Mser.FindCut(Noise()) > 0), 0, 5);
        Assert.Equal(30, Mser.FindCut([.. Noise().Select((value, place) => place < 30 ? value - 9 : 0.5)]));
    }

    [Fact]
    public async Task A_handler_that_does_not_return_is_named_once()
    {
        using var model = new Stuck();
        var shard = Shard.Create(model, new RunSettings(1, []), new ShardLayout(Tiling.Blocks(2, 1), [0], 0, 1), null);
        var (watch, warnings) = (new HandlerWatch(), new List<string>());
        watch.Watch(shard, warnings.Add);
        void LookOften() =>
            Enumerable.Range(0, 3 * HandlerWatch.LooksBeforeWarning).ToList().ForEach(_ => watch.Look());
        shard.Start(1);
        shard.StepAlone();
        LookOften();
        Assert.Empty(warnings);

        var step = Task.Run(() => shard.StepAlone(), Stop);
        await model.Entered.WaitAsync(Stop);
        LookOften();
        model.Freed.Release();
        await step;

        Assert.StartsWith("Entity 1 has been handling Int32 at time 3 in iteration 1", Assert.Single(warnings));
    }

    private sealed class Stuck : EntityModel, IDisposable
    {
        public Stuck() => AddEntities(2, _ => new Sleeper(this));

        public SemaphoreSlim Entered { get; } = new(0);

        public SemaphoreSlim Freed { get; } = new(0);

        public void Dispose()
        {
            Entered.Dispose();
            Freed.Dispose();
        }
    }

    private readonly struct Sleeper(Stuck model) : IHandler<int>
    {
        public void Start(Context context) => context.Schedule(4 - context.Self, 0);

        public void Handle(int message, Context context)
        {
            model.Entered.Release();
            model.Freed.Wait(Stop);
        }
    }
}
