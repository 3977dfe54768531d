using System.Collections.Concurrent;
using System.Reflection;
using Holdfast.Engine;

namespace Holdfast.Scenarios.Models;

/// <summary>Finds the model in a user's assembly.</summary>
internal static class ModelAssembly
{
    private const string GiveTheBuild = "Give the .dll that building the model's project writes.";

    /// <summary>By path. These are never freed, so the arms of a sweep share one.</summary>
    private static readonly ConcurrentDictionary<string, Lazy<Assembly>> FromBundles = new();

    /// <returns>Null if an error was reported.</returns>
    public static OwnModel? Read(MapReader keys, byte[]? bundle, ScenarioSource source)
    {
        var assembly = keys["assembly"];
        var type = keys["type"];
        var path = bundle is null ? assembly.FilePath() : Path.GetFileName(assembly.Text());
        if (assembly.Setting is not ValueSetting || path.Length == 0)
        {
            return null;
        }

        var fullPath = bundle is null ? Path.GetFullPath(path) : Path.Join(source.Unpack(bundle), path);
        if (!File.Exists(fullPath))
        {
            assembly.Error($"There is no file '{path}'.", "Build the model's project, or check the path.");
            return null;
        }

        try
        {
            if (AssemblyFiles.FindNewerSdk(fullPath) is { } newer)
            {
                assembly.Error(
                    $"'{path}' was built for Holdfast.Sdk {newer.ToString(3)}, which is newer than this Holdfast's "
                    + $"{AssemblyFiles.Sdk.Version!.ToString(3)}.",
                    "Update Holdfast, or build the model for this version.");
                return null;
            }

            var name = Path.GetFileName(fullPath);
            var isBundled = bundle is not null || source.IsUpload;
            bundle ??= CodeBundle.Pack(Path.GetDirectoryName(fullPath)!, AssemblyFiles.List(fullPath));
            var loaded = isBundled ? LoadBundled(Path.Join(source.Unpack(bundle), name), source) : Load(fullPath);
            var types = loaded.GetTypes();
            var candidates = types.Where(ModelTypes.CanDefine).OrderBy(each => each.FullName, StringComparer.Ordinal);
            return Choose([.. candidates], path, assembly, type) is { } chosen
                ? new OwnModel(ModelTypes.Define(chosen), bundle, "assembly", new ValueSetting(assembly.Place, name))
                : null;
        }
        catch (BadImageFormatException)
        {
            assembly.Error($"'{path}' is not a .NET assembly that can be run.", GiveTheBuild);
        }
        catch (Exception error) when (error is not WorkerUnfitException && ModelFailure.Includes(error))
        {
            var cause = (error as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? error;
            assembly.Error(
                $"'{path}' cannot be loaded. {ModelLoading.Describe(cause)}",
                "Build it again for this version of Holdfast, and keep its dependencies beside it.");
        }

        return null;
    }

    private static Assembly LoadBundled(string path, ScenarioSource source) =>
        source.UploadedCode?.Load(path) ?? FromBundles.GetOrAdd(path, file => new(() => Load(file))).Value;

    private static Assembly Load(string path) => new ModelLoadContext(path).LoadFromAssemblyPath(path);

    private static Type? Choose(List<Type> candidates, string path, SettingReader assembly, SettingReader type)
    {
        if (candidates.Count == 0)
        {
            assembly.Error(
                $"'{path}' holds no model.",
                "It needs a model class whose constructor takes a MapReader or nothing, or a ModelDefinition class "
                + "whose constructor takes nothing.");
            return null;
        }

        if (type.IsGiven)
        {
            var isFullName = candidates.Exists(each => each.FullName == type.Text());
            var chosen = type.Choice(isFullName ? candidates.ConvertAll(each => each.FullName!) : NamesOf(candidates));
            return chosen < 0 ? null : candidates[chosen];
        }

        // A definition comes with the model that it loads, and is the way to it.
        var definitions = candidates.FindAll(ModelTypes.IsDefinition);
        var choices = definitions.Count > 0 ? definitions : candidates;
        if (choices.Count > 1)
        {
            var names = NamesOf(candidates).Where((_, index) => choices.Contains(candidates[index]));
            assembly.Error(
                $"'{path}' holds several models: {string.Join(", ", names)}.",
                "Choose one with model.type.");
            return null;
        }

        return choices[0];
    }

    /// <summary>Plain names, with namespaces only where two would be alike.</summary>
    private static List<string> NamesOf(List<Type> types) =>
        types.ConvertAll(type => types.Count(other => other.Name == type.Name) > 1 ? type.FullName! : type.Name);
}
