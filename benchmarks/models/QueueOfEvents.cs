namespace Holdfast.BenchmarkModels;

/// <summary>M/M/3 queues, written by hand as events, with the statistics that a resource keeps.</summary>
public sealed class QueueOfEvents : EntityModel
{
    public QueueOfEvents(MapReader keys)
    {
        var queue = DeclareLevel("servers-queue");
        var wait = DeclareHistogram("servers-wait");
        var busy = DeclareLevel("servers-busy");
        AddEntities(keys["queues"].Integer(fallback: 1, min: 1), _ => new Desk(queue, wait, busy));
    }

    private readonly record struct Arrived;

    private readonly record struct Served;

    private struct Desk(Level queue, Observations wait, Level busy) : IHandler<Arrived>, IHandler<Served>
    {
        private readonly Queue<double> arrivals = new();
        private int free = 3;

        public readonly void Start(Context context) =>
            context.Schedule(context.Random.NextExponential(5), new Arrived());

        public void Handle(Arrived message, Context context)
        {
            Start(context);
            if (free == 0)
            {
                arrivals.Enqueue(context.Now);
                context.Change(queue, +1);
                return;
            }

            free--;
            context.Change(busy, +1);
            Serve(context.Now, context);
        }

        public void Handle(Served message, Context context)
        {
            if (arrivals.TryDequeue(out var arrived))
            {
                context.Change(queue, -1);
                Serve(arrived, context);
                return;
            }

            free++;
            context.Change(busy, -1);
        }

        private readonly void Serve(double arrived, Context context)
        {
            context.Observe(wait, context.Now - arrived);
            context.Schedule(context.Random.NextExponential(10), new Served());
        }
    }
}
