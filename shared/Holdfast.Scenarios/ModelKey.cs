using Holdfast.Scenarios.Models;

namespace Holdfast.Scenarios;

/// <summary>Reads the scenario's <c>model</c>: a name, an assembly or a command.</summary>
internal static class ModelKey
{
    /// <returns>No definition if an error was reported.</returns>
    public static (ModelDefinition? Definition, OwnModel? Own) Read(
        SettingReader model,
        ScenarioSource source,
        IReadOnlyList<ModelDefinition> known)
    {
        if (model.Setting is not MapSetting map)
        {
            var chosen = model.Choice([.. known.Select(each => each.Name)]);
            return (chosen < 0 ? null : known[chosen], null);
        }

        if (!source.MayRunCode)
        {
            model.Error(
                "This cluster runs only its built-in models, and no assembly or command.",
                "Run it without --cluster, or ask the operator to set HOLDFAST_ALLOW_CODE.");
            return default;
        }

        try
        {
            var own = model.Map(keys => ReadOwn(keys, isCommand: map["command"] is not null, source));
            return (own?.Definition, own);
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException
            or ArgumentException)
        {
            model.Error($"The model's files cannot be used. {error.Message}", "Check them, or build the model again.");
            return default;
        }
    }

    private static OwnModel? ReadOwn(MapReader keys, bool isCommand, ScenarioSource source)
    {
        var bundle = keys["bundle"] is { IsGiven: true } key ? File.ReadAllBytes(key.FilePath()) : null;
        return isCommand ? ModelCommand.Read(keys, bundle, source) : ModelAssembly.Read(keys, bundle, source);
    }
}
