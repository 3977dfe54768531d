using Holdfast.Results.Pages;

namespace Holdfast.Results.Studies;

/// <summary>A page that shows some findings and nothing else, with code and data in one file.</summary>
internal static class FindingsPage
{
    public static byte[] Make(string title, Findings findings)
    {
        string[] scripts = ["elements.js", "refill.js", "tooltip.js", "findings.js"];
        var script = $"{string.Join(';', scripts.Select(ReportPage.ReadAsset))};showFindings();";
        return new PageFrame("Summary", ReportPage.ReadAsset("pages.css"), script, ResultNames.OutcomeSummary)
            .Around($"{{\"title\":{JsonSerializer.Serialize(title)},\"findings\":{findings.ToJson()}}}");
    }
}
