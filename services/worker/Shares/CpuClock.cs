using System.Runtime.InteropServices;

namespace Holdfast.Worker.Shares;

/// <summary>CPU time, in seconds. .NET has it for the process, but not for a thread.</summary>
internal static partial class CpuClock
{
    private const int LinuxThreadClock = 3;
    private const int MacThreadClock = 16;
    private const nint WindowsCurrentThread = -2;

    public static double OfProcess() => Environment.CpuUsage.TotalTime.TotalSeconds;

    public static double OfThread()
    {
        if (OperatingSystem.IsWindows())
        {
            _ = GetThreadTimes(WindowsCurrentThread, out _, out _, out var kernel, out var user);
            return TimeSpan.FromTicks(kernel + user).TotalSeconds;
        }

        _ = ReadClock(OperatingSystem.IsMacOS() ? MacThreadClock : LinuxThreadClock, out var time);
        return time.Seconds + (time.Nanoseconds / 1e9);
    }

    [LibraryImport("libc", EntryPoint = "clock_gettime")]
    private static partial int ReadClock(int clock, out Time time);

    [LibraryImport("kernel32")]
    private static partial int GetThreadTimes(
        nint thread, out long made, out long ended, out long kernel, out long user);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Time(nint Seconds, nint Nanoseconds);
}
