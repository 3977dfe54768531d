using System.Text;

namespace Holdfast.Rig.Manual;

/// <summary>
/// Does what a page tells its reader to do, in one shell, and compares what is printed with the page.
/// </summary>
/// <param name="folder">An empty folder to work in.</param>
public sealed class Walkthrough(string folder)
{
    /// <summary>
    /// The programs are those that the tests were built with, so nothing of Holdfast is compiled again. A model's
    /// project really is built, by a compiler that does not outlive the build.
    /// </summary>
    private const string StandIns = """
        set -eo pipefail
        cd "$FOLDER"
        ln -s "$REPOSITORY/examples" examples
        PATH="$PATH:$TOOLS"
        holdfast() {
          case "$1 $2" in
            "cluster up") cp "$CLUSTER_STATE" "${!#}" ;;
            *) command dotnet "$PROGRAMS/holdfast.dll" "$@" ;;
          esac
        }
        dotnet() {
          case "$*" in
            "run --project cli -c Release -- "*) holdfast "${@:7}" ;;
            "run --project tests/"*" -c Release -- "*)
              command dotnet "$PROGRAMS/../../${3#tests/}/$(basename "$PROGRAMS")/${3#tests/}.dll" "${@:7}" ;;
            "build "*) command dotnet "$@" -warnaserror --disable-build-servers ;;
            "test") ;;
            *) echo "There is no stand-in for: dotnet $*" >&2; return 1 ;;
          esac
        }

        """;

    /// <summary>The state file of a running cluster, which takes the place of the one that a page starts.</summary>
    public string ClusterState { get; init; } = "";

    /// <param name="page">Relative to the repository.</param>
    /// <returns>A message for each command that did not print what the page shows.</returns>
    /// <exception cref="InvalidOperationException">A command failed.</exception>
    public async Task<List<string>> Follow(string page)
    {
        var script = new StringBuilder(StandIns);
        List<(string Command, List<string> Shown)> commands = [];
        foreach (var block in Block.Of(page))
        {
            if (block.SavedAs.Length > 0)
            {
                script.Append($"cat > {block.SavedAs} <<'END-OF-FILE'\n{block.Text}END-OF-FILE\n");
            }

            foreach (var each in block.ListCommands())
            {
                script.Append(Recorded(each.Command, each.Shown, commands.Count));
                commands.Add(each);
            }
        }

        if (commands.Count == 0)
        {
            return [$"{page} has no commands."];
        }

        await ChildProgram.Run("bash", ["-c", script.ToString()], ListVariables());
        return
        [
            .. from each in commands.Index()
               let printed = File.ReadAllLines(Path.Combine(folder, $".printed-{each.Index}"))
               where !AppearInOrder(each.Item.Shown, printed)
               select $"$ {each.Item.Command}\n{string.Join('\n', printed)}",
        ];
    }

    private static string Recorded(string command, List<string> shown, int number)
    {
        var mustFail = shown is [var first, ..] && first.StartsWith("error:", StringComparison.Ordinal);
        var negation = mustFail ? "! " : "";
        return $"{negation}{{ {command}\n}} > .printed-{number} 2>&1 || {{ cat .printed-{number}; exit 1; }}\n";
    }

    private static bool AppearInOrder(List<string> shown, string[] printed)
    {
        var found = 0;
        foreach (var line in printed)
        {
            if (found < shown.Count && line == shown[found])
            {
                found++;
            }
        }

        return found == shown.Count;
    }

    private Dictionary<string, string> ListVariables() => new()
    {
        ["FOLDER"] = folder,
        ["REPOSITORY"] = Repository.Root,
        ["PROGRAMS"] = AppContext.BaseDirectory,
        ["TOOLS"] = ToolFolder.Launchers,
        ["CLUSTER_STATE"] = ClusterState,
    };
}
