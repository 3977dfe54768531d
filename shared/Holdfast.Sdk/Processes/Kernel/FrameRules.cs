using System.Reflection;

namespace Holdfast.Sdk.Processes;

/// <summary>
/// How the fields of a state machine are saved: the parameters, and the locals that live across an await. Unlike an
/// entity, a frame is not created again before it is loaded, so it cannot keep a reference to what never changes.
/// </summary>
internal sealed class FrameRules(string method, Type machine) : SavingRules
{
    public override Type? KeeperOf(FieldInfo field) => base.KeeperOf(field) ?? field.FieldType switch
    {
        var type when type.IsAssignableTo(typeof(Facility)) => typeof(FacilityField<>).MakeGenericType(type),
        var type when type.IsAssignableTo(typeof(ProcessEntity)) => typeof(OwnEntityField<>).MakeGenericType(type),
        var type when type == typeof(InterruptedException) || (type == typeof(object) && IsTheCompilers(field)) =>
            typeof(InterruptionField<>).MakeGenericType(type),
        _ => null,
    };

    public override void Refuse(FieldInfo[] path)
    {
        // An unoptimised build makes the machine a class, with a field for every local, even those that no await spans.
        // Only the analyzer can tell them apart there.
        if (machine.IsValueType)
        {
            var what = IsTheCompilers(path[0]) ? "A value" : $"'{Reflected.NameOf(path[0])}'";
            throw new ArgumentException(
                $"{what} in the process {method} cannot be saved, as it is a {Reflected.NameOf(path[0].FieldType)} "
                + "that is kept across an await. Keep it in a field of the entity, or keep an index in its place.");
        }
    }

    private static bool IsTheCompilers(FieldInfo field) => field.Name.StartsWith("<>", StringComparison.Ordinal);
}

/// <summary>The only entity that a process can refer to is its own.</summary>
internal sealed class OwnEntityField<TEntity> : StateField<TEntity?>
    where TEntity : ProcessEntity
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var entity = ref Typed(ref field);
        var isSet = entity is not null;
        archive.Keep(ref isSet);
        entity = isSet ? (TEntity?)archive.ProcessEntity : null;
    }
}

/// <summary>Where the compiler keeps an exception while a catch or finally block awaits.</summary>
internal sealed class InterruptionField<TField> : StateField<TField?>
    where TField : class
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var kept = ref Typed(ref field);
        if (!archive.IsLoading && kept is Exception other and not InterruptedException)
        {
            throw new InvalidOperationException(
                $"A process waits while it handles a {other.GetType().Name}, which cannot be saved: {other.Message}");
        }

        var state = (IsSet: kept is InterruptedException, Cause: (kept as InterruptedException)?.Cause ?? 0);
        archive.Keep(ref state);
        if (archive.IsLoading)
        {
            kept = state.IsSet ? new InterruptedException(state.Cause) as TField : null;
        }
    }
}
