namespace Holdfast.Hosting;

/// <summary>Logs the start and the end of each outage of a server, and none of the attempts between.</summary>
internal sealed class Outage(ILogger log, string server)
{
    private bool isUnderWay;

    public void Begin(string cause)
    {
        if (!Interlocked.Exchange(ref isUnderWay, true))
        {
            log.Unreachable(server, cause);
        }
    }

    public void End()
    {
        if (Interlocked.Exchange(ref isUnderWay, false))
        {
            log.Connected(server);
        }
    }
}
