using System.Diagnostics;
using Holdfast.Engine;

namespace Holdfast.Scenarios;

/// <summary>Runs a model's own loading code, and turns whatever goes wrong in it into a problem of the input.</summary>
public static class ModelLoading
{
    private const string Cure = "Check the parameters, or correct the model.";

    /// <returns>Null if an error was reported.</returns>
    public static Model? Load(ModelDefinition definition, SettingReader parameters, Problems problems)
    {
        var errorsBefore = problems.ErrorCount;
        string cause;
        try
        {
            var model = definition.Load(parameters, problems);
            if (model is { EntityCount: >= 0 })
            {
                return model;
            }

            // A definition may give up because of an error that was reported before it was asked.
            if (model is null && problems.HasErrors)
            {
                return null;
            }

            cause = model is null ? "Its definition gave no model and no reason." : "Its EntityCount is negative.";
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            cause = Describe(exception);
        }

        // A refused parameter is read as a stand-in, and what the model then made of that would only mislead.
        if (problems.ErrorCount == errorsBefore)
        {
            parameters.Error($"The model failed to load. {cause}", Cure);
        }

        return null;
    }

    /// <summary>A sentence with the kind of exception, the line that threw it if known, and its message.</summary>
    public static string Describe(Exception exception)
    {
        if (exception is TypeInitializationException { InnerException: { } inner })
        {
            return Describe(inner);
        }

        return $"{Locate(exception) ?? exception.GetType().Name}: {exception.Message.TrimEnd().TrimEnd('.')}.";
    }

    /// <summary>The kind of exception and the model's line that threw it, or null if the line is not known.</summary>
    public static string? Locate(Exception exception) =>
        Array.Find(new StackTrace(exception, fNeedFileInfo: true).GetFrames(), IsInTheModel) is { } frame
            ? $"{exception.GetType().Name} at {Path.GetFileName(frame.GetFileName())}:{frame.GetFileLineNumber()}"
            : null;

    private static bool IsInTheModel(StackFrame frame) =>
        frame.GetFileName() is not null
        && frame.GetMethod()?.Module.Assembly.GetName().Name is not (
            "Holdfast.Sdk" or "Holdfast.Engine" or "Holdfast.Scenarios" or "Holdfast.Embedded" or "Holdfast.External");
}
