using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Holdfast.Simulator;

/// <summary>Implements a library's wide interface with one function, since the product calls little of it.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "The runtime derives a type from it.")]
internal class StandIn : DispatchProxy
{
    private Func<MethodInfo, object?[], object?> answer = null!;

    public static T For<T>(Func<MethodInfo, object?[], object?> answer)
        where T : class
    {
        var standIn = Create<T, StandIn>();
        ((StandIn)(object)standIn).answer = answer;
        return standIn;
    }

    public static NotSupportedException Lacks(MethodInfo method) => new($"The simulator has no {method}.");

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => answer(targetMethod!, args ?? []);
}
