using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace Holdfast.Scenarios.Models;

/// <summary>Reads an assembly's needs without loading it.</summary>
internal static class AssemblyFiles
{
    public static AssemblyName Sdk { get; } = typeof(Model).Assembly.GetName();

    /// <returns>The version that it was built for, if that is newer than ours.</returns>
    public static Version? FindNewerSdk(string path) =>
        ListReferences(path).Find(name => name.Name == Sdk.Name && name.Version > Sdk.Version)?.Version;

    /// <summary>
    /// It and what it needs from its own folder, by names relative to that. Other files there are left.
    /// </summary>
    public static IEnumerable<string> List(string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        var name = Path.GetFileName(path);
        bool IsWanted(string file) =>
            CodeBundle.IsInside(file) && file != $"{Sdk.Name}.dll" && File.Exists(Path.Join(folder, file));

        List<string> files = [name];
        for (var next = 0; next < files.Count; next++)
        {
            var referenced = ListReferences(Path.Join(folder, files[next])).Select(each => $"{each.Name}.dll");
            files.AddRange([.. referenced.Where(IsWanted).Except(files)]);
        }

        var listing = Path.ChangeExtension(name, "deps.json");
        var listed = IsWanted(listing) ? ListAssets(Path.Join(folder, listing)) : [];
        return files.Concat(listed).Append(listing).Append(Path.ChangeExtension(name, "pdb")).Where(IsWanted);
    }

    /// <summary>A build puts an asset either under its whole path or under its plain name.</summary>
    private static IEnumerable<string> ListAssets(string listing) =>
        from target in JsonNode.Parse(File.ReadAllText(listing))?["targets"]?.AsObject() ?? []
        from library in target.Value?.AsObject() ?? []
        from kind in (string[])["runtime", "native", "runtimeTargets"]
        from asset in library.Value?[kind]?.AsObject() ?? []
        from file in (string[])[asset.Key, Path.GetFileName(asset.Key)]
        select file;

    private static List<AssemblyName> ListReferences(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        var metadata = image.HasMetadata ? image.GetMetadataReader() : throw new BadImageFormatException();
        return [.. metadata.AssemblyReferences.Select(each => metadata.GetAssemblyReference(each).GetAssemblyName())];
    }
}
