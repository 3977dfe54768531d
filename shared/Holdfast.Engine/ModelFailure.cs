namespace Holdfast.Engine;

/// <summary>An exception from a model's own code, and where in the run it happened.</summary>
/// <param name="Entity">Null if the world was acting, or a tile that had not entered an entity.</param>
public sealed record ModelFailure(int Iteration, long Step, int? Entity, Exception Exception)
{
    /// <summary>Null for a stepped model.</summary>
    public double? Time { get; init; }

    /// <summary>What the model calls the entity, if anything.</summary>
    public string? EntityName { get; init; }

    /// <summary>Lines that give the event and the state of the entity.</summary>
    public IReadOnlyList<string> Scene { get; init; } = [];

    /// <summary>
    /// False for a lack of memory, which is the machine's fault wherever it is thrown. It may leave the engine's own
    /// state half changed, so it must not be caught as a model's failure is: the shard has to be given up.
    /// </summary>
    public static bool Includes(Exception exception) => exception.GetBaseException() is not OutOfMemoryException;
}
