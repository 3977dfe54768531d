using System.Globalization;

namespace Holdfast.Results;

/// <summary>Ends <c>methods.md</c>, which was begun from the scenario, with what is known only after the run.</summary>
public static class MethodsFile
{
    private const string Heading = "\n## This run\n";

    public static async Task Complete(IRunStore store, RunSummary summary)
    {
        // Version 0.1.0 began none, and a run that was suspended has an ending to replace.
        var begun = (await store.List()).ContainsKey(ResultNames.Methods)
            ? Encoding.UTF8.GetString(await store.Get(ResultNames.Methods)).Split(Heading)[0]
            : "# Methods\n";
        var outcome = summary.Status == RunStatus.Completed
            ? $"The digest of the results is `{summary.Digest}`."
            : $"The run is {$"{summary.Status}".ToLowerInvariant()}, so its results are not whole.";
        var work = summary.Study is null ? "iterations" : "simulations";
        var ending = string.Create(CultureInfo.InvariantCulture, $"""
            {Heading}
            The results come from Holdfast {summary.Version}, with the random seed {summary.Seed}.
            The number of {work} is {summary.FinishedIterations:N0}.
            {outcome}
            To repeat the run, give the `scenario.yaml` in this folder to `holdfast run`.

            """);
        await store.Put(ResultNames.Methods, Encoding.UTF8.GetBytes(begun + ending));
    }
}
