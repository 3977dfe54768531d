using System.Globalization;

namespace Holdfast.Worker.Liveness;

/// <summary>Reads the kernel's files below a root folder. Whatever is missing or makes no sense is null.</summary>
internal sealed class SystemFiles(string root)
{
    public static double? Number(string[]? words, int index) =>
        double.TryParse(words?.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out var number)
        && number is >= 0 and < double.MaxValue
            ? number
            : null;

    /// <summary>The number after a line's first word.</summary>
    public static double? Field(List<string[]> lines, string name) => Number(lines.Find(line => line[0] == name), 1);

    public double? Number(string path, int index = 0) => Number(Lines(path).FirstOrDefault(), index);

    public double? Field(string path, string name) => Field(Lines(path), name);

    /// <returns>The words of each line that has any.</returns>
    public List<string[]> Lines(string path) =>
    [
        .. Text(path).Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0),
    ];

    public string Text(string path)
    {
        try
        {
            // Most of the files that are tried are absent, and an exception for each would cost more than the rest.
            var file = Path.Join(root, path);
            return File.Exists(file) ? File.ReadAllText(file) : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
