using k8s;
using k8s.Models;

namespace Holdfast.Cluster.Tests.Deployment;

/// <summary>The part of the Prometheus operator's type that the chart uses. The client does not have it.</summary>
public sealed class ServiceMonitor : KubernetesObject
{
    public V1ObjectMeta Metadata { get; set; } = new();

    public Specification Spec { get; set; } = new();

    public sealed class Specification
    {
        public V1LabelSelector Selector { get; set; } = new();

        public List<string> PodTargetLabels { get; set; } = [];

        public List<Endpoint> Endpoints { get; set; } = [];
    }

    public sealed class Endpoint
    {
        public string? Port { get; set; }

        public string? Path { get; set; }

        public string? Interval { get; set; }
    }
}
