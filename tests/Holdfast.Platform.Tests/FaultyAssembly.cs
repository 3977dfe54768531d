namespace Holdfast.Platform.Tests;

/// <summary>The assembly of models that each make one mistake.</summary>
internal static class FaultyAssembly
{
    public static string Path { get; } = typeof(FaultyModels.Sound).Assembly.Location;

    public static string Scenario(string type) => $"model: {{assembly: '{Path}', type: {type}}}\n";
}
