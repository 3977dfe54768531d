namespace Holdfast.Simulator.Bus;

internal interface IQueueBinder
{
    void Bind<T>()
        where T : class;
}

internal static class QueueBinders
{
    /// <summary>Binds the message type of each of the types that is of the given generic kind.</summary>
    public static void BindAll(this IQueueBinder binder, IEnumerable<Type> types, Type kind)
    {
        var bind = typeof(IQueueBinder).GetMethod(nameof(IQueueBinder.Bind))!;
        foreach (var type in types.Where(type => type.IsGenericType && type.GetGenericTypeDefinition() == kind))
        {
            bind.MakeGenericMethod(type.GenericTypeArguments).Invoke(binder, null);
        }
    }
}
