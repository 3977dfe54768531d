using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Serialization;

namespace Holdfast.Cluster.Tests.Deployment;

/// <summary>The compose file, as Compose itself validates and expands it.</summary>
internal sealed class ComposeFile(JsonObject services)
{
    public JsonObject Services => services;

    public static async Task<ComposeFile> Read()
    {
        var yaml = await DeploymentPrograms.Compose("--file", Repository.PathOf("docker-compose.yml"), "config");

        // Compose leaves a literal dollar doubled, so that its output can be read again.
        var model = new Deserializer().Deserialize<object>(yaml.Replace("$$", "$"));
        return new(JsonSerializer.SerializeToNode(model)!["services"]!.AsObject());
    }

    public Container Resolve(string service, string? name = null)
    {
        var entry = services[service]!;
        return new(
            name ?? service,
            [.. Words(entry["entrypoint"]), .. Words(entry["command"])],
            entry["environment"].Deserialize<Dictionary<string, string>>() ?? [],
            Fields(entry["volumes"], "source", "target").ToDictionary(volume => volume[1], volume => volume[0]));
    }

    /// <summary>It runs inside the container, with the same ports and volumes.</summary>
    public Container HealthCheck(string service, string? name = null) =>
        Resolve(service, name) with { Command = Words(services[service]!["healthcheck"]!["test"])[1..] };

    /// <returns>For each: the host's address, the host's port, and the container's port.</returns>
    public IEnumerable<string[]> Ports(string service) =>
        Fields(services[service]!["ports"], "host_ip", "published", "target");

    private static string[] Words(JsonNode? list) => list.Deserialize<string[]>() ?? [];

    /// <summary>Compose 1 writes the fields with colons between them, and later versions write a map.</summary>
    private static IEnumerable<string[]> Fields(JsonNode? list, params string[] names) =>
        (list?.AsArray() ?? []).Select(item => item is JsonObject map
            ? [.. names.Select(name => $"{map[name]}")]
            : $"{item}".Replace("/tcp", "").Split(':'));
}
