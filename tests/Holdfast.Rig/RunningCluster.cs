using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Holdfast.Results;
using StackExchange.Redis;

namespace Holdfast.Rig;

/// <summary>A cluster of real processes, started by the real command. It restarts those that are killed.</summary>
public class RunningCluster(Servers servers) : IAsyncDisposable
{
    public const string Token = "a-token-only-for-these-tests-0123456789";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly HttpClient http = new() { DefaultRequestHeaders = { Authorization = new("Bearer", Token) } };
    private Process? up;
    private string program = "";

    public string Folder { get; } = Directory.CreateTempSubdirectory("holdfast-").FullName;

    public string Prefix { get; } = servers.NewCluster().Prefix;

    public int Workers { get; init; } = 3;

    /// <summary>For <c>cluster up</c>.</summary>
    public string Options { get; init; } = "--standbys 1 --restart";

    /// <summary>Added to the environment of each command.</summary>
    public Dictionary<string, string?> Variables { get; } = [];

    /// <summary>All that the processes logged, once they have stopped.</summary>
    public Task<string> Log { get; private set; } = Task.FromResult("");

    public string Url => (string)State["url"]!;

    public IEnumerable<(string Service, string Name, int Id)> Processes => State["processes"]!.AsArray()
        .Select(each => ((string)each!["service"]!, (string)each["name"]!, (int)each["pid"]!));

    private string StateFile => Path.Combine(Folder, "state.json");

    private JsonNode State => JsonNode.Parse(File.ReadAllText(StateFile))!;

    public static async Task Signal(string signal, params int[] processes)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {string.Join(' ', processes)}"]);
        await kill.WaitForExitAsync();
    }

    /// <param name="holdfast">The executable.</param>
    public async Task Up(string holdfast)
    {
        program = holdfast;
        var options = $"--rabbitmq {servers.RabbitMqUrl} --redis {servers.Redis} --listen 127.0.0.1:0";
        up = Start($"cluster up {options} --workers {Workers} {Options} --state state.json");
        var errors = Log = up.StandardError.ReadToEndAsync();
        await Eventually.True(() => Task.FromResult(File.Exists(StateFile) || up.HasExited), Patience);
        if (up.HasExited)
        {
            throw new InvalidOperationException(await errors);
        }
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (up is { HasExited: false })
        {
            await Signal("TERM", up.Id);
            await up.WaitForExitAsync();
        }

        up?.Dispose();
        http.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    public Process Start(string arguments)
    {
        var start = new ProcessStartInfo(program, arguments.Split())
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["HOLDFAST_TOKEN"] = Token, ["HOLDFAST_PREFIX"] = Prefix },
        };
        Variables.ToList().ForEach(start.Environment.Add);
        return Process.Start(start)!;
    }

    /// <returns>What the command printed, if it succeeded.</returns>
    public async Task<string> Holdfast(string arguments)
    {
        using var command = Start(arguments);
        var (output, errors) = (command.StandardOutput.ReadToEndAsync(), command.StandardError.ReadToEndAsync());
        await command.WaitForExitAsync().WaitAsync(Patience);
        return command.ExitCode == 0
            ? await output
            : throw new InvalidOperationException($"holdfast {arguments}: {await errors}");
    }

    public async Task<HttpResponseMessage> Call(HttpMethod method, string route, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(method, $"{Url.TrimEnd('/')}/api/v1/{route}") { Content = content };
        return await http.SendAsync(request);
    }

    /// <summary>Waits for a condition, or for the run to be over.</summary>
    public async Task<RunSummary> Until(Guid run, Func<RunSummary, bool> condition)
    {
        RunSummary? summary = null;
        await Eventually.True(
            async () =>
            {
                using var response = await Call(HttpMethod.Get, $"runs/{run}");
                summary = response.IsSuccessStatusCode
                    ? SummaryJson.Read(await response.Content.ReadAsByteArrayAsync())
                    : null;
                return summary is not null && (summary.IsOver || condition(summary));
            },
            Patience);
        return summary!;
    }

    /// <summary>Waits until every process that was killed is back, and its worker is listed.</summary>
    public Task UntilWhole() => Eventually.True(
        async () =>
        {
            using var response = await Call(HttpMethod.Get, "workers");
            var listed = response.IsSuccessStatusCode ? await response.Content.ReadFromJsonAsync<JsonArray>() : null;
            return listed?.Count == Workers && Processes.All(each => IsRunning(each.Id));
        },
        Patience);

    public int IdOf(string name) => Processes.Single(each => each.Name == name).Id;

    public int[] IdsOf(params string[] services) =>
        [.. Processes.Where(each => services.Contains(each.Service)).Select(each => each.Id)];

    public async Task<int> LeaderOf(string service)
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(servers.Redis);
        string? holder = null;
        await Eventually.True(
            async () => (holder = await Leases.Holder(redis.GetDatabase(), Prefix, service)) is not null,
            Patience);
        return IdOf(holder!);
    }

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
