namespace Holdfast.Sdk;

/// <summary>
/// A probability distribution. Create it in the model's constructor, and call <see cref="Sample"/> in a handler. It is
/// immutable, and gives the same values on every machine. A constructor throws <see cref="ArgumentException"/>, with a
/// message fit for users, if a parameter is impossible or above 1e100.
/// </summary>
public abstract class Distribution
{
    /// <summary>
    /// Whether it is a distribution of counts. If so, a quantile is the smallest count whose cumulative probability
    /// reaches the one asked for.
    /// </summary>
    public virtual bool IsDiscrete => false;

    /// <summary>
    /// The inverse of the cumulative distribution function: the value at or below which a given share of draws fall. At
    /// 0 and 1 it is the least and the greatest value, which may be infinite.
    /// </summary>
    /// <param name="probability">The share, from 0 to 1.</param>
    public abstract double Quantile(double probability);

    /// <summary>
    /// Draws a value, as in <c>Sample(ref context.Random)</c>. It may use a varying amount of the stream.
    /// </summary>
    public virtual double Sample(ref RandomStream random) => Quantile(random.NextOpenUniform());
}
