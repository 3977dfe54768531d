namespace Holdfast.Rig;

/// <summary>A program that the tests can fetch, and the packages that hold it.</summary>
internal sealed record Tool(string Name)
{
    // The servers are of the series that the chart and the compose file pin.
    private static readonly Tool[] All =
    [
        new("rabbitmq-server")
        {
            CondaPackage = "rabbitmq-server=4.1",
            DebianPackages = ["rabbitmq-server"],
            Companions = ["rabbitmqctl", "rabbitmq-diagnostics", "rabbitmq-plugins", "rabbitmq-queues", "epmd"],
        },
        new("redis-server")
        {
            CondaPackage = "redis-server=7.4",
            DebianPackages = ["redis-server"],
            Companions = ["redis-cli"],
        },
        new("weed") { CondaPackage = "seaweedfs" },
        new("helm") { CondaPackage = "kubernetes-helm" },
        new("docker-compose") { CondaPackage = "docker-compose" },
        new("gcc") { CondaPackage = "gcc" },
        new("jq") { CondaPackage = "jq", DebianPackages = ["jq"] },
        new("python3") { CondaPackage = "python", DebianPackages = ["python3"] },
        new("chromium") { DebianPackages = ["chromium", "fonts-dejavu-core"] },
        new("firefox-esr") { DebianPackages = ["firefox-esr", "fonts-dejavu-core"] },

        // The package of this name on conda-forge is another program.
        new("spin") { DebianPackages = ["spin"] },
    ];

    public string? CondaPackage { get; private init; }

    public string[] DebianPackages { get; private init; } = [];

    /// <summary>Other programs that come with it.</summary>
    public string[] Companions { get; private init; } = [];

    public static Tool Named(string name) => All.SingleOrDefault(tool => tool.Name == name) ?? new(name);
}
