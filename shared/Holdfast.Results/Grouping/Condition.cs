using System.Globalization;
using System.Text.RegularExpressions;

namespace Holdfast.Results.Grouping;

/// <summary>The user has asked for a summary that cannot be made. The message gives the cause and the cure.</summary>
public sealed class BadSummaryException(string message) : Exception(message);

/// <summary>Comparisons of columns with values, joined by "and" and "or". "And" binds more tightly.</summary>
internal sealed partial class Condition
{
    private readonly List<List<Test>> alternatives = [[]];

    /// <param name="text">Null for one that always holds.</param>
    public Condition(string? text)
    {
        for (var at = 0; text is not null;)
        {
            var match = Comparison.Match(text, at);
            if (!match.Success)
            {
                throw new BadSummaryException(
                    $"--where cannot be read at '{text[at..]}'. Write it like 'wait > 10 and Arm = Short'.");
            }

            alternatives[^1].Add(
                new Test(match.Groups["column"].Value, match.Groups["sign"].Value, match.Groups["value"].Value));
            at += match.Length;
            var joint = match.Groups["joint"].Value.ToLowerInvariant();
            alternatives.AddRange(joint == "or" ? [[]] : []);
            text = joint == "" ? null : text;
        }
    }

    public IEnumerable<string> Columns => alternatives.SelectMany(tests => tests).Select(test => test.Column);

    [GeneratedRegex(
        """
        \G\s* (?: "(?<column>[^"]+)" | (?<column>[^\s<>=!"]+) ) \s* (?<sign> <= | >= | <> | != | ==? | < | > ) \s*
        (?: "(?<value>[^"]*)" | '(?<value>[^']*)' | (?<value>[^\s<>=!"']+) ) (?: \s+ (?<joint> and | or ) \s+ | \s* $ )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Comparison { get; }

    public static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    public bool Holds(Func<string, string> cellOf) =>
        alternatives.Exists(tests => tests.TrueForAll(test => test.Holds(cellOf(test.Column))));

    private sealed record Test(string Column, string Sign, string Value)
    {
        private readonly double number =
            ParseNumber(Value) is var given && (!double.IsNaN(given) || Sign is "=" or "==" or "!=" or "<>")
            ? given
            : throw new BadSummaryException(
                $"--where compares {Column} with '{Value}'. After {Sign}, give a number with no commas, like 1500.5.");

        /// <summary>
        /// An empty cell is equal to "" and to nothing else, and is neither less nor greater than any.
        /// </summary>
        public bool Holds(string cell) => Sign switch
        {
            "<" => ParseNumber(cell) < number,
            "<=" => ParseNumber(cell) <= number,
            ">" => ParseNumber(cell) > number,
            ">=" => ParseNumber(cell) >= number,
            "=" or "==" => IsEqual(cell),
            _ => !IsEqual(cell),
        };

        private bool IsEqual(string cell) => cell == Value || ParseNumber(cell) == number;
    }
}
