namespace Holdfast.External;

/// <summary>A stepped model whose entities live in a child process.</summary>
/// <param name="elsewhere">How it will be started when the run is resumed or sent away, if that differs.</param>
public sealed class ExternalDefinition(ChildCommand command, ChildCommand? elsewhere = null) : ModelDefinition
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
            foreach (var (key, byDefault, meaning) in description.Parameters)
            {
                problems.OnDescribed?.Invoke($"{parameters.Name}.{key}", meaning, byDefault);
            }

            if (elsewhere is not null && !Works(elsewhere, lines))
            {
                parameters.Warn(
                    "The program fails with only its bundled files, so this run cannot be resumed, forked or sent.",
                    "List the files that it needs in model.files.");
            }

            return ExternalModel.Create(description, new ChildPool(command, lines, description));
        }
        catch (Exception error) when (error is ChildException or InvalidDataException)
        {
            parameters.Error(error.Message, "Check model.command and the parameters.");
            return null;
        }
    }

    private bool Works(ChildCommand other, List<string> parameters)
    {
        try
        {
            using var child = new Child(other);
            return Description.AskOf(child, parameters).IsSameAs(description!);
        }
        catch (Exception error) when (error is ChildException or InvalidDataException)
        {
            return false;
        }
    }
}
