using Holdfast.Results.Pages;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>What one summary job makes: the next rows of a file, and what the report draws of them.</summary>
/// <param name="file">Empty for a job that only checks parts.</param>
internal sealed class SummaryPiece(string file)
{
    public string File => file;

    public CsvOutput Rows { get; } = new();

    public List<Picture> Pictures { get; } = [];
}
