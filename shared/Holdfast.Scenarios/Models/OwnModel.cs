namespace Holdfast.Scenarios.Models;

/// <summary>A model whose code the scenario brings.</summary>
/// <param name="Key">Under <c>model</c>, the one that names the code.</param>
/// <param name="InBundle">What that key must say once the code is in its bundle.</param>
internal sealed record OwnModel(ModelDefinition Definition, byte[] Bundle, string Key, Setting InBundle)
{
    /// <summary>The resolved scenario is read from another folder, and perhaps on another machine.</summary>
    public void Resolve(MapSetting model)
    {
        model[Key] = InBundle;
        model["files"] = null;
        model["bundle"] = new ValueSetting(model.Place, CodeBundle.FileName);
    }
}
