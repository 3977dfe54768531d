using Holdfast.Cluster.Tests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: AssemblyFixture(typeof(TestServers))]

// Tests restart the servers and fill them, which would upset any other test that was under way.
[assembly: Parallelization(Mode = ParallelMode.None)]

namespace Holdfast.Cluster.Tests;

public sealed class TestServers : Servers, IAsyncLifetime;

/// <summary>It runs the published program, whose twenty processes would otherwise each compile the same code.</summary>
public sealed class TestCluster(TestServers servers) : RunningCluster(servers), IAsyncLifetime
{
    public async ValueTask InitializeAsync() => await Up(await Dockerfile.PublishedProgram());
}
