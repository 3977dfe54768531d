using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>The state machines of one entity's calls of one method. They run where they lie.</summary>
internal abstract class Frames
{
    public static Frames For(ProcessMethod method) =>
        (Frames)Activator.CreateInstance(typeof(Frames<>).MakeGenericType(method.Machine), method.Layout)!;

    public abstract void Resume(int frame);

    public abstract void Free(int frame);

    public abstract void Clear();

    public abstract void Save(int frame, StateArchive archive);

    /// <returns>The new frame.</returns>
    public abstract int Load(StateArchive archive);
}

internal sealed class Frames<TMachine>(StateLayout layout) : Frames
    where TMachine : IAsyncStateMachine
{
    private readonly Slab<TMachine> machines = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ref TMachine machine)
    {
        var frame = machines.Allocate();
        machines[frame] = machine;
        return frame;
    }

    public override void Resume(int frame) => machines[frame].MoveNext();

    public override void Free(int frame) => machines.Free(frame);

    public override void Clear() => machines.Clear();

    public override void Save(int frame, StateArchive archive) => layout.SaveOrLoad(ref machines[frame], archive);

    public override int Load(StateArchive archive)
    {
        var machine = typeof(TMachine).IsValueType
            ? default!
            : (TMachine)RuntimeHelpers.GetUninitializedObject(typeof(TMachine));
        layout.SaveOrLoad(ref machine, archive);
        return Add(ref machine);
    }
}
