namespace Holdfast.Engine.Events;

/// <summary>An exception that ends the iteration, unless an earlier one does or it is rolled back.</summary>
/// <param name="Entity">Or <see cref="NoEntity"/>.</param>
internal sealed record EventFault(Instant At, int Entity, Exception Exception)
{
    public const int NoEntity = -1;

    /// <inheritdoc cref="ModelFailure.Scene"/>
    public IReadOnlyList<string> Scene { get; init; } = [];

    public static EventFault? Earlier(EventFault? one, EventFault? other) =>
        one is null || (other is not null && (other.At, other.Entity).CompareTo((one.At, one.Entity)) < 0)
            ? other
            : one;

    /// <summary>No entity is blamed, since which one passes the limit depends on the cut.</summary>
    public static EventFault OfGrowth(Instant at, long mostPending) => new(
        at,
        NoEntity,
        new InvalidOperationException(
            $"More than {mostPending:N0} events are pending, so the model may be making them faster than it handles "
            + "them. If it does need that many, raise limits.pending-events."));

    public ModelFailure ToFailure(Model model, int iteration, long step) =>
        new(iteration, step, Entity == NoEntity ? null : Entity, Exception)
        {
            Time = At.Time,
            Scene = Scene,
            EntityName = Entity == NoEntity ? null : model.NameOf(Entity),
        };
}
