using System.Collections.Immutable;
using System.Reflection;
using Holdfast.Sdk.Processes;

namespace Holdfast.Sdk;

/// <summary>How an entity's fields are saved.</summary>
internal sealed class EntityRules(Type entity) : SavingRules
{
    /// <summary>These never change, so an entity keeps the ones that it was created with.</summary>
    private static readonly Type[] Unchanging =
        [typeof(Model), typeof(Statistic), typeof(Table), typeof(Distribution), typeof(Timetable)];

    private static readonly Dictionary<Type, Type> Collections = new()
    {
        [typeof(List<>)] = typeof(ValueListField<>),
        [typeof(Queue<>)] = typeof(ValueQueueField<>),
        [typeof(Stack<>)] = typeof(StackField<>),
        [typeof(SortedSet<>)] = typeof(SortedSetField<>),
        [typeof(SortedDictionary<,>)] = typeof(SortedDictionaryField<,>),
        [typeof(OrderedDictionary<,>)] = typeof(OrderedDictionaryField<,>),
        [typeof(PriorityQueue<,>)] = typeof(PriorityQueueField<,>),
    };

    public override bool Skips(FieldInfo field) => Array.Exists(Unchanging, field.FieldType.IsAssignableTo)
        || field.FieldType.Is(typeof(ImmutableArray<>));

    public override Type? KeeperOf(FieldInfo field) => base.KeeperOf(field) ?? field.FieldType switch
    {
        var type when type.IsAssignableTo(typeof(Facility)) => typeof(FacilityField<>).MakeGenericType(type),
        { IsSZArray: true } type => KeeperOfArray(type.GetElementType()!),
        { IsGenericType: true } type => KeeperOfCollection(type.GetGenericTypeDefinition(), type.GenericTypeArguments),
        _ => null,
    };

    public override void Refuse(FieldInfo[] path) => throw new ArgumentException(
        $"{Reflected.BareNameOf(entity)}.{string.Join('.', path.Select(Reflected.NameOf))} cannot be saved, "
        + $"as it is a {Reflected.NameOf(path[^1].FieldType)}. {CureFor(path[^1].FieldType)}; "
        + "keep what never changes in the model; or implement ISavesItself.");

    private static Type? KeeperOfArray(Type item) => item switch
    {
        _ when Reflected.IsPlain(item) => typeof(ArrayField<>).MakeGenericType(item),
        _ when Reflected.IsValue(item) => typeof(ValueArrayField<>).MakeGenericType(item),
        _ when item.IsAssignableTo(typeof(Facility)) => typeof(FacilityArrayField<>).MakeGenericType(item),
        _ => null,
    };

    private static Type? KeeperOfCollection(Type collection, Type[] items) => collection switch
    {
        _ when collection == typeof(List<>) && Reflected.IsPlain(items[0]) =>
            typeof(ListField<>).MakeGenericType(items),
        _ when collection == typeof(Queue<>) && Reflected.IsPlain(items[0]) =>
            typeof(QueueField<>).MakeGenericType(items),
        _ when items.All(Reflected.IsValue) => Collections.GetValueOrDefault(collection)?.MakeGenericType(items),
        _ => null,
    };

    private static string CureFor(Type type) => type switch
    {
        _ when type.Is(typeof(Dictionary<,>)) =>
            "Its order could change when it is loaded, so use a SortedDictionary or an OrderedDictionary",
        _ when type.Is(typeof(HashSet<>)) => "Its order could change when it is loaded, so use a SortedSet",
        _ when type.IsSZArray || Collections.Keys.Any(type.Is) =>
            "Its items must be numbers, enums, strings or structs of them. Hold an index in place of an object",
        _ => "Use numbers, enums, strings and structs of them, or a List, Queue or array of those",
    };
}
