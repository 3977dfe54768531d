namespace Holdfast.Rig;

/// <summary>A server that keeps its address and its data from one start to the next.</summary>
public interface IServer : IAsyncDisposable
{
    string Address { get; }

    /// <summary>It may not be ready to answer yet.</summary>
    Task Start();

    Task Stop();

    void ThrowIfEnded();
}

public interface IBroker : IServer
{
    /// <summary>Runs rabbitmqctl against it, and returns the output.</summary>
    Task<string> Control(params string[] arguments);
}
