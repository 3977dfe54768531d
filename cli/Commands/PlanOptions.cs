using System.CommandLine;
using System.Globalization;

namespace Holdfast.Cli.Commands;

/// <summary>The options that the <c>plan</c> commands are made of.</summary>
internal static class PlanOptions
{
    public const int MostWorkers = 1_000_000;

    private const decimal Day = 86_400;
    private const decimal Year = 365 * Day;

    private static readonly (string Suffix, decimal Seconds)[] Units =
        [("s", 1), ("m", 60), ("h", 3600), ("d", Day), ("w", 7 * Day), ("y", Year)];

    public static Option<long> Count(string name, string description, long least, long most) => new(name)
    {
        Description = description,
        HelpName = "N",
        Required = true,
        CustomParser = result =>
        {
            if (!long.TryParse(result.Tokens[0].Value, out var count) || count < least || count > most)
            {
                result.AddError($"{name} must be a whole number from {least} to {most}.");
            }

            return count;
        },
    };

    /// <summary>In seconds.</summary>
    public static Option<decimal> Time(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "TIME",
        Required = true,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var (_, unit) = Array.Find(Units, unit => text.EndsWith(unit.Suffix, StringComparison.Ordinal));
            if (unit > 0
                && decimal.TryParse(text[..^1], NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
                && count >= 1 / unit && count <= 1_000_000 * Year / unit)
            {
                return count * unit;
            }

            result.AddError($"{name} must be a time from 1s to 1000000y, in s, m, h, d, w or y, such as 36h or 1.5y.");
            return 0;
        },
    };

    public static Option<string> Mode()
    {
        var mode = new Option<string>("--mode") { Description = "The failures.", DefaultValueFactory = _ => "crash" };
        return mode.AcceptOnlyFromAmong("crash", "byzantine");
    }

    public static ReplicationMode Read(this ParseResult parsed, Option<string> mode) =>
        Enum.Parse<ReplicationMode>(parsed.GetRequiredValue(mode), ignoreCase: true);
}
