using System.Text;
using Holdfast.Cli.Display;

namespace Holdfast.Cli.Starters;

/// <summary>The files of an example or of a new model. They are resources of this assembly.</summary>
internal sealed class Starter(Dictionary<string, byte[]> files)
{
    private const string Placeholder = "MyModel";

    public static IEnumerable<string> Examples =>
        Under("examples/").Select(file => file.Name.Split('/')[0]).Distinct().Order(StringComparer.Ordinal);

    public static Starter OfExample(string name)
    {
        var own = Under($"examples/{name}/").ToList();
        return own.Exists(file => file.Name.EndsWith(".cs", StringComparison.Ordinal))
            ? OfProject(own, name)
            : new(own.ToDictionary(file => file.Name, Read));
    }

    public static Starter OfTemplate(string kind, string folderName) =>
        OfProject(Under($"templates/{kind}/"), folderName);

    public void WriteTo(string folder)
    {
        try
        {
            foreach (var (name, bytes) in files)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(folder, name))!);
                File.WriteAllBytes(Path.Join(folder, name), bytes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException(ExitCode.BadInput, $"{folder} cannot be written: {error.Message}");
        }
    }

    public IEnumerable<string> ListNextCommands(string folder)
    {
        string Quoted(string name) => Messages.Quoted(Path.Join(folder, name));
        if (files.Keys.Any(name => name.EndsWith(".csproj", StringComparison.Ordinal)))
        {
            yield return $"dotnet build -c Release {Messages.Quoted(folder)}";
        }

        if (files.ContainsKey("model.c"))
        {
            yield return $"cc -O2 -o {Quoted("model")} {Quoted("model.c")}";
        }

        yield return $"holdfast run {Quoted("scenario.yaml")}";
    }

    /// <summary>The Sdk comes with it, so that it builds with no feed of packages.</summary>
    private static Starter OfProject(IEnumerable<(string Name, string Resource)> sources, string folderName)
    {
        var name = IdentifierOf(folderName);
        string Named(string text) => text.Replace(Placeholder, name, StringComparison.Ordinal);
        var own = sources.Concat(Under("templates/project/")).Select(file => (
            Named(file.Name.Replace(".template", "", StringComparison.Ordinal)),
            Encoding.UTF8.GetBytes(Named(Encoding.UTF8.GetString(Read(file))))));
        return new(own.Concat(Under("sdk/").Select(file => ($"sdk/{file.Name}", Read(file)))).ToDictionary());
    }

    /// <summary>
    /// A namespace and an assembly's name that can clash with no keyword, and with none of the Sdk's.
    /// </summary>
    private static string IdentifierOf(string name)
    {
        var words = new string([.. name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' ')])
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var joined = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        var isTaken = joined is "" or "Holdfast" or "System" or "Math"
            || char.IsAsciiDigit(joined[0])
            || typeof(Model).Assembly.GetExportedTypes().Any(type => type.Name == joined);
        return isTaken ? $"My{joined}" : joined;
    }

    /// <summary>A build on Windows names them with backslashes.</summary>
    private static IEnumerable<(string Name, string Resource)> Under(string folder) =>
        from resource in typeof(Starter).Assembly.GetManifestResourceNames()
        let path = resource.Replace('\\', '/')
        where path.StartsWith(folder, StringComparison.Ordinal)
        select (path[folder.Length..], resource);

    private static byte[] Read((string Name, string Resource) file)
    {
        using var stream = typeof(Starter).Assembly.GetManifestResourceStream(file.Resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
