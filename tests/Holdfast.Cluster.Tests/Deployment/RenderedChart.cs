using System.Text;
using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace Holdfast.Cluster.Tests.Deployment;

/// <summary>The chart's objects, loaded so that an unknown or repeated field is an error.</summary>
internal sealed partial class RenderedChart(List<object> objects)
{
    public static string Folder => Repository.PathOf("helm/holdfast");

    public IEnumerable<V1PodTemplateSpec> Pods =>
        All<V1Deployment>().Select(deployment => deployment.Spec.Template)
            .Concat(All<V1StatefulSet>().Select(set => set.Spec.Template))
            .Concat(All<V1Pod>().Select(pod => new V1PodTemplateSpec { Metadata = pod.Metadata, Spec = pod.Spec }));

    /// <param name="values">Assignments for --set, with spaces between them.</param>
    public static async Task<RenderedChart> With(string values, string release = "trial") =>
        Load(await DeploymentPrograms.Helm(["template", release, Folder, .. Options(values)]));

    public static RenderedChart Load(string yaml)
    {
        var custom = new Dictionary<string, Type>
        {
            ["monitoring.coreos.com/v1/ServiceMonitor"] = typeof(ServiceMonitor),
        };
        return new(KubernetesYaml.LoadAllFromString(yaml, custom, strict: true));
    }

    public static IEnumerable<string> Options(string values) =>
        values.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(value => $"--set={value}");

    public static bool Selects(IDictionary<string, string> selector, V1PodTemplateSpec pod) =>
        selector.All(pod.Metadata.Labels.Contains);

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    public V1PodTemplateSpec Pod(string component) => Pods.Single(pod => pod.Spec.Containers[0].Name == component);

    public string Secret(string name, string key) =>
        Encoding.UTF8.GetString(All<V1Secret>().Single(secret => secret.Name() == name).Data[key]);

    /// <summary>Does what the kubelet would: fills in the image's entry point, secrets, fields and $(NAME).</summary>
    public Container Resolve(string component, string podName)
    {
        var container = Pod(component).Spec.Containers.Single();
        var variables = new Dictionary<string, string>();
        string Expand(string text) =>
            Reference().Replace(text, match => variables.GetValueOrDefault(match.Groups[1].Value, match.Value));

        foreach (var variable in container.Env)
        {
            variables.Add(variable.Name, variable.ValueFrom switch
            {
                null => Expand(variable.Value),
                { SecretKeyRef: { } secret } => Secret(secret.Name, secret.Key),
                { FieldRef.FieldPath: "metadata.name" } => podName,
                { FieldRef.FieldPath: "spec.nodeName" } => $"node-of-{podName}",
                { FieldRef.FieldPath: "metadata.labels['topology.kubernetes.io/zone']" } => "",
                { ResourceFieldRef.Resource: "limits.memory" } => $"{container.Resources.Limits["memory"].ToInt64()}",
                _ => throw new InvalidOperationException($"{variable.Name} has a source that is not known here."),
            });
        }

        return new(
            podName,
            [.. (container.Command ?? Dockerfile.Entrypoint).Concat(container.Args ?? []).Select(Expand)],
            variables,
            container.VolumeMounts.ToDictionary(mount => mount.MountPath, mount => $"{podName}-{mount.Name}"));
    }

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();
}
