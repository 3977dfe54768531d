namespace Holdfast.Hosting;

/// <summary>Checks the requirements when the broker first answers, and ends the service if one is not met.</summary>
internal sealed class BrokerCheck(ClusterSettings settings, bool sendsParcels) : BackgroundService
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            try
            {
                await BrokerRequirements.Check(settings, sendsParcels, stoppingToken);
                return;
            }
            catch (Exception error) when (error is not BadSettingException)
            {
                // The bus logs the outage.
                await Task.Delay(RetryPause, stoppingToken);
            }
        }
    }
}
