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

    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(3);

    private readonly HttpClient http = new() { DefaultRequestHeaders = { Authorization = new("Bearer", Token) } };
    private Process? up;
    private string program = "";

    public string Folder { get; } = Directory.CreateTempSubdirectory("holdfast-").FullName;

    public string Prefix { get; } = servers.NewCluster().Prefix;

    public string RabbitMq { get; init; } = servers.RabbitMqUrl;

    public string Redis { get; init; } = servers.Redis;

    public int Workers { get; init; } = 3;

    /// <summary>For <c>cluster up</c>.</summary>
    public string Options { get; init; } = "--standbys 1 --restart";

    /// <summary>Added to the environment of each command.</summary>
    public Dictionary<string, string?> Variables { get; } = [];

    /// <summary>All that the processes logged, once they have stopped.</summary>
    public Task<string> Log { get; private set; } = Task.FromResult("");

    public string Url => (string)State["url"]!;

    /// <summary>The children of our <c>cluster up</c>, by the handles that it made when it started them.</summary>
    public IEnumerable<(string Service, string Name, ProcessHandle Handle)> Processes =>
        from each in State["processes"]!.AsArray()
        let handle = new ProcessHandle((int)each["pid"]!, (long?)each["started"])
        select ((string)each["service"]!, (string)each["name"]!, handle);

    /// <summary>The <c>cluster up</c> itself.</summary>
    public ProcessHandle Supervisor => ProcessHandle.Of(up!);

    public string StateFile => Path.Combine(Folder, "state.json");

    private JsonNode State => JsonNode.Parse(File.ReadAllText(StateFile))!;

    /// <param name="holdfast">The executable.</param>
    public async Task Up(string holdfast)
    {
        program = holdfast;
        var options = $"--rabbitmq {RabbitMq} --redis {Redis} --listen 127.0.0.1:0";
        up = Start($"cluster up {options} --workers {Workers} {Options} --state state.json");
        var errors = Log = up.StandardError.ReadToEndAsync();
        await Eventually.True(() => Task.FromResult(File.Exists(StateFile) || up.HasExited), Timeout);
        if (up.HasExited)
        {
            throw new InvalidOperationException(await errors);
        }
    }

    /// <summary>Stops every process. The servers keep its runs, so <see cref="Up"/> can start it again.</summary>
    public async Task Down()
    {
        if (up is not null)
        {
            Supervisor.Send(Signal.Terminate);
            await up.WaitForExitAsync();
            up.Dispose();
            up = null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await Down();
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
        await command.WaitForExitAsync().WaitAsync(Timeout);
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
            Timeout);
        return summary!;
    }

    /// <summary>Waits until every process that was killed is back, and its worker is listed.</summary>
    public Task UntilWhole() => Eventually.True(
        async () =>
        {
            using var response = await Call(HttpMethod.Get, "workers");
            var listed = response.IsSuccessStatusCode ? await response.Content.ReadFromJsonAsync<JsonArray>() : null;
            return listed?.Count == Workers && Processes.All(each => each.Handle.IsRunning);
        },
        Timeout);

    public ProcessHandle ProcessOf(string name) => Processes.Single(each => each.Name == name).Handle;

    public List<ProcessHandle> ProcessesOf(params string[] services) =>
        [.. Processes.Where(each => services.Contains(each.Service)).Select(each => each.Handle)];

    public async Task<ProcessHandle> LeaderOf(string service)
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(Redis);
        string? holder = null;
        await Eventually.True(
            async () => (holder = await Leases.Holder(redis.GetDatabase(), Prefix, service)) is not null,
            Timeout);
        return ProcessOf(holder!);
    }
}
