namespace Holdfast.Rig;

/// <summary>Finds the servers' programs on Debian and Homebrew, and installs them where it may.</summary>
public static class ServerPrograms
{
    private const string Advice = "The cluster tests need Docker, or RabbitMQ and Redis 7. Install them with "
        + "'sudo apt-get install rabbitmq-server redis-server' or 'brew install rabbitmq redis'.";

    private static readonly string[] Packages = ["rabbitmq-server", "redis-server"];

    private static readonly string[] OnPath =
        (Variables.Text("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    // Debian's scripts in /usr/sbin switch to the system's broker and user, so the real ones come before them.
    private static readonly string[] Folders =
    [
        .. OnPath.Except(["/usr/sbin", "/sbin"]),
        "/usr/lib/rabbitmq/bin",
        .. OnPath,
        .. from root in (string[])["/opt/homebrew", "/usr/local", "/home/linuxbrew/.linuxbrew"]
           from folder in (string[])["sbin", "bin", "opt/erlang/bin"]
           select Path.Combine(root, folder),
    ];

    public static string? Find(string name) =>
        Folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    public static string Require(string name) =>
        Find(name) ?? throw new InvalidOperationException($"{name} is missing. {Advice}");

    public static Task InstallIfMissing() => InstallIfMissing(Packages, Advice);

    /// <param name="packages">Debian's, each named like its program.</param>
    /// <param name="besides">Others to install with them.</param>
    public static async Task InstallIfMissing(string[] packages, string advice, string[]? besides = null)
    {
        string[] missing = [.. packages.Where(package => Find(package) is null)];
        if (missing.Length == 0)
        {
            return;
        }

        if (Find("apt-get") is null || (!Environment.IsPrivilegedProcess && Find("sudo") is null))
        {
            throw new InvalidOperationException(advice);
        }

        try
        {
            // A fresh machine has no package lists, and an old one's name versions that have gone. One source that
            // cannot be updated need not stop the installation.
            await Task.WhenAny(AptGet("update"));
            await AptGet(["install", "--yes", "--no-install-recommends", .. missing, .. besides ?? []]);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidOperationException(advice, error);
        }
    }

    private static Task<string> AptGet(params string[] arguments)
    {
        string[] command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-o", "DPkg::Lock::Timeout=120", .. arguments];
        return Environment.IsPrivilegedProcess
            ? ChildProgram.Run("env", command)
            : ChildProgram.Run("sudo", ["--non-interactive", "env", .. command]);
    }
}
