using System.Runtime.CompilerServices;

namespace Holdfast.Tests;

/// <summary>Keeps every test's runs, and the processes that they start, out of the user's own cache.</summary>
internal static class NoUsersCache
{
    [ModuleInitializer]
    internal static void Ensure() => Environment.SetEnvironmentVariable("HOLDFAST_CACHE", "none");
}
