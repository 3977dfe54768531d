namespace Holdfast.Worker.Liveness;

/// <summary>Averages a figure, or the rate of a counter, over about the last so many seconds.</summary>
internal sealed class MovingAverage(double windowSeconds)
{
    private double? average;
    private double? lastCount;

    /// <param name="seconds">Since the last figure.</param>
    /// <returns>Null if the figure is missing or unsound, after which the average starts again.</returns>
    public double? Add(double? figure, double seconds)
    {
        var weight = 1 - Math.Exp(-Figure.OrZero(seconds) / windowSeconds);
        average = figure is { } sound && Figure.IsSound(sound) ? average + (weight * (sound - average)) ?? sound : null;
        return average;
    }

    /// <summary>A counter that has fallen was reset, and gives no rate.</summary>
    public double? AddRise(double? count, double seconds) => Add(ChangeTo(count) / seconds, seconds);

    public double? AddRiseOrFall(double? count, double seconds) =>
        Add(ChangeTo(count) is { } change ? Math.Abs(change) / seconds : null, seconds);

    private double? ChangeTo(double? count)
    {
        var change = count - lastCount;
        lastCount = count;
        return change;
    }
}
