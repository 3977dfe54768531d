using Holdfast.Results.Pages;
using Holdfast.Results.Parts;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Studies;

/// <summary>Packs a study's result files as the part that its one summary job gives.</summary>
public static class StudyPart
{
    public static SealedPart Of(IEnumerable<(string Name, CsvOutput Rows)> files, Findings findings, bool mayBeForged)
    {
        using var part = new PartBuilder();
        foreach (var (name, rows) in files)
        {
            part.AddText(name, rows.Text.Span);
        }

        var json = findings.ToJson();
        part.AddText(ResultNames.Findings, Encoding.UTF8.GetBytes($"{json}\n"));
        part.AddText(
            ResultNames.Pictures,
            Picture.Write([new Picture(PictureKind.Findings, json), .. findings.Warnings.Select(Picture.Warning)]));
        return part.Seal(mayBeForged);
    }
}
