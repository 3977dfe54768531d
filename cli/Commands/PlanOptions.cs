using System.CommandLine;

namespace Holdfast.Cli.Commands;

/// <summary>The options that the <c>plan</c> commands are made of.</summary>
internal static class PlanOptions
{
    public const int MostWorkers = 1_000_000;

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
            if (TimeText.ReadSeconds(result.Tokens[0].Value) is >= 1 and <= 1_000_000 * TimeText.Year and var seconds)
            {
                return seconds;
            }

            result.AddError($"{name} must be a time from 1s to 1000000y, in s, m, h, d, w or y, such as 36h or 1.5y.");
            return 0;
        },
    };

    public static Option<string> Mode()
    {
        var mode = new Option<string>("--mode")
        {
            Description = "crash if failed workers only stop, or byzantine if they may give wrong results.",
            DefaultValueFactory = _ => "crash",
        };
        return mode.AcceptOnlyFromAmong("crash", "byzantine");
    }

    public static ReplicationMode Read(this ParseResult parsed, Option<string> mode) =>
        Enum.Parse<ReplicationMode>(parsed.GetRequiredValue(mode), ignoreCase: true);
}
