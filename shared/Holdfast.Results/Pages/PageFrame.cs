namespace Holdfast.Results.Pages;

/// <summary>A page that holds its code and its data, and loads nothing.</summary>
/// <param name="PlainFile">Where the same figures are, for a reader with no JavaScript.</param>
internal sealed record PageFrame(string Kind, string Style, string Script, string PlainFile)
{
    /// <summary>Users' text reaches the page only as JSON, in which nothing can then close the element.</summary>
    public byte[] Around(string json) => Encoding.UTF8.GetBytes($"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
        <title>Holdfast {Kind.ToLowerInvariant()}</title>
        <link rel="icon" href="data:,">
        <style>{Style}</style>
        <header class="bar"><strong>Holdfast</strong><span>{Kind}</span></header>
        <main></main>
        <noscript>This report draws itself with JavaScript. The same figures are in {PlainFile}.</noscript>
        <script type="application/json" id="data">{json.Replace("<", "\\u003C", StringComparison.Ordinal)}</script>
        <script>{Script}</script>
        </html>

        """);
}
