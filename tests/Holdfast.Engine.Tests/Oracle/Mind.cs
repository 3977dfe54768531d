namespace Holdfast.Engine.Tests.Oracle;

/// <summary>
/// The state and logic of a random model's entity. All that it sees goes into its trace, and the trace steers all that
/// it does, so one event out of place changes the rest of the run.
/// </summary>
internal struct Mind
{
    public long Trace;
    public int Sent;
    public List<Ticket>? Tickets;
    public Queue<(byte Value, double Time)>? Waiting;

    public void Start<TStage>(Recipe recipe, TStage stage)
        where TStage : IStage, allows ref struct
    {
        (Tickets, Waiting) = ([], []);
        for (var index = 0; index < recipe.FirstEvents; index++)
        {
            SendOne(recipe, stage);
        }

        Sent = 0;
        Report(recipe, stage);
    }

    public void See(Message message) => Mix((message.Sender * 512) + (message.IsCargo ? 256 : 0) + message.Value);

    /// <summary>After an event, or a whole bag, has been seen.</summary>
    public void Act<TStage>(Recipe recipe, TStage stage)
        where TStage : IStage, allows ref struct
    {
        Mix(BitConverter.DoubleToInt64Bits(stage.Now) + stage.Microstep);
        for (var left = Draw(stage, 4) == 0 ? 2 : 1; left > 0 && Sent < recipe.Budget; left--)
        {
            SendOne(recipe, stage);
        }

        // Tickets are kept when used, so many name a timer that has happened or been cancelled.
        if (Draw(stage, 3) == 0)
        {
            Mix(stage.Cancel(Tickets!.Count == 0 ? default : Tickets[Draw(stage, Tickets.Count)]) ? 1 : 2);
        }

        Report(recipe, stage);
    }

    public readonly void Finish<TStage>(TStage stage)
        where TStage : IStage, allows ref struct
    {
        stage.Write(Trace);
        stage.Write(Waiting!.Sum(waiting => waiting.Value) + (long)(stage.Random.NextBits() >> 8));
        stage.Count(Sent);
    }

    private void SendOne<TStage>(Recipe recipe, TStage stage)
        where TStage : IStage, allows ref struct
    {
        var isCargo = Draw(stage, 2) == 0;
        var message = new Message(stage.Self, isCargo, (byte)(isCargo && recipe.Cargo > 0 ? Draw(stage, 256) : 0));
        var delay = recipe.Grain > 0 ? recipe.Grain * Draw(stage, 4) : Draw(stage, 4) * stage.Random.NextUniform();
        delay += Happens(stage, recipe.FarChance) ? 1L << (8 + Draw(stage, 50)) : 0;
        Sent++;
        if (Happens(stage, recipe.Remote))
        {
            stage.Send(Draw(stage, recipe.Entities), recipe.Lookahead + delay, message);
            return;
        }

        Tickets!.Add(stage.Schedule(delay, message));
        Tickets.RemoveRange(0, Math.Max(0, Tickets.Count - 3));
    }

    private void Report<TStage>(Recipe recipe, TStage stage)
        where TStage : IStage, allows ref struct
    {
        switch (Draw(stage, 6))
        {
            case 0:
                Waiting!.Enqueue(((byte)Trace, stage.Now));
                stage.Change(0.3);
                break;
            case 1 when Waiting!.TryDequeue(out var first):
                Mix(first.Value);
                stage.Change(-0.3);
                stage.Observe(stage.Now - first.Time - 1);
                break;
            case 2:
                stage.Count(Draw(stage, 5) - 1);
                break;
            case 3:
                stage.Write(Trace);
                stage.Write(Sent);
                break;
        }

        if (Happens(stage, recipe.StopChance))
        {
            stage.Stop();
        }

        if (Happens(stage, recipe.FaultChance))
        {
            throw new InvalidOperationException($"The trace came to {Trace}.");
        }
    }

    private void Mix(long value) => Trace = (long)RandomStream.Scramble((ulong)((Trace * 31) + value + 1));

    private readonly bool Happens<TStage>(TStage stage, double chance)
        where TStage : IStage, allows ref struct => Draw(stage, 1_000_000) < chance * 1_000_000;

    private readonly int Draw<TStage>(TStage stage, int count)
        where TStage : IStage, allows ref struct => (int)((stage.Random.NextBits() ^ (ulong)Trace) % (ulong)count);
}
