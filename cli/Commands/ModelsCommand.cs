using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Holdfast.Catalogue;
using Holdfast.Cli.Display;
using Holdfast.Cli.Starters;
using Holdfast.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class ModelsCommand : Command
{
    private static readonly JsonSerializerOptions JsonOptions =
        new(JsonSerializerDefaults.Web) { WriteIndented = true };

    private readonly Argument<string?> only = new("MODEL")
    {
        Description = "One to list alone.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ModelsCommand()
        : base("models", "List the built-in models, their parameters and the examples.")
    {
        Add(only);
        Add(CommonOptions.Json);
        SetAction(List);
    }

    /// <summary>Loads it with no parameters, and notes what it asks for. So the list cannot go stale.</summary>
    private static List<Parameter> ListParameters(ModelDefinition definition)
    {
        var asked = new OrderedDictionary<string, Parameter>();
        var problems = new Problems
        {
            OnAsked = (key, takes, usual) => asked[key] = takes is null && asked.TryGetValue(key, out var known)
                ? known
                : new Parameter(key, Convert.ToString(usual, CultureInfo.InvariantCulture) ?? "", takes ?? ""),
        };
        ModelLoading.Load(definition, new SettingReader(null, "", new Place(definition.Name), problems), problems);
        bool HasKeys(string key) => asked.Keys.Any(other => other.StartsWith($"{key}.", StringComparison.Ordinal));
        return [.. asked.Values.Where(parameter => !HasKeys(parameter.Key))];
    }

    private int List(ParseResult parsed)
    {
        var all = ModelCatalogue.Create();
        var name = parsed.GetValue(only);
        var models = all.Where(each => (name ?? each.Name) == each.Name)
            .Select(each => new Listing(each.Name, ListParameters(each)))
            .ToList();
        if (models.Count == 0)
        {
            var names = string.Join(", ", all.Select(each => each.Name));
            throw new CommandException(ExitCode.BadInput, $"There is no model '{name}'. There are: {names}.");
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(JsonSerializer.SerializeToUtf8Bytes(models, JsonOptions));
            return ExitCode.Done;
        }

        foreach (var (model, parameters) in models)
        {
            var rows = parameters.Select(each => new[] { $"  {each.Key}", each.Default, each.Takes });
            StandardOutput.WriteColumns([[model, "Default", "Takes"], .. rows]);
            Console.WriteLine();
        }

        Console.WriteLine($"'holdfast new NAME --example E' writes one of: {string.Join(", ", Starter.Examples)}.");
        return ExitCode.Done;
    }

    private sealed record Listing(string Name, List<Parameter> Parameters);

    private sealed record Parameter(string Key, string Default, string Takes);
}
