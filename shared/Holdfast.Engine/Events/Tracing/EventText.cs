using Holdfast.Engine.Events.Entities;
using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Events.Tracing;

/// <summary>Describes events and entities, for traces and error messages.</summary>
internal sealed unsafe class EventText(EntityTable entities)
{
    public string TypeOf(in EventRecord record) => record switch
    {
        { Type: not 0 } => Reflected.NameOf(entities.Types[record.Type]),
        { Microstep: 0 } => "Start",
        _ => "Finish",
    };

    public string FieldsOf(EventRecord* record)
    {
        var payload = RuntimeHelpers.Box(ref *(byte*)(record + 1), entities.Types[record->Type].TypeHandle)!;
        return (payload, StateOf(record->Receiver)) switch
        {
            (DelayEnded delay, ProcessHost { Table: var table }) =>
                table.Waits[delay.Wait] is { Kind: WaitKind.Delay } wait ? table.NameOf(wait.Process) : "",
            (FacilityTimer timer, _) => timer.Claim == FacilityTimer.Shift ? "a shift" : "patience",
            _ => FieldText.Of(payload),
        };
    }

    /// <summary>Lines that say what an entity was doing when it threw, and what its fields then held.</summary>
    public List<string> DescribeFault(EventRecord* record)
    {
        var state = StateOf(record->Receiver);
        var table = (state as ProcessHost?)?.Table;
        var isSent = record->Type != 0 && entities.Types[record->Type] != typeof(DelayEnded);
        var origin = isSent ? $" from entity {record->Sender}: {FieldsOf(record)}".TrimEnd(' ', ':') : "";
        List<string> lines = [$"Event: {TypeOf(*record)}{origin}"];
        if (table?.Failed is { } process)
        {
            lines.Add($"In: {process}");
        }

        // An entity whose creation threw is still the default value.
        if ((state is ProcessHost ? table?.Entity : state) is { } entity)
        {
            lines.Add($"State: {Reflected.NameOf(entity.GetType())} {FieldText.Of(entity)}".TrimEnd());
        }

        return lines;
    }

    /// <summary>
    /// The record may be overwritten while it is read, so the answer counts only if it is given twice.
    /// </summary>
    public Activity? Peek(int iteration)
    {
        var current = entities.Outbox.Current;
        var record = current is null ? default : *current;
        if (current is null || record.Type > entities.Types.Count)
        {
            return null;
        }

        return new(iteration, record.Receiver, record.Time, TypeOf(record), new UInt128(record.Origin, record.Address));
    }

    private object StateOf(int entity) => entities.StoreOf(entity).Box(entities.PlaceOf(entity));
}
