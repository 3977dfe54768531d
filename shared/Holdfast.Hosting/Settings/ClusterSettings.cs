namespace Holdfast.Hosting;

/// <summary>Where a cluster's servers are, and what this process is called in it.</summary>
public sealed record ClusterSettings
{
    private const int LongestPrefix = 40;
    private const int LongestName = 100;

    /// <summary>The broker, or the first of its nodes.</summary>
    public required Uri RabbitMq { get; init; }

    /// <summary>They differ from <see cref="RabbitMq"/> only in host and port.</summary>
    public IReadOnlyList<Uri> OtherRabbitMqNodes { get; init; } = [];

    /// <summary>HOST:PORT, or a StackExchange.Redis connection string.</summary>
    public required string Redis { get; init; }

    /// <summary>Begins every exchange, queue and key, which keeps clusters on shared servers apart.</summary>
    public string Prefix { get; init; } = "holdfast";

    /// <summary>Null if results and uploads go to Redis.</summary>
    public StoreSettings? Store { get; init; }

    public required string Name { get; init; }

    public IEnumerable<Uri> RabbitMqNodes => OtherRabbitMqNodes.Prepend(RabbitMq);

    public static ClusterSettings FromEnvironment(string service)
    {
        var nodes = BrokerUrls.FromEnvironment();
        return new()
        {
            RabbitMq = nodes[0],
            OtherRabbitMqNodes = nodes[1..],
            Redis = ReadRedis(),
            Store = StoreSettings.FromEnvironment(),
            Prefix = ReadWord("HOLDFAST_PREFIX", LongestPrefix, "-_") ?? "holdfast",
            Name = ReadWord("HOLDFAST_NAME", LongestName, "-_.") ?? DefaultName(service),
        };
    }

    /// <summary>Leaves out the addresses, which may hold passwords.</summary>
    public override string ToString() => $"{Name} in {Prefix}";

    private static string ReadRedis()
    {
        const string Cure = "Set it to HOST:PORT, or to HOST:PORT,password=PASSWORD.";
        var text = Variables.Text("HOLDFAST_REDIS")
            ?? throw new BadSettingException($"HOLDFAST_REDIS is not set. {Cure}");

        return IsRedisAddress(text) ? text : throw new BadSettingException($"HOLDFAST_REDIS cannot be read. {Cure}");
    }

    private static bool IsRedisAddress(string text)
    {
        try
        {
            // A URL would be taken for a host's name, and its password would then appear in errors.
            var servers = ConfigurationOptions.Parse(text).EndPoints;
            return servers.Count > 0 && servers.Select(EndPointCollection.ToString).All(IsHostAndPort);
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static bool IsHostAndPort(string? server) =>
        Uri.TryCreate($"tcp://{server}", UriKind.Absolute, out var url) && url is { UserInfo: "", PathAndQuery: "/" };

    private static string? ReadWord(string name, int longest, string marks)
    {
        var text = Variables.Text(name);
        return text is null || (text.Length <= longest && text.All(letter => IsPlain(letter, marks)))
            ? text
            : throw Variables.Bad(name, text, $"at most {longest} letters, digits and marks from '{marks}'");
    }

    private static string DefaultName(string service)
    {
        var host = string.Concat(Environment.MachineName.Where(letter => IsPlain(letter, "-_")).Take(63));
        return $"{service}-{host}-{Environment.ProcessId}";
    }

    private static bool IsPlain(char letter, string marks) =>
        char.IsAsciiLetterOrDigit(letter) || marks.Contains(letter, StringComparison.Ordinal);
}
