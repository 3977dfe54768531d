using System.Globalization;

namespace Holdfast.Platform.Tests.Studies;

public abstract class StudyTest : FolderTest
{
    protected static double Number(IReadOnlyDictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <param name="ranges">Each like "a: {uniform: [0, 1]}", for a parameter.</param>
    protected string Ranges(params string[] ranges) =>
        Write("ranges.yaml", string.Concat(ranges.Select(range => $"parameters.{range}\n")));

    protected string Result(string name) => File.ReadAllText(PathOf("out", name));
}
