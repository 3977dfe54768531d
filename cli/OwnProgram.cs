using System.Diagnostics;

namespace Holdfast.Cli;

internal static class OwnProgram
{
    /// <summary>Starts this program again in the way that it was started: by itself, or under <c>dotnet</c>.</summary>
    public static ProcessStartInfo With(params IEnumerable<string> arguments)
    {
        var program = Environment.ProcessPath!;
        var isDotnet = Path.GetFileNameWithoutExtension(program).Equals("dotnet", StringComparison.OrdinalIgnoreCase);
        string[] assembly = isDotnet ? [typeof(OwnProgram).Assembly.Location] : [];
        return new ProcessStartInfo(program, [.. assembly, .. arguments]);
    }
}
