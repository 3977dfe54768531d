using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Holdfast.Gateway;
using Holdfast.Hosting;
using Holdfast.Worker.Rehearsal;

namespace Holdfast.Cli.Supervision;

/// <summary>The processes of a local cluster, and what each is told.</summary>
/// <param name="Listen">Its port is never 0, so that a gateway that is restarted keeps its address.</param>
internal sealed record ClusterPlan(ClusterSettings Settings, IPEndPoint Listen, string Token)
{
    public const string Worker = "worker";
    public static readonly IReadOnlyList<string> LeasedServices =
    [
        "coordinator", "heartbeat-monitor", "checkpoint-store", "profiler", "load-balancer", "straggler-speculator",
        "replica-voter", "resource-manager",
    ];

    private const string Gateway = "gateway";
    private const string CodeVariable = "HOLDFAST_ALLOW_CODE";

    public int Workers { get; init; }

    public int Standbys { get; init; }

    public bool Restarts { get; init; }

    public bool AllowsCode { get; init; }

    /// <summary>One for each worker, or none.</summary>
    public IReadOnlyList<double> RehearsedSlowdowns { get; init; } = [];

    /// <summary>Where a client on this machine finds the gateway.</summary>
    public string Url => Listen.Address.Equals(IPAddress.Any) || Listen.Address.Equals(IPAddress.IPv6Any)
        ? $"http://{IPAddress.Loopback}:{Listen.Port}"
        : $"http://{Listen}";

    /// <summary>Null unless other machines can reach the gateway, and so see its token on the way.</summary>
    public string? Danger
    {
        get
        {
            if (IPAddress.IsLoopback(Listen.Address))
            {
                return null;
            }

            var exposure = $"The gateway is on {Listen} in plain HTTP, so anyone on the network can read its token";
            const string Cure = "Listen on 127.0.0.1 behind a proxy with TLS or an SSH tunnel";
            return AllowsCode
                ? $"{exposure}, and with it RUN ANY CODE ON THIS MACHINE as you. {Cure}, or set {CodeVariable}=false."
                : $"{exposure}, and with it read or delete every run. {Cure}.";
        }
    }

    /// <summary>
    /// Reads the options as the services will, so that a mistake is told once and not by each of them.
    /// </summary>
    public static ClusterPlan Check(string? rabbitMq, string? redis, string? listen)
    {
        SetIfGiven("HOLDFAST_RABBITMQ", rabbitMq);
        SetIfGiven("HOLDFAST_REDIS", redis);
        try
        {
            var settings = ClusterSettings.FromEnvironment("cluster-up");
            listen ??= Variables.Text("HOLDFAST_LISTEN") ?? GatewaySettings.UsualListen;
            var token = Variables.Text("HOLDFAST_TOKEN") ?? RandomNumberGenerator.GetHexString(64, lowercase: true);
            return new(
                settings,
                Reserve(GatewaySettings.ParseListen(listen, "--listen")),
                GatewaySettings.CheckToken(token))
            {
                AllowsCode = Variables.Text(CodeVariable) is null || Variables.Flag(CodeVariable),
            };
        }
        catch (BadSettingException bad)
        {
            var message = bad.Message.Replace("HOLDFAST_RABBITMQ", "--rabbitmq").Replace("HOLDFAST_REDIS", "--redis");
            throw new CommandException(ExitCode.BadInput, message);
        }
    }

    /// <summary>Call it before <see cref="Check"/>. A folder may be relative, and is made if it is missing.</summary>
    public static void UseStore(string? place)
    {
        try
        {
            var isFolder = place is not null && !place.Contains("://", StringComparison.Ordinal);
            SetIfGiven(StoreSettings.Variable, isFolder ? Directory.CreateDirectory(place!).FullName : place);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new CommandException(ExitCode.BadInput, $"--store cannot be used: {error.Message} Choose another.");
        }
    }

    public List<ServiceProcess> Processes() =>
        [
            .. LeasedServices.SelectMany(service => Several(service, 1 + Standbys)),
            .. Several(Gateway, 1),
            .. Several(Worker, Workers),
        ];

    /// <summary>The children inherit these, as they do every other HOLDFAST_* variable.</summary>
    private static void SetIfGiven(string variable, string? value)
    {
        if (value is not null)
        {
            Environment.SetEnvironmentVariable(variable, value);
        }
    }

    private static IPEndPoint Reserve(IPEndPoint wanted)
    {
        try
        {
            using var listener = new TcpListener(wanted);
            listener.Start();
            return (IPEndPoint)listener.LocalEndpoint;
        }
        catch (SocketException error)
        {
            throw new BadSettingException($"Cannot listen on {wanted}: {error.Message}. Choose another --listen.");
        }
    }

    private IEnumerable<ServiceProcess> Several(string service, int count) =>
        Enumerable.Range(1, count).Select(number => Process(service, number));

    private ServiceProcess Process(string service, int number)
    {
        var name = $"{service}-{number}";
        var variables = new Dictionary<string, string?>
        {
            ["HOLDFAST_NAME"] = name,
            ["HOLDFAST_ALLOW_FAULTS"] = "true",
            [CodeVariable] = AllowsCode ? "true" : "false",
            ["HOLDFAST_TOKEN"] = service == Gateway ? Token : null,
            ["HOLDFAST_LISTEN"] = service == Gateway ? Listen.ToString() : null,
        };
        if (service == Worker && RehearsedSlowdowns.Count > 0)
        {
            var slowdown = RehearsedSlowdowns[number - 1];
            variables[RehearsedMachine.Variable] = slowdown.ToString(CultureInfo.InvariantCulture);
        }

        return new ServiceProcess(service, name, variables);
    }
}
