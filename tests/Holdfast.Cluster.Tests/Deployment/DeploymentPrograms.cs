namespace Holdfast.Cluster.Tests.Deployment;

/// <summary>Finds Helm and Compose, and installs them where it may. Neither needs an engine or a cluster.</summary>
internal static class DeploymentPrograms
{
    private const string HelmAdvice = "The deployment tests need helm on the PATH, or micromamba to install it with. "
        + "See https://helm.sh/docs/intro/install/, or run 'brew install helm'.";

    private const string ComposeAdvice = "The deployment tests need 'docker compose' or docker-compose on the PATH. "
        + "Install it with 'sudo apt-get install docker-compose' or 'brew install docker-compose'.";

    private static readonly Lazy<Task<string>> FoundHelm = new(FindHelm);
    private static readonly Lazy<Task<string[]>> FoundCompose = new(FindCompose);

    public static Task<string> HelmPath => FoundHelm.Value;

    public static async Task<string> Helm(params string[] arguments) =>
        await ChildProgram.Run(await HelmPath, arguments);

    public static async Task<string> Compose(params string[] arguments)
    {
        var command = await FoundCompose.Value;
        return await ChildProgram.Run(command[0], [.. command[1..], .. arguments]);
    }

    private static async Task<string> FindHelm() =>
        ServerPrograms.Find("helm")
        ?? await FromCondaForge("kubernetes-helm", "helm")
        ?? throw new InvalidOperationException(HelmAdvice);

    private static async Task<string[]> FindCompose()
    {
        const string Name = "docker-compose";
        if (ServerPrograms.Find("docker") is { } docker && await HasComposePlugin(docker))
        {
            return [docker, "compose"];
        }

        if ((ServerPrograms.Find(Name) ?? await FromCondaForge(Name, Name)) is { } found)
        {
            return [found];
        }

        await ServerPrograms.InstallIfMissing([Name], ComposeAdvice);
        return [ServerPrograms.Require(Name)];
    }

    private static async Task<bool> HasComposePlugin(string docker)
    {
        try
        {
            await ChildProgram.Run(docker, ["compose", "version"]);
            return true;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    private static async Task<string?> FromCondaForge(string package, string program)
    {
        var folder = Repository.PathOf($"artifacts/tools/{package}");
        var path = Path.Combine(folder, "bin", program);
        if (!File.Exists(path) && ServerPrograms.Find("micromamba") is { } micromamba)
        {
            await ChildProgram.Run(micromamba, ["create", "--yes", "--prefix", folder, "-c", "conda-forge", package]);
        }

        return File.Exists(path) ? path : null;
    }
}
