using System.Reflection;

namespace Holdfast.Engine.Events;

/// <summary>
/// The kernel's hot methods skip tiered compilation, whose first tier would be a large part of a short run. Each is
/// then compiled when first called, which would stall every shard in mid-step, so it is done as a shard is made.
/// </summary>
internal static class Precompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.Public
        | BindingFlags.NonPublic;

    private static readonly ConditionalWeakTable<Type, Type> Done = [];

    private static readonly Type[] Conservative =
    [
        typeof(Ordering.PendingEvents), typeof(Ordering.EventList), typeof(Ordering.EventSorter),
        typeof(Ordering.WindowParts), typeof(WindowRunner), typeof(EntityRunner), typeof(EventMail),
        typeof(EntityLifetime), typeof(Entities.EntityTable), typeof(EventShard), typeof(Ziggurat),
        typeof(SparseRunner), typeof(Statistics.Totals), typeof(Statistics.CounterTotal),
    ];

    private static readonly Type[] Optimistic =
    [
        typeof(Warp.TimeWarp), typeof(Warp.OptimisticRunner), typeof(Warp.Rollback), typeof(Warp.AntiMessages),
        typeof(Warp.HeldOutput), typeof(Entities.EntityCaller),
    ];

    /// <param name="backwards">Lets two shards in one process share the work.</param>
    public static void Compile(EventKernel kernel, bool backwards)
    {
        RuntimeHelpers.RunClassConstructor(typeof(Ziggurat).TypeHandle);
        List<Type> types = [.. Conservative, .. kernel.Warp is null ? [] : Optimistic];
        foreach (var store in kernel.Entities.Stores)
        {
            types.Add(store.GetType());
            types.AddRange(store.Handlers.Append(store.Bags).OfType<object>().Select(handler => handler.GetType()));
        }

        for (var index = 0; index < types.Count; index++)
        {
            Compile(types[backwards ? types.Count - 1 - index : index]);
        }
    }

    private static void Compile(Type type)
    {
        foreach (var method in Done.TryAdd(type, type) ? type.GetMethods(Declared) : [])
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
            {
                RuntimeHelpers.PrepareMethod(
                    method.MethodHandle,
                    Array.ConvertAll(type.GenericTypeArguments, argument => argument.TypeHandle));
            }
        }
    }
}
