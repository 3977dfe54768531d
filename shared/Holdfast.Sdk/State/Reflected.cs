using System.Reflection;
using System.Runtime.CompilerServices;
using Holdfast.Sdk.Processes;

namespace Holdfast.Sdk;

/// <summary>What saving needs to know of a modeller's types.</summary>
internal static class Reflected
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The type and those of its bases that the modeller wrote, from the most basic.</summary>
    public static IEnumerable<Type> LineageOf(Type type) => type.IsValueType
        ? [type]
        : type.BaseType is null || type == typeof(ProcessEntity) ? [] : LineageOf(type.BaseType).Append(type);

    public static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        LineageOf(type).SelectMany(each => each.GetFields(Declared).OrderBy(field => field.MetadataToken));

    /// <summary>Whether it is a struct that can be saved by way of its fields.</summary>
    public static bool CanBeOpened(Type type) => type.IsValueType && !type.IsDefined(typeof(InlineArrayAttribute));

    public static bool Is(this Type type, Type generic) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == generic;

    /// <summary>A nullable value is not plain by itself, as it cannot be a type argument. Its two fields are.</summary>
    public static bool IsPlain(Type type) => !type.Is(typeof(Nullable<>)) && HoldsNoReference(type);

    /// <summary>Whether it holds only plain values and strings.</summary>
    public static bool IsValue(Type type) => type == typeof(string)
        || IsPlain(type)
        || (CanBeOpened(type) && FieldsOf(type).All(field => IsValue(field.FieldType)));

    public static string NameOf(Type type) => type switch
    {
        { IsArray: true } => $"{NameOf(type.GetElementType()!)}[{new string(',', type.GetArrayRank() - 1)}]",
        { IsGenericType: true } => $"{BareNameOf(type)}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>",
        _ => type.Name,
    };

    public static string BareNameOf(Type type) => type.Name.Split('`')[0];

    /// <summary>The compiler's own members are called &lt;name&gt;suffix.</summary>
    public static string NameOf(MemberInfo member) => member.Name.TrimStart('<').Split('>')[0];

    private static bool HoldsNoReference(Type type) =>
        type.IsPrimitive || (type.IsValueType && FieldsOf(type).All(field => HoldsNoReference(field.FieldType)));
}
