namespace Holdfast.Sdk;

/// <summary>
/// Creates a model from a scenario. Derive from it only if a constructor that takes a <see cref="MapReader"/> is not
/// enough. An instance serves one scenario, so it may remember what it has read.
/// </summary>
public abstract class ModelDefinition
{
    /// <summary>What a scenario's <c>model</c> key calls it.</summary>
    public abstract string Name { get; }

    /// <summary>The definition of a model that needs nothing but the keys under <c>parameters</c>.</summary>
    /// <param name="name">What a scenario's <c>model</c> key calls it.</param>
    /// <param name="create">Makes the model. Any key that it does not ask for is reported as unknown.</param>
    public static ModelDefinition For(string name, Func<MapReader, Model> create) => new FromKeys(name, create);

    /// <summary>Whether a file is a scenario in another program's format that <c>Import</c> reads.</summary>
    public virtual bool CanImport(string path) => false;

    /// <summary>Translates such a file into a whole scenario, or reports why not and returns null.</summary>
    /// <param name="path">The file.</param>
    /// <param name="populationPath">A population to use in place of the file's own, or null.</param>
    /// <param name="problems">Receives what is wrong.</param>
    public virtual MapSetting? Import(string path, string? populationPath, Problems problems) => null;

    /// <summary>
    /// Translates such a file, for a model whose translation depends on the keys that the user overrides.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="populationPath">A population to use in place of the file's own, or null.</param>
    /// <param name="changes">A scenario of only those keys. They are applied to the translation afterwards.</param>
    /// <param name="problems">Receives what is wrong.</param>
    public virtual MapSetting? Import(string path, string? populationPath, MapSetting changes, Problems problems) =>
        Import(path, populationPath, problems);

    /// <summary>The keys that a <c>*</c> in an override stands for, besides those written in the scenario.</summary>
    /// <param name="parameters">The scenario's <c>parameters</c>, not yet checked.</param>
    /// <param name="path">The keys that lead from there to the star.</param>
    public virtual IEnumerable<string> ListKeys(MapSetting parameters, IReadOnlyList<string> path) => [];

    /// <summary>Reads the scenario's <c>parameters</c>. May return null once it has reported an error.</summary>
    /// <param name="parameters">The setting under that key.</param>
    /// <param name="problems">Receives what is wrong with any file that the parameters name.</param>
    public abstract Model? Load(SettingReader parameters, Problems problems);

    private sealed class FromKeys(string name, Func<MapReader, Model> create) : ModelDefinition
    {
        public override string Name => name;

        public override Model Load(SettingReader parameters, Problems problems) => parameters.Map(create);
    }
}
