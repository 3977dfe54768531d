namespace Holdfast.External;

/// <summary>A stepped model whose entities live in a child process.</summary>
public sealed class ExternalDefinition(ChildCommand command) : ModelDefinition
{
    private Description? description;

    public override string Name => description?.Name ?? "external";

    /// <summary>It leaves no process running, since the model may never be run.</summary>
    public override Model? Load(SettingReader parameters, Problems problems)
    {
        var values = parameters.Setting?.ListValues().ToList() ?? [];
        foreach (var (key, value) in values)
        {
            if (key.Length == 0 || key.Any(char.IsWhiteSpace) || value.Text.AsSpan().ContainsAny('\r', '\n'))
            {
                var cure = "Give keys with no spaces, and values of one line.";
                problems.Error(value.Place, $"The parameter '{key}' cannot be sent to a program.", cure);
                return null;
            }
        }

        try
        {
            var lines = values.ConvertAll(each => $"{each.Key} {each.Value.Text}");
            using var child = new Child(command);
            description = Description.AskOf(child, lines);
            return new ExternalModel(description, new ChildPool(command, lines, description));
        }
        catch (Exception error) when (error is ChildException or InvalidDataException)
        {
            parameters.Error(error.Message, "Check model.command and the parameters.");
            return null;
        }
    }
}
