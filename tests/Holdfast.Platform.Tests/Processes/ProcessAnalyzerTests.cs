using Holdfast.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Holdfast.Platform.Tests.Processes;

public sealed class ProcessAnalyzerTests
{
    [Theory]
    [InlineData("var seen = new List<int>(); await Delay(1); seen.Add(1);", "HF0006 'seen'")]
    [InlineData("var seen = new List<int>(); while (true) { seen.Add(1); await Delay(1); }", "HF0006 'seen'")]
    [InlineData("var pair = (1, new object()); await Delay(1); _ = pair.Item1.ToString();", "HF0006 'pair'")]
    [InlineData("foreach (var each in list) { await Delay(each); }", "HF0006 'list'")]
    [InlineData("new List<int>().Add(await Receive<int>());", "HF0006 'new List<int>()'")]
    [InlineData("var most = 1; await Delay(1); list.RemoveAll(each => each > most);", "HF0006 'most'")]
    [InlineData("await Sub(null); async Process Sub(Gamma law) => await Delay(law.Quantile(0.5));", "HF0006 'law'")]
    [InlineData("using var file = new System.IO.MemoryStream(); await Delay(1);", "HF0006 'file'")]
    [InlineData("await Task.Delay(1);", "HF0007 'Task.Delay(1)'")]
    [InlineData("_ = Other(); async Task Other() => await Delay(1);", "HF0007 'Delay(1)'")]
    public async Task A_process_that_could_not_be_saved_is_an_error_that_names_the_cause(string body, string start) =>
        Assert.StartsWith(start, Assert.Single(await Analyze(body)));

    [Theory]
    [InlineData("var law = new Gamma(1, 1); var time = law.Sample(ref Random); await Delay(time); _ = time;")]
    [InlineData("while (true) { var seen = new List<int>(); await Delay(seen.Count); }")]
    [InlineData("var (name, beds) = (\"a\", (int?)1); var own = servers; await Delay(1); _ = (name, beds, own);")]
    [InlineData("list.Add(await Receive<int>()); foreach (var each in list) { Start(Run()); }")]
    [InlineData("using var hold = await servers.Take(); var first = await First(Delay(1), Delay(2)); _ = first.Index;")]
    [InlineData("try { await Delay(1); } catch (InterruptedException why) { await Delay(1); _ = why.Cause; }")]
    public async Task What_can_be_saved_or_is_not_kept_passes(string body) => Assert.Empty(await Analyze(body));

    private static async Task<IEnumerable<string>> Analyze(string body)
    {
        var source = $$"""
            class Own(Resource servers) : ProcessEntity
            {
                readonly List<int> list = [];
                protected override async Process Run() { {{body}} }
            }
            """;
        var found = await ModelSource.Compile(source).WithAnalyzers([new ProcessAnalyzer()])
            .GetAllDiagnosticsAsync(TestContext.Current.CancellationToken);
        return found.Where(each => each.Severity == DiagnosticSeverity.Error || each.Id == "AD0001")
            .Select(each => $"{each.Id} {each.GetMessage(null)}");
    }
}
