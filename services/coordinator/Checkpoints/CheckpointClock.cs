namespace Holdfast.Coordinator.Checkpoints;

/// <summary>Says when a checkpoint is due, by the fixed policy's steps or by the adaptive policy's advice.</summary>
public sealed class CheckpointClock
{
    /// <summary>The first is early, to measure what one costs, but late enough that a short run takes none.</summary>
    private const double SecondsBeforeTheFirst = 2;
    private const double WeightOfLatestRound = 0.3;

    /// <summary>A wild forecast would otherwise bring a checkpoint, and a wait for it, at every barrier.</summary>
    private const double MostTimesTheAverage = 8;

    public required CheckpointSettings Settings { get; init; }

    public required CheckpointAdvice Advice { get; set; }

    /// <summary>A moving average.</summary>
    public double RoundSeconds { get; set; }

    /// <summary>The profiler's figure for the next round, or 0.</summary>
    public double ForecastSeconds { get; set; }

    /// <summary>See <see cref="CommitRequested.Growth"/>.</summary>
    public double Growth { get; set; } = 1;

    /// <summary>A forecast leaves out waiting, and max-lost is a promise, so it only lengthens the average.</summary>
    public double NextRoundSeconds =>
        Math.Max(RoundSeconds, Math.Min(ForecastSeconds, MostTimesTheAverage * RoundSeconds));

    public double SecondsSinceOrder { get; set; }

    /// <summary>The work that a failure would undo now.</summary>
    public double SecondsAtRisk { get; set; }

    public long StepsAtOrder { get; set; }

    public CheckpointEncoding Encoding =>
        Settings.Policy == CheckpointPolicy.Adaptive ? Advice.Encoding : Settings.Encoding;

    /// <summary>Whether one more round would put more at risk than the scenario allows.</summary>
    public bool IsAtLimit =>
        Settings.Policy == CheckpointPolicy.Adaptive && SecondsAtRisk + NextRoundSeconds > Settings.MaxLostSeconds;

    public static CheckpointClock For(CheckpointSettings settings) => new()
    {
        Settings = settings,
        Advice = new(Math.Min(SecondsBeforeTheFirst, settings.MaxLostSeconds / 2), CheckpointEncoding.Plain, []),
    };

    public bool IsDue(long steps) => steps > StepsAtOrder && Settings.Policy switch
    {
        _ when steps == Settings.KeptStep => true,
        CheckpointPolicy.Adaptive => SecondsSinceOrder + NextRoundSeconds > Advice.AfterSeconds || IsAtLimit,
        CheckpointPolicy.Fixed => steps / Settings.EverySteps > StepsAtOrder / Settings.EverySteps,
        _ => false,
    };

    /// <summary>Whether the next must be taken at this very barrier, which then waits for the one before.</summary>
    public bool CannotWait(long steps) =>
        IsAtLimit || ((Settings.Policy == CheckpointPolicy.Fixed || steps == Settings.KeptStep) && IsDue(steps));

    public long StepsUntilDue(long steps) => Math.Min(
        Settings.Policy == CheckpointPolicy.Fixed ? Settings.EverySteps - (steps % Settings.EverySteps) : long.MaxValue,
        Settings.KeptStep > steps ? Settings.KeptStep.Value - steps : long.MaxValue);

    public void CountRound(double seconds)
    {
        RoundSeconds = RoundSeconds == 0 ? seconds : RoundSeconds + (WeightOfLatestRound * (seconds - RoundSeconds));
        SecondsSinceOrder += seconds;
        SecondsAtRisk += seconds;
    }

    public void Expect(double roundSeconds, double growth)
    {
        ForecastSeconds = Figure.OrZero(roundSeconds);
        Growth = growth;
    }

    public void CountOrder(long steps)
    {
        SecondsSinceOrder = 0;
        StepsAtOrder = steps;
    }

    public void CountCommit(CheckpointAdvice advice)
    {
        Advice = advice;
        SecondsAtRisk = SecondsSinceOrder;
    }

    public void Restart(long steps)
    {
        SecondsSinceOrder = 0;
        SecondsAtRisk = 0;
        StepsAtOrder = steps;
        Expect(roundSeconds: 0, growth: 1);
    }
}
