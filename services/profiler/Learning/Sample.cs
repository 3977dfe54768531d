namespace Holdfast.Profiler.Learning;

/// <summary>The places in a sample, which is a row of floats. A regressor reads all but the label.</summary>
public static class Sample
{
    /// <summary>The logarithm of the outcome over the plain forecast.</summary>
    public const int Label = 0;

    /// <summary>How many rounds or checkpoints ahead the outcome lies, from 1.</summary>
    public const int Distance = 1;

    /// <summary>The logarithm of the last value, which chooses the band.</summary>
    public const int LastValue = 2;

    /// <summary>A label lies within this of 0, so that one stall of a machine cannot outweigh many samples.</summary>
    public const float GreatestLabel = 1;
}
