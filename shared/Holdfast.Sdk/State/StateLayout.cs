using System.Reflection;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Saves and loads a struct or an object field by field. Reflection finds the fields once, and none is used after.
/// </summary>
internal sealed class StateLayout
{
    private readonly StateField[] fields;

    private StateLayout(StateField[] fields) => this.fields = fields;

    /// <exception cref="ArgumentException">A field cannot be saved.</exception>
    public static StateLayout Of<TState>()
        where TState : struct => Of(typeof(TState), new EntityRules(typeof(TState)));

    /// <exception cref="ArgumentException">A field cannot be saved.</exception>
    public static StateLayout Of(Type type, SavingRules rules)
    {
        var fields = new List<StateField>();
        Collect(RuntimeHelpers.GetUninitializedObject(type), type, [], rules, fields);
        return new StateLayout([.. fields]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SaveOrLoad<TState>(ref TState state, StateArchive archive)
    {
        ref var start = ref typeof(TState).IsValueType ? ref Unsafe.As<TState, byte>(ref state) : ref StartOf(state!);
        foreach (var field in fields)
        {
            field.SaveOrLoad(ref Unsafe.AddByteOffset(ref start, field.Offset), archive);
        }
    }

    /// <summary>The first byte of an object's fields, or of a boxed struct.</summary>
    private static ref byte StartOf(object instance) => ref Unsafe.As<StrongBox<byte>>(instance).Value;

    private static void Collect(object sample, Type type, FieldInfo[] parents, SavingRules rules, List<StateField> kept)
    {
        foreach (var field in Reflected.FieldsOf(type).Where(field => !rules.Skips(field)))
        {
            FieldInfo[] path = [.. parents, field];
            if (rules.KeeperOf(field) is { } keeper)
            {
                kept.Add((StateField)Activator.CreateInstance(keeper)!);
                kept[^1].Locate(sample, path, ref StartOf(sample));
            }
            else if (Reflected.CanBeOpened(field.FieldType))
            {
                Collect(sample, field.FieldType, path, rules, kept);
            }
            else
            {
                rules.Refuse(path);
            }
        }
    }
}
