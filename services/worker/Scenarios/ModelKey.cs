namespace Holdfast.Worker.Scenarios;

/// <summary>Reads the scenario's <c>model</c>: a name, or <c>{assembly: PATH, type: NAME}</c>.</summary>
internal static class ModelKey
{
    /// <returns>Null if an error was reported.</returns>
    public static ModelDefinition? Read(
        SettingReader model,
        ScenarioSource source,
        IReadOnlyList<ModelDefinition> known)
    {
        if (model.Setting is not MapSetting)
        {
            var chosen = model.Choice([.. known.Select(each => each.Name)]);
            return chosen < 0 ? null : known[chosen];
        }

        if (!source.MayLoadAssemblies)
        {
            model.Error(
                "A cluster runs only its built-in models, and never loads one from an assembly.",
                "Name a built-in model, or run this one without --cluster.");
            return null;
        }

        return model.Map(keys => ModelAssembly.Read(keys["assembly"], keys["type"]));
    }

    /// <summary>Makes an assembly's path absolute, since the resolved scenario is read from another folder.</summary>
    public static void Resolve(MapSetting root)
    {
        if (root["model"] is MapSetting model && model["assembly"] is { } written)
        {
            var path = new SettingReader(written, "assembly", written.Place, new Problems()).FilePath();
            model["assembly"] = new ValueSetting(written.Place, Path.GetFullPath(path));
        }
    }
}
