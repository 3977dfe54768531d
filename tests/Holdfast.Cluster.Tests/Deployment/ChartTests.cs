using k8s.Models;
using YamlDotNet.Core;

namespace Holdfast.Cluster.Tests.Deployment;

public sealed class ChartTests
{
    private const string External =
        "rabbitmq.external.secret=servers redis.external.secret=servers tls.authoritySecret=ours secrets.existing=mine";

    private const string Everything = "workers.autoscaling.enabled=true workers.spot=true image.pullSecrets={pull} "
        + "ingress.enabled=true ingress.host=holdfast.example ingress.tlsSecret=tls ingress.className=any "
        + "ingress.annotations.a=b telemetry.serviceMonitor.enabled=true telemetry.serviceMonitor.labels.team=ours "
        + "telemetry.otlp.endpoint=http://collector:4317 redis.storage.className=fast defaults.nodeSelector.disk=ssd "
        + "defaults.podAnnotations.a=b defaults.tolerations[0].key=ours services.coordinator.env.HOLDFAST_MAX_RUNS=8 "
        + "services.worker.env.HOLDFAST_ZONE=east networkPolicy.gatewayFrom[0].ipBlock.cidr=192.0.2.0/24 "
        + "networkPolicy.metricsFrom[0].podSelector.matchLabels.a=b "
        + "networkPolicy.externalTo[0].ipBlock.cidr=192.0.2.0/24";

    private const string Least = "networkPolicy.enabled=false defaults.replicas=1 telemetry.logFormat=text";

    private const string Bucket =
        "store.s3.bucket=results store.s3.secret=keys store.s3.endpoint=https://s3.example:9000";

    public static TheoryData<string> Values => ["", External, Everything, Least, Bucket, "store.claim=shared"];

    [Theory]
    [MemberData(nameof(Values))]
    public async Task The_chart_passes_a_strict_lint_and_every_pod_is_confined(string values)
    {
        await DeploymentPrograms.Helm(["lint", "--strict", RenderedChart.Folder, .. RenderedChart.Options(values)]);
        var chart = await RenderedChart.With(values);

        Assert.NotEmpty(chart.Pods);
        Assert.All(chart.Pods.Select(pod => pod.Spec), pod =>
        {
            var container = pod.Containers.Single();
            Assert.True(pod.SecurityContext.RunAsNonRoot);
            Assert.False(pod.AutomountServiceAccountToken);
            Assert.True(container.SecurityContext.ReadOnlyRootFilesystem);
            Assert.Equal(["ALL"], container.SecurityContext.Capabilities.Drop);
            Assert.Contains("memory", container.Resources.Limits.Keys);
            Assert.Contains(pod.ServiceAccountName, chart.All<V1ServiceAccount>().Select(account => account.Name()));
            Assert.Distinct(container.Env.Select(variable => variable.Name));
        });
    }

    [Fact]
    public void A_misspelt_field_does_not_load() => Assert.ThrowsAny<YamlException>(
        () => RenderedChart.Load("apiVersion: apps/v1\nkind: Deployment\nspec: {replica: 2}"));

    [Theory]
    [InlineData("services.wroker.replicas=2", "wroker")]
    [InlineData("services.worker.replica=2", "replica")]
    [InlineData("services.worker.replicas=many", "replicas")]
    [InlineData("services.worker.resources.limits.memory=2GB", "memory")]
    [InlineData("services.gateway.env.HOLDFAST_TOKEN=in-the-clear", "HOLDFAST_TOKEN")]
    [InlineData("workers.gracePeriodSeconds=5", "gracePeriodSeconds")]
    [InlineData("workers.autoscaling.enabled=true workers.autoscaling.minReplicas=99", "minReplicas")]
    [InlineData("ingress.enabled=true", "ingress.host")]
    [InlineData("telemetry.otlp.endpoint=collector:4317", "endpoint")]
    [InlineData("redis.tolerations[0].efect=NoSchedule", "efect")]
    [InlineData("ingres.enabled=true", "ingres")]
    [InlineData("store.s3.bucket=results", "store.s3.secret")]
    [InlineData("store.s3.bucket=results store.claim=shared", "store.claim")]
    public async Task A_wrong_value_fails_and_is_named(string values, string key)
    {
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => RenderedChart.With(values));

