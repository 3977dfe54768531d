namespace Holdfast.Sdk.Readers;

/// <summary>
/// Reads the file that a parameter names. The file is saved with the results and uploaded to a cluster. It may have
/// up to 200 MB and 10 million rows.
/// </summary>
public static class FileReaders
{
    /// <summary>Reads a CSV file.</summary>
    public static CsvTable Csv(this SettingReader setting) =>
        new(Sheet.Read(setting, CsvTable.MostRows, setting.Problems), setting.Problems);

    /// <summary>Reads an edge list. Unless it is directed, each row stands for an edge both ways.</summary>
    public static EdgeList Edges(this SettingReader setting, bool isDirected = false) => new(setting.Csv(), isDirected);
}
