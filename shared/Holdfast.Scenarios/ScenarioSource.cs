using Holdfast.Scenarios.Models;

namespace Holdfast.Worker.Scenarios;

/// <summary>A scenario file, and what the user asks to change in it.</summary>
/// <param name="Path">A YAML scenario, or a file that a model can import.</param>
public sealed record ScenarioSource(string Path)
{
    /// <summary>A population to use in place of the scenario's own.</summary>
    public string? PopulationPath { get; init; }

    /// <summary>Applied in order.</summary>
    public IReadOnlyList<ScenarioChange> Changes { get; init; } = [];

    /// <summary>The highest number that a rehearsed fault may give its worker. Zero refuses them all.</summary>
    public int MostFaultyWorker { get; init; } = int.MaxValue;

    /// <summary>How many workers the run will have, if that is known.</summary>
    public int? Workers { get; init; }

    /// <summary>Whether the scenario may name an assembly or a command, which run with this process's rights.</summary>
    public bool MayRunCode { get; init; } = true;

    /// <summary>Whether its files will be gone once it has been loaded.</summary>
    public bool IsUpload { get; init; }

    /// <summary>Models that the scenario may name besides the built-in ones.</summary>
    public IReadOnlyList<ModelDefinition> ExtraModels { get; init; } = [];

    /// <summary>Holds the scenario's own code for as long as its run lasts. If null, the process does.</summary>
    internal UploadedCode? UploadedCode { get; init; }

    /// <returns>The folder that holds the bundle's files.</returns>
    internal string Unpack(byte[] bundle) => UploadedCode?.Unpack(bundle) ?? CodeBundle.Unpack(bundle);
}

/// <param name="Key">Dotted. The items of a list count from 1.</param>
/// <param name="Value">In YAML. An empty value removes the key.</param>
/// <param name="Origin">What messages call it, such as "--seed".</param>
public sealed record ScenarioChange(string Key, string Value, string Origin = "--set")
{
    /// <param name="change">KEY=VALUE.</param>
    public static ScenarioChange Parse(string change) =>
        change.Split('=', 2) is [var key, var value] ? new(key, value) : new(change, "");
}
