namespace Holdfast.Rig;

public sealed class PrivateRedis : IServer
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("holdfast-redis-");
    private readonly int port = LoopbackPort.Free();
    private ChildProgram? server;

    public string Address => $"127.0.0.1:{port}";

    public Task Start()
    {
        string[] storage = ["--dir", folder.FullName, "--save", "", "--appendonly", "yes"];
        server = new(ServerPrograms.Require("redis-server"), ["--bind", "127.0.0.1", "--port", $"{port}", .. storage]);
        return Task.CompletedTask;
    }

    public async Task Stop() => await (server?.DisposeAsync() ?? ValueTask.CompletedTask);

    public void ThrowIfEnded() => server?.ThrowIfEnded();

    public async ValueTask DisposeAsync()
    {
        await Stop();
        folder.Delete(recursive: true);
    }
}
