namespace Holdfast.Engine;

/// <summary>The calls that move a shard on, and so all that a rehearsed fault has to wrap.</summary>
public interface IStepper
{
    IMail Mail { get; }

    void StepTiles();

    bool RunAhead();

    void EndStep(ReadOnlySpan<byte> notices, ReadOnlySpan<byte> batches);

    void StepAlone(long mostSteps = 1);
}
