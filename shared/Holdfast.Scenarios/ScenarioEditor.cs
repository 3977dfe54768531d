namespace Holdfast.Scenarios;

/// <summary>Applies one of the user's changes to a scenario before it is read.</summary>
internal static class ScenarioEditor
{
    /// <returns>The dotted keys that it set or removed: several, if its own has a star.</returns>
    public static IReadOnlyList<string> Apply(
        MapSetting root,
        ScenarioChange change,
        IReadOnlyList<ModelDefinition> models,
        Problems problems) =>
        Apply(
            root,
            change,
            models.FirstOrDefault(each => each.Name == (root["model"] as ValueSetting)?.Text),
            problems);

    public static IReadOnlyList<string> Apply(
        MapSetting root,
        ScenarioChange change,
        ModelDefinition? model,
        Problems problems)
    {
        // With no folder in it, this place makes a path relative to where the user is.
        var place = new Place(change.Origin, change.Origin == "--set" ? change.Key.Trim() : null);
        var editor = new SettingEditor(change.Key, place, problems) { ListFurtherKeys = ListModelKeys };
        return editor.Apply(root, ChangedValue.Parse(change.Key.Trim().Split('.')[^1], change.Value, place, problems));

        IEnumerable<string> ListModelKeys(string[] path) =>
            path is ["parameters", .. var inner] && root["parameters"] is MapSetting parameters
                ? model?.ListKeys(parameters, inner) ?? []
                : [];
    }
}
