namespace Holdfast.Cluster.Tests;

/// <summary>A server that keeps its address and its data from one start to the next.</summary>
internal interface IServer : IAsyncDisposable
{
    string Address { get; }

    /// <summary>It may not be ready to answer yet.</summary>
    Task Start();

    Task Stop();

    void ThrowIfEnded();
}

internal interface IBroker : IServer
{
    /// <summary>Runs rabbitmqctl against it, and returns the output.</summary>
    Task<string> Control(params string[] arguments);
}
