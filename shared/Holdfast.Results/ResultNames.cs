namespace Holdfast.Results;

/// <summary>What the items in a run's store, and so the files in its folder, are called.</summary>
public static class ResultNames
{
    public const string Summary = "summary.json";
    public const string Scenario = "scenario.yaml";

    /// <summary>Holds what is needed only while the run lasts.</summary>
    public const string WorkFolder = ".holdfast";

    public static string OfTable(string table) => $"{table}.csv";
}
