using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Holdfast.Platform.Tests;

public sealed class ArchitectureTests
{
    private static readonly string[] ServiceLibraries = ["Contracts", "Hosting", "Results", "Studies"];
    private static readonly string[] BusAndStorePackages = ["MassTransit", "RabbitMQ", "StackExchange.Redis"];

    [Fact]
    public void Each_part_references_only_what_its_row_of_the_table_allows()
    {
        var projects = ((string[])["shared", "services", "models", "cli"])
            .SelectMany(
                top => Directory.EnumerateFiles(
                    Path.Combine(Repository.Root, top),
                    "*.csproj",
                    SearchOption.AllDirectories))
            .Select(
                path => (
                    Folder: Path.GetRelativePath(Repository.Root, path).Split(Path.DirectorySeparatorChar)[0],
                    Path: path))
            .ToList();
        string[] models =
            [.. projects.Where(project => project.Folder == "models").Select(project => NameOf(project.Path))];
        Assert.Contains("Livestock", models);

        Assert.All(projects, project =>
        {
            var (name, file) = (NameOf(project.Path), XDocument.Load(project.Path));
            var references = Included(file, "ProjectReference").Select(NameOf).ToList();
            var (allowed, mayUseBus) = (project.Folder, name) switch
            {
                (_, "Analyzers") => ([], false),
                (_, "Sdk") => (["Analyzers"], false),
                (_, "Engine") => (["Sdk"], false),
                (_, "Catalogue") => (["Sdk", .. models], false),
                ("models", _) => (["Sdk"], false),
                (_, "Contracts" or "Results") => (["Contracts"], false),
                (_, "Studies") => (["Contracts", "Sdk"], false),
                (_, "Hosting") => (["Contracts"], true),
                (_, "Scenarios") => (["Sdk", "Engine", "Contracts", "Catalogue"], false),
                (_, "Worker") => ([.. ServiceLibraries, "Engine", "Scenarios"], true),
                ("services", _) => (ServiceLibraries, true),
                (_, "Embedded" or "Cli") => (references.ToArray(), true),
                _ => throw new InvalidOperationException($"{name} has no row in the table."),
            };

            var packages = Included(file, "PackageReference").ToList();
            Assert.Empty(references.Except(allowed));
            Assert.True(name != "Sdk" || packages.TrueForAll(IsAnalyzer), "The Sdk may use only the base library.");
            Assert.True(mayUseBus || !packages.Exists(package => BusAndStorePackages.Any(package.StartsWith)));
        });
    }

    [Fact]
    public void Only_the_engine_and_the_loader_see_the_inside_of_the_Sdk_so_built_in_models_have_no_privileges()
    {
        var sdk = XDocument.Load(Path.Combine(Repository.Root, "shared", "Holdfast.Sdk", "Holdfast.Sdk.csproj"));

        Assert.Equal(
            ["Holdfast.Engine", "Holdfast.Scenarios"],
            Included(sdk, "InternalsVisibleTo").Where(name => !name.EndsWith(".Tests", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_worker_knows_of_rehearsed_faults_only_where_it_is_put_together()
    {
        var users = ListSources("services/worker")
            .Where(file => file.Text.Contains("using Holdfast.Worker.Rehearsal;", StringComparison.Ordinal));

        Assert.Equal(["WorkerService.cs"], users.Select(file => file.Name));
    }

    [Fact]
    public void No_class_with_state_is_spread_over_several_files()
    {
        var parts = ((string[])["services", "cli", "shared/Holdfast.Engine", "shared/Holdfast.Embedded"])
            .SelectMany(ListSources)
            .SelectMany(file => Regex.Matches(file.Text, @"(?<!static )partial class (\w+)"))
            .CountBy(match => match.Groups[1].Value);

        Assert.NotEmpty(parts);
        Assert.DoesNotContain(parts, type => type.Value > 1);
    }

    private static IEnumerable<(string Name, string Text)> ListSources(string folder) => Directory
        .EnumerateFiles(Path.Combine(Repository.Root, folder), "*.cs", SearchOption.AllDirectories)
        .Select(path => (Path.GetFileName(path), File.ReadAllText(path)));

    private static bool IsAnalyzer(string package) => package.EndsWith("Analyzers", StringComparison.Ordinal);

    private static string NameOf(string project) => Path.GetFileNameWithoutExtension(project)["Holdfast.".Length..];

    private static IEnumerable<string> Included(XDocument project, string item) =>
        project.Descendants(item).Select(element => (string)element.Attribute("Include")!);
}
