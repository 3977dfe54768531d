using System.Collections;
using System.Globalization;
using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Events.Tracing;

/// <summary>Writes an event or an entity for a person to read. It runs none of the model's own code.</summary>
internal static class FieldText
{
    private const int MostItems = 8;
    private const int LongestText = 100;
    private const int MostDepth = 3;

    /// <summary>Such as <c>Count=2 Place={X=1 Y=0}</c>. What belongs to the model is left out.</summary>
    public static string Of(object value, int depth = 0) => string.Join(
        ' ',
        from field in Reflected.FieldsOf(value.GetType())
        let text = Describe(field.GetValue(value), depth)
        where text is not null
        select $"{Reflected.NameOf(field)}={text}");

    private static string? Describe(object? value, int depth) => value switch
    {
        null => "null",
        string text => text.Length > LongestText ? $"\"{text[..LongestText]}...\"" : $"\"{text}\"",
        bool flag => flag ? "true" : "false",
        Enum or decimal or Half or Int128 or UInt128 or char => Convert.ToString(value, CultureInfo.InvariantCulture),
        _ when value.GetType().IsPrimitive => Convert.ToString(value, CultureInfo.InvariantCulture),
        TimerHandle timer => timer.IsSet ? FormattableString.Invariant($"timer({timer.Time})") : "none",
        Resource resource => $"{{{resource.Busy} of {resource.Capacity} busy, {resource.Waiting} waiting}}",
        Stock stock => FormattableString.Invariant($"{{{stock.Content} held, {stock.Waiting} waiting}}"),
        _ when depth == MostDepth => "...",
        ValueType when value is IEnumerable => null,
        ValueType => $"{{{Of(value, depth + 1)}}}",
        IEnumerable items when value is Array || value.GetType().Namespace == "System.Collections.Generic" =>
            DescribeAll([.. items.Cast<object?>().Take(MostItems + 1)], depth),
        _ => null,
    };

    private static string DescribeAll(List<object?> items, int depth) =>
        $"[{string.Join(", ", items.Select((item, at) => at == MostItems ? "..." : Describe(item, depth + 1)))}]";
}
