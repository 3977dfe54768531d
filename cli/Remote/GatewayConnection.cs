using System.Diagnostics;
using System.Net.Http.Headers;
using Holdfast.Cli.Display;

namespace Holdfast.Cli.Remote;

/// <summary>
/// Requests to a gateway. One that has never answered is probably the wrong address, and is given up at once. One that
/// has is probably restarting, and is tried again.
/// </summary>
internal sealed class GatewayConnection : IDisposable
{
    private static readonly TimeSpan ReconnectFor = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly HttpClient http;
    private bool hasAnswered;

    public GatewayConnection(string url, string? token)
    {
        Url = url.TrimEnd('/');
        if (!Uri.TryCreate($"{Url}/api/v1/", UriKind.Absolute, out var root) || root.Scheme is not ("http" or "https"))
        {
            throw new CommandException(
                ExitCode.BadInput,
                $"--cluster cannot be '{url}'. Give the gateway's address, as in http://127.0.0.1:8080.");
        }

        token = token?.Trim();
        if (string.IsNullOrEmpty(token) || token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new CommandException(
                ExitCode.BadInput,
                $"HOLDFAST_TOKEN holds no token for the cluster at {Url}. Set it to the cluster's token, which "
                + "'cluster up' writes to its state file.");
        }

        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = System.Net.DecompressionMethods.GZip,
            UseProxy = !root.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(5),
            Expect100ContinueTimeout = TimeSpan.FromSeconds(10),
        };
        http = new HttpClient(handler) { BaseAddress = root, Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
    }

    public string Url { get; }

    public void Dispose() => http.Dispose();

    /// <summary>Repeats an exchange, which must be harmless to repeat, until it gets through.</summary>
    public async Task<T> Retry<T>(Func<Task<T>> exchange, CancellationToken cancel)
    {
        Stopwatch? lostFor = null;
        while (true)
        {
            try
            {
                var result = await exchange();
                if (lostFor is not null)
                {
                    Messages.Say("Reconnected.");
                }

                return result;
            }
            catch (Exception error) when (CauseOfLoss(error) is { } cause)
            {
                cancel.ThrowIfCancellationRequested();
                if (!hasAnswered || lostFor?.Elapsed > ReconnectFor)
                {
                    throw error as RefusedException ?? Unreachable(cause, error);
                }

                if (lostFor is null)
                {
                    Messages.Say(
                        $"Lost the cluster at {Url} ({cause}). Trying for {ReconnectFor.TotalMinutes} minutes.");
                    lostFor = Stopwatch.StartNew();
                }
            }

            await Task.Delay(Pause, cancel);
        }
    }

    /// <summary>Returns when the headers of a good answer have come.</summary>
    public async Task<HttpResponseMessage> Send(HttpRequestMessage request, CancellationToken cancel)
    {
        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (response.IsSuccessStatusCode)
        {
            hasAnswered = true;
            return response;
        }

        using (response)
        {
            var refusal = await RefusedException.From(response, Url, cancel);

            // The gateway has already waited for the coordinator before it gives this answer to a POST.
            throw refusal.Status == System.Net.HttpStatusCode.ServiceUnavailable && request.Method == HttpMethod.Post
                ? new CommandException(ExitCode.Failed, refusal.Message)
                : refusal;
        }
    }

    private static string? CauseOfLoss(Exception error) => error switch
    {
        OperationCanceledException => "no answer in time",
        HttpRequestException or HttpIOException or IOException { InnerException: System.Net.Sockets.SocketException } =>
            error.GetBaseException().Message.TrimEnd('.'),
        RefusedException { IsPassing: true } => error.Message.TrimEnd('.'),
        _ => null,
    };

    private CommandException Unreachable(string cause, Exception error) => new(
        ExitCode.Failed,
        $"Cannot reach the cluster at {Url}: {cause}. Check --cluster, and that its gateway is running.",
        error);
}
