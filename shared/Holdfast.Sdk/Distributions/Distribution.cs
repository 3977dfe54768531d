namespace Holdfast.Sdk;

/// <summary>
/// A probability distribution. It is immutable, so threads may share it, and gives the same bits on every machine.
/// A constructor refuses impossible parameters, and any larger than 1e100, with an <see cref="ArgumentException"/>
/// whose message is one sentence that is fit to show a user.
/// </summary>
public abstract class Distribution
{
    /// <summary>
    /// Whether it is a distribution of counts. If so, a quantile is the smallest count whose cumulative probability
    /// reaches the one asked for.
    /// </summary>
    public virtual bool IsDiscrete => false;

    /// <summary>
    /// The value at or below which a given share of draws fall. At 0 and 1 it is the least and the greatest value,
    /// which may be infinite.
    /// </summary>
    /// <param name="probability">The share, from 0 to 1.</param>
    public abstract double Quantile(double probability);

    /// <summary>Draws a value. How many numbers that takes from the stream may vary from draw to draw.</summary>
    public virtual double Sample(ref RandomStream random) => Quantile(random.NextOpenUniform());
}
