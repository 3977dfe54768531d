using System.Globalization;
using Holdfast.Worker.Liveness;

namespace Holdfast.Worker.Shares;

/// <summary>
/// Moves a process into a cgroup of its own and sets that group's quota, in version 2 or 1. It changes no other group.
/// </summary>
/// <param name="root">Of the file system.</param>
/// <param name="parent">The folder to make the group in. Null for that of the group that the process began in.</param>
internal sealed class CgroupQuota(string root, string? parent, int process) : ICpuLimiter
{
    public const string Prefix = "holdfast-share-";

    /// <summary>The kernel takes no quota under 1 ms, and the least share is a twentieth.</summary>
    private const int PeriodMicroseconds = 20_000;

    private readonly string home = FindHome(root);
    private bool isInside;

    private string Parent => parent ?? home;

    private string Group => Path.Join(Parent, $"{Prefix}{process}");

    public Task Apply(double? share)
    {
        try
        {
            if (share is { } wanted)
            {
                Limit(wanted);
            }
            else if (Directory.Exists(Group))
            {
                Leave();
            }

            return Task.CompletedTask;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cure = "Set HOLDFAST_CGROUP to a group that the worker may write, with the cpu controller.";
            throw new IOException($"No CPU quota can be set in a cgroup under {Parent}. {cure}", error);
        }
    }

    private static string FindHome(string root)
    {
        var groups = new ControlGroups(new SystemFiles(root));
        return groups.FindOwn("cpu") is { } old
            ? Path.Join(root, "sys/fs/cgroup/cpu", old)
            : Path.Join(root, "sys/fs/cgroup", groups.FindOwn(""));
    }

    /// <summary>The kernel makes a group's files, so one that is missing must not be made here.</summary>
    private static void Write(string group, string file, FormattableString text)
    {
        using var stream =
            new FileStream(Path.Join(group, file), FileMode.Truncate, FileAccess.Write, FileShare.ReadWrite);
        stream.Write(System.Text.Encoding.ASCII.GetBytes(text.ToString(CultureInfo.InvariantCulture)));
    }

    private void Limit(double share)
    {
        if (!isInside)
        {
            var isGroup = File.Exists(Path.Join(Parent, "cgroup.procs"));
            if (!isGroup)
            {
                throw new IOException($"{Parent} is not a cgroup.");
            }

            Directory.CreateDirectory(Group);
        }

        SetQuota((int)Math.Round(share / 100 * PeriodMicroseconds));
        if (!isInside)
        {
            Write(Group, "cgroup.procs", $"{process}");
            isInside = true;
        }
    }

    private void SetQuota(int? microseconds)
    {
        if (File.Exists(Path.Join(Group, "cpu.max")))
        {
            Write(Group, "cpu.max", $"{(object?)microseconds ?? "max"} {PeriodMicroseconds}");
            return;
        }

        Write(Group, "cpu.cfs_period_us", $"{PeriodMicroseconds}");
        Write(Group, "cpu.cfs_quota_us", $"{microseconds ?? -1}");
    }

    /// <summary>Lifts the quota first, since moving back to the original group may be denied.</summary>
    private void Leave()
    {
        if (isInside)
        {
            SetQuota(null);
            Write(home, "cgroup.procs", $"{process}");
            isInside = false;
        }

        Directory.Delete(Group);
    }
}
