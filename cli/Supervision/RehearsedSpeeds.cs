using System.Globalization;
using Holdfast.Embedded;
using Holdfast.Worker.Rehearsal;

namespace Holdfast.Cli.Supervision;

/// <summary>Reads <c>--rehearse-speeds</c>. No worker can be made faster, so the others are slowed.</summary>
internal static class RehearsedSpeeds
{
    /// <param name="workers">How many were asked for, if any number was.</param>
    /// <returns>For each worker, how many times slower it is than the fastest.</returns>
    public static List<double> ToSlowdowns(string text, int? workers)
    {
        var speeds = text.Split(',').Select(Parse).ToList();
        if (speeds.Count > RunRequest.MostWorkers)
        {
            throw Bad($"gives {speeds.Count} speeds. Give at most {RunRequest.MostWorkers}.");
        }

        if (speeds.Count != (workers ?? speeds.Count))
        {
            throw Bad($"must give one speed for each worker, but gives {speeds.Count} for {workers}.");
        }

        var fastest = speeds.Max();
        return fastest / speeds.Min() <= RehearsedMachine.MostSlowdown
            ? [.. speeds.Select(speed => fastest / speed)]
            : throw Bad($"is too wide. Keep the fastest within {RehearsedMachine.MostSlowdown} times the slowest.");
    }

    private static double Parse(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed)
        && speed is > 0 and < double.MaxValue
            ? speed
            : throw Bad($"cannot hold '{word}'. Give numbers above zero, as in 1,1.5,2.");

    private static CommandException Bad(string problem) => new(ExitCode.BadInput, $"--rehearse-speeds {problem}");
}
