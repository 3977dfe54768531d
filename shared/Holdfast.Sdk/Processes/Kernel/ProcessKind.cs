using System.Reflection;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>A method that returns a process, and how to save the compiler's state machine for it.</summary>
internal sealed record ProcessMethod(string Name, Type Machine, StateLayout Layout);

/// <summary>What all process entities of one class have in common.</summary>
internal sealed class ProcessKind
{
    /// <exception cref="ArgumentException">A field, or a local variable, cannot be saved.</exception>
    public ProcessKind(Type type, EventTypes events, Table waiting)
    {
        Type = type;
        Events = events;
        Waiting = waiting;
        Facilities = new FacilityFinder(type);
        Layout = type.IsAssignableTo(typeof(ISavesItself)) ? null : StateLayout.Of(type, new EntityRules(type));
        Methods =
        [
            .. from owner in Reflected.LineageOf(type)
               from method in owner.GetMethods(Reflected.Declared | BindingFlags.Static)
               orderby method.MetadataToken
               let machine = method.GetCustomAttribute<AsyncStateMachineAttribute>()?.StateMachineType
               where machine is not null && method.ReturnType == typeof(Process) && !method.IsGenericMethod
               let arguments = owner.GenericTypeArguments
               select Describe(method, arguments is [] ? machine : machine.MakeGenericType(arguments)),
        ];
    }

    public Type Type { get; }

    public EventTypes Events { get; }

    /// <summary>Lists the processes that are still waiting at the end.</summary>
    public Table Waiting { get; }

    public FacilityFinder Facilities { get; }

    /// <summary>Null if the entity saves itself.</summary>
    public StateLayout? Layout { get; }

    public ProcessMethod[] Methods { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Type machine)
    {
        for (var index = 0; index < Methods.Length; index++)
        {
            if (Methods[index].Machine == machine)
            {
                return index;
            }
        }

        throw NotAMethod(machine);
    }

    private static ProcessMethod Describe(MethodInfo method, Type machine)
    {
        // A local function is called <Outer>g__Name|0_0.
        var name = method.Name.Split("g__")[^1].Split('|')[0];
        return new ProcessMethod(name, machine, StateLayout.Of(machine, new FrameRules(name, machine)));
    }

    private InvalidOperationException NotAMethod(MemberInfo machine) => new(
        $"{Reflected.NameOf(machine)} cannot be a process of {Reflected.BareNameOf(Type)}. A process must be a method "
        + "of its entity's class, and not a lambda or a generic method.");
}
