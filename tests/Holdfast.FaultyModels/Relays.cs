namespace Holdfast.FaultyModels;

internal readonly record struct Baton;

/// <summary>Ten runners in a ring, who each hand on a baton at every whole time.</summary>
internal abstract class Relay : EntityModel
{
    private const int Runners = 10;

    protected Relay() => Lookahead = 1;

    public static void HandOn(Context context) => context.Send((context.Self + 1) % Runners, 1, new Baton());

    protected void AddRunners<TRunner>(TRunner runner)
        where TRunner : struct, IEntity => AddEntities(Runners, _ => runner);
}

/// <summary>From time 3, runners draw tickets from one counter.</summary>
internal sealed class StaticCounterRelay : Relay
{
    public StaticCounterRelay() => AddRunners(new Runner());

    private struct Runner : IHandler<Baton>
    {
        private static long tickets;
        private long ticket;

        public readonly void Start(Context context) => HandOn(context);

        public void Handle(Baton message, Context context)
        {
            ticket = context.Now >= 3 ? tickets++ : ticket;
            HandOn(context);
        }
    }
}

/// <summary>Laps are not saved, and runner 7 scores them at time 5.</summary>
internal sealed class ForgottenFieldRelay : Relay
{
    public ForgottenFieldRelay() => AddRunners(new Runner());

    private struct Runner : IHandler<Baton>, ISavesItself
    {
        private long laps;
        private long score;

        public readonly void Start(Context context) => HandOn(context);

        public void Handle(Baton message, Context context)
        {
            laps++;
            score += context is { Now: 5, Self: 7 } ? laps : 0;
            HandOn(context);
        }

        public void SaveOrLoad(StateArchive archive) => archive.Keep(ref score);
    }
}

/// <summary>At time 4, runner 7 sends a baton where and when the parameters say. With no time, it is NaN.</summary>
internal sealed class StrayBatonRelay : Relay
{
    public StrayBatonRelay(MapReader keys) =>
        AddRunners(new Runner(keys["to"].Integer(), keys["time"].Number(double.NaN)));

    private readonly struct Runner(int to, double time) : IHandler<Baton>
    {
        public void Start(Context context) => HandOn(context);

        public void Handle(Baton message, Context context)
        {
            if (context is { Now: 4, Self: 7 })
            {
                context.SendAt(to, time, message);
            }

            HandOn(context);
        }
    }
}
