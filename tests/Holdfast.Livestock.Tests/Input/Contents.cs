using System.Collections;
using System.Globalization;
using System.Reflection;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Spells out all that an object holds, since charts, distributions and lists compare by reference.</summary>
internal static class Contents
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static string Of(object? value) => value switch
    {
        null => "null",
        IConvertible plain => plain.ToString(CultureInfo.InvariantCulture),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Of))}]",
        _ => $"{value.GetType().Name}({string.Join(", ", FieldsOf(value))})",
    };

    private static IEnumerable<string> FieldsOf(object value) =>
        value.GetType().GetFields(Fields).Select(field => Of(field.GetValue(value)));
}
