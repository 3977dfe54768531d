using System.Diagnostics;

namespace Holdfast.External;

/// <summary>How to start a model's program.</summary>
/// <param name="Words">The program and its arguments. No shell reads them.</param>
/// <param name="Folder">Where it runs.</param>
/// <param name="Timeout">How long it may be silent while an answer is due.</param>
public sealed record ChildCommand(IReadOnlyList<string> Words, string Folder, TimeSpan Timeout)
{
    /// <summary>All that it inherits. Any other variable might hold a secret.</summary>
    private static readonly string[] Inherited =
    [
        "PATH", "HOME", "USER", "LANG", "LC_ALL", "TZ", "TMPDIR", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH",
        "PATHEXT", "SystemRoot", "TEMP", "TMP", "USERPROFILE",
        "CONDA_PREFIX", "DOTNET_ROOT", "JAVA_HOME", "PYENV_VERSION", "PYTHONPATH", "R_LIBS", "VIRTUAL_ENV",
    ];

    internal ProcessStartInfo Prepare()
    {
        // The system would look for a relative path from our own folder, and not from the child's.
        var beside = Path.GetFullPath(Words[0], Folder);
        var isPath = Path.GetFileName(Words[0]) != Words[0];
        var program = isPath || File.Exists(beside) ? beside : Words[0];
        var start = new ProcessStartInfo(program, Words.Skip(1))
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Except(Inherited, StringComparer.OrdinalIgnoreCase).ToList())
        {
            start.Environment.Remove(name);
        }

        return start;
    }
}
