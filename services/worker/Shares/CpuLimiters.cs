using Holdfast.Hosting;

namespace Holdfast.Worker.Shares;

internal static class CpuLimiters
{
    /// <returns>Null for the duty cycle.</returns>
    public static ICpuLimiter? FromEnvironment(string worker) => Variables.Text("HOLDFAST_CPU_CONTROL") switch
    {
        null or "duty-cycle" => null,
        "cgroup" => new CgroupQuota("/", Variables.Text("HOLDFAST_CGROUP"), Environment.ProcessId),
        "kubernetes" => PodResize.InCluster(worker),
        var other => throw new BadSettingException(
            $"HOLDFAST_CPU_CONTROL is '{other}'. Set it to duty-cycle, cgroup or kubernetes."),
    };
}
