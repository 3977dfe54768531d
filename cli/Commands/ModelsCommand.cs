using System.CommandLine;
using System.Text.Json;
using Holdfast.Catalogue;
using Holdfast.Cli.Display;
using Holdfast.Cli.Keys;
using Holdfast.Cli.Starters;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class ModelsCommand : Command
{
    private static readonly JsonSerializerOptions JsonOptions =
        new(JsonSerializerDefaults.Web) { WriteIndented = true };

    private readonly Argument<string?> only = new("MODEL")
    {
        Description = "A built-in model's name, or a scenario file that names your own model (default: all built in).",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ModelsCommand()
        : base("models", "List the parameters of models, each with its meaning and default.")
    {
        Add(only);
        Add(CommonOptions.Json);
        SetAction(List);
    }

    public static List<KeyDescription> ListParameters(ModelDefinition definition)
    {
        if (SchemaKeys.OfModel(definition.Name) is { } described)
        {
            return described;
        }

        var asked = new AskedKeys();
        var none = new SettingReader(null, "parameters", new Place(definition.Name), asked.Problems);
        ModelLoading.Load(definition, none, asked.Problems);
        return asked.List();
    }

    /// <summary>Errors do not stop the list, since a missing parameter is a good reason to ask for it.</summary>
    /// <returns>Null if the scenario is too faulty to say.</returns>
    private static Listing? ListScenario(string path)
    {
        var asked = new AskedKeys();
        var model = ScenarioLoader.Load(new ScenarioSource(path), asked.Problems)?.Plan.Model;
        Messages.List(asked.Problems);
        if (model is null)
        {
            return asked.List() is { Count: > 0 } keys ? new Listing(path, keys) : null;
        }

        return new Listing(model, model == "livestock" ? SchemaKeys.OfModel(model)! : asked.List());
    }

    private static List<Listing> Find(string? name)
    {
        var all = ModelCatalogue.Create();
        var chosen = all.Where(each => (name ?? each.Name) == each.Name).ToList();
        if (chosen.Count > 0)
        {
            return chosen.ConvertAll(each => new Listing(each.Name, ListParameters(each)));
        }

        if (File.Exists(name))
        {
            return ListScenario(name) is { } listing ? [listing] : [];
        }

        var names = string.Join(", ", all.Select(each => each.Name));
        throw new CommandException(
            ExitCode.BadInput,
            $"There is no model '{name}'. There are: {names}. For your own model, give its scenario file.");
    }

    private int List(ParseResult parsed)
    {
        var name = parsed.GetValue(only);
        var models = Find(name);
        if (models.Count == 0)
        {
            return ExitCode.BadInput;
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(JsonSerializer.SerializeToUtf8Bytes(models, JsonOptions));
            return ExitCode.Done;
        }

        foreach (var (model, parameters) in models)
        {
            KeyList.Show(model, parameters);
            Console.WriteLine();
        }

        if (name is null)
        {
            Console.WriteLine($"'holdfast new NAME --example E' copies one of: {string.Join(", ", Starter.Examples)}.");
        }

        return ExitCode.Done;
    }

    private sealed record Listing(string Name, List<KeyDescription> Parameters);
}