        Assert.Matches($@"\b{key}\b", error.Message);
    }

    [Fact]
    public async Task Every_service_has_an_image_a_deployment_and_a_disruption_budget()
    {
        var chart = await RenderedChart.With("");

        Assert.Equal(Repository.Services, Dockerfile.Targets.Keys.Except(["cli"]).Order());
        Assert.Equal(Repository.Services.Length, chart.All<V1Deployment>().Count());
        Assert.All(Repository.Services, service =>
        {
            var pod = chart.Pod(service);
            Assert.Contains($"/{service}:", pod.Spec.Containers[0].Image);
            Assert.Equal(Dockerfile.Targets[service], pod.Spec.Containers[0].Args);
            Assert.StartsWith($"{pod.Spec.SecurityContext.RunAsUser}:", Dockerfile.User);
            Assert.Single(chart.All<V1Deployment>(), each => Selects(each.Spec.Selector, pod));
            Assert.Single(chart.All<V1PodDisruptionBudget>(), each => Selects(each.Spec.Selector, pod));
        });
    }

    [Fact]
    public async Task Only_workers_that_resize_their_pods_get_a_token_and_the_role_for_it()
    {
        var chart = await RenderedChart.With("workers.cpuControl=kubernetes");

        var pod = Assert.Single(chart.Pods, pod => pod.Spec.AutomountServiceAccountToken == true).Spec;
        var role = Assert.Single(chart.All<V1Role>());
        var binding = Assert.Single(chart.All<V1RoleBinding>());
        Assert.Equal((pod.ServiceAccountName, role.Name()), (binding.Subjects.Single().Name, binding.RoleRef.Name));
        Assert.Equal(
            ["get pods", "patch pods/resize"],
            role.Rules.Select(rule => $"{rule.Verbs.Single()} {rule.Resources.Single()}"));
        Assert.Equal("worker", pod.Containers.Single().Name);
        Assert.Contains(pod.Containers[0].Env, each => each is { Name: "HOLDFAST_CPU_CONTROL", Value: "kubernetes" });
    }

    [Fact]
    public async Task Two_installs_share_no_secret_and_only_the_gateway_holds_the_token()
    {
        RenderedChart[] charts = [await RenderedChart.With(""), await RenderedChart.With("")];
        var token = charts[0].Secret("trial-holdfast", "token");

        Assert.Distinct(charts.SelectMany(chart => chart.All<V1Secret>().Single().Data.Values, Text));
        Assert.Equal(
            ["gateway"],
            Repository.Services.Where(service => charts[0].Resolve(service, "pod").Variables.ContainsValue(token)));

        static string Text(RenderedChart _, byte[] secret) => Convert.ToHexString(secret);
    }

    [Fact]
    public async Task External_servers_replace_the_charts_own_and_their_ports_are_opened()
    {
        var chart = await RenderedChart.With($"{External} telemetry.otlp.endpoint=https://collector/otlp");
        var policy = chart.All<V1NetworkPolicy>().Single(each => each.Name() == "trial-holdfast-services");

        Assert.Empty(chart.All<V1StatefulSet>());
        Assert.Empty(chart.All<V1Secret>());
        Assert.Equal(["5671", "6380", "443"], policy.Spec.Egress.Single().Ports.Select(port => port.Port.Value));
    }

    [Fact]
    public async Task Workers_may_reach_each_other_on_the_port_that_they_listen_on()
    {
        var chart = await RenderedChart.With("workers.links=tls");
        var policy = chart.All<V1NetworkPolicy>().Single(each => each.Name() == "trial-holdfast-peers").Spec;
        var variables = chart.Resolve("worker", "pod").Variables;
        var (ingress, egress) = (policy.Ingress.Single(), policy.Egress.Single());

        Assert.Equal("tls", variables["HOLDFAST_PEER_LINKS"]);
        Assert.All(
            [ingress.Ports, egress.Ports],
            ports => Assert.Equal($"0.0.0.0:{ports.Single().Port.Value}", variables["HOLDFAST_PEER_LISTEN"]));
        Assert.All(
            [policy.PodSelector, ingress.FromProperty.Single().PodSelector, egress.To.Single().PodSelector],
            pods => Assert.Equal("worker", pods.MatchLabels["app.kubernetes.io/component"]));
    }

    [Fact]
    public async Task Every_service_reaches_the_store_that_is_chosen()
    {
        var (bucket, folder) = (await RenderedChart.With(Bucket), await RenderedChart.With("store.claim=shared"));
        var policy = bucket.All<V1NetworkPolicy>().Single(each => each.Name() == "trial-holdfast-services");

        Assert.Equal("9000", policy.Spec.Egress[^1].Ports.Single().Port.Value);
        Assert.All(Repository.Services, service =>
        {
            var variables = bucket.Pod(service).Spec.Containers[0].Env.ToDictionary(each => each.Name);
            Assert.Equal("s3://results", variables["HOLDFAST_STORE"].Value);
            Assert.Equal("keys", variables["HOLDFAST_S3_SECRET_KEY"].ValueFrom.SecretKeyRef.Name);

            var container = folder.Resolve(service, "pod");
            Assert.Contains(container.Variables["HOLDFAST_STORE"], container.Mounts.Keys);
        });
    }

    [Fact]
    public async Task The_autoscaler_can_follow_the_work_that_is_waiting()
    {
        var chart = await RenderedChart.With("workers.autoscaling.enabled=true workers.autoscaling.waitingSeconds=90");

        var metric = chart.All<V2HorizontalPodAutoscaler>().Single().Spec.Metrics[^1].External;
        Assert.Equal(("holdfast_work_waiting_seconds", 90), (metric.Metric.Name, metric.Target.AverageValue.ToInt32()));
    }

    [Fact]
    public async Task Only_workers_go_on_spot_nodes_and_leave_their_number_to_the_autoscaler()
    {
        var chart = await RenderedChart.With("workers.autoscaling.enabled=true workers.spot=true");
        var scaled = Assert.Single(chart.All<V1Deployment>(), each => each.Spec.Replicas is null);

        Assert.Equal(scaled.Name(), chart.All<V2HorizontalPodAutoscaler>().Single().Spec.ScaleTargetRef.Name);
        Assert.Same(chart.Pod("worker"), scaled.Spec.Template);
        Assert.Same(chart.Pod("worker"), Assert.Single(chart.Pods, pod => pod.Spec.Tolerations is not null));
    }

    [Theory]
    [InlineData("", "40")]
    [InlineData("workers.gracePeriodSeconds=20", "15")]
    [InlineData("workers.spot=true", "15")]
    [InlineData("workers.spot=true workers.gracePeriodSeconds=15", "10")]
    public async Task A_worker_stops_within_its_grace_period_and_a_spot_nodes_notice(string values, string seconds)
    {
        var chart = await RenderedChart.With(values);

        Assert.Equal(seconds, chart.Resolve("worker", "pod").Variables["HOLDFAST_STOP_SECONDS"]);
    }

    [Theory]
    [InlineData("redis")]
    [InlineData("rabbitmq")]
    public async Task A_server_can_be_kept_to_nodes_of_its_own(string server)
    {
        var chart = await RenderedChart.With($"{server}.nodeSelector.pool=steady {server}.tolerations[0].key=ours");
        var placed = Assert.Single(chart.Pods, pod => pod.Spec.NodeSelector is not null);

        Assert.Same(chart.Pod(server), placed);
        Assert.Equal("steady", placed.Spec.NodeSelector["pool"]);
        Assert.Equal("ours", placed.Spec.Tolerations.Single().Key);
    }

    [Fact]
    public async Task The_service_monitor_finds_the_metrics_port_of_every_service()
    {
        var chart = await RenderedChart.With("telemetry.serviceMonitor.enabled=true");
        var monitor = chart.All<ServiceMonitor>().Single().Spec;
        var metrics = chart.All<V1Service>().Single(each => monitor.Selector.MatchLabels.All(each.Labels().Contains));
        var port = metrics.Spec.Ports.Single(each => each.Name == monitor.Endpoints.Single().Port);

        Assert.All(Repository.Services, service =>
        {
            var pod = chart.Pod(service);
            var target = pod.Spec.Containers[0].Ports.Single(each => each.Name == port.TargetPort.Value);
            Assert.True(RenderedChart.Selects(metrics.Spec.Selector, pod));
            Assert.Equal(
                $"{target.ContainerPort}",
                chart.Resolve(service, "pod").Variables["OTEL_EXPORTER_PROMETHEUS_PORT"]);
        });
    }

    [Fact]
    public async Task The_longest_release_name_gives_names_that_Kubernetes_takes()
    {
        var chart = await RenderedChart.With(Everything, release: new('a', 53));

        Assert.All(chart.All<IMetadata<V1ObjectMeta>>(), each => Assert.InRange(each.Name().Length, 1, 63));
    }

    [Fact]
    public async Task The_plain_manifests_are_what_the_chart_gives_and_hold_no_secret()
    {
        var path = $"{Path.GetDirectoryName(await DeploymentPrograms.HelmPath)}:{Variables.Text("PATH")}";
        var variables = new Dictionary<string, string> { ["PATH"] = path };
        var generated = await ChildProgram.Run("sh", [Repository.PathOf("k8s/generate.sh")], variables);
        var committed = File.ReadAllText(Repository.PathOf("k8s/holdfast.yaml"));

        Assert.True(generated.Trim() == committed.Trim(), "They have drifted. Run k8s/generate.sh > k8s/holdfast.yaml");
        Assert.Empty(RenderedChart.Load(committed).All<V1Secret>());
    }

    private static bool Selects(V1LabelSelector selector, V1PodTemplateSpec pod) =>
        RenderedChart.Selects(selector.MatchLabels, pod);
}
