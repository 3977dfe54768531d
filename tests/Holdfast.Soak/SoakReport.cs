namespace Holdfast.Soak;

internal sealed class SoakReport
{
    public int Runs { get; set; }

    public int Recoveries { get; set; }

    public int Resubmissions { get; set; }

    public int LiarsOutvoted { get; set; }

    /// <summary>The kind of each.</summary>
    public List<string> Faults { get; } = [];

    public List<string> Problems { get; } = [];

    public void Print(TextWriter output)
    {
        var kinds = string.Join(", ", Faults.CountBy(kind => kind).Select(each => $"{each.Value} {each.Key}"));
        output.WriteLine($"{Runs} runs met {Faults.Count} faults ({kinds}).");
        output.WriteLine($"They were rolled back {Recoveries} times, and submitted again {Resubmissions} times.");
        output.WriteLine($"{LiarsOutvoted} lying workers were outvoted.");
        Problems.ForEach(output.WriteLine);
        output.WriteLine(
            Problems.Count == 0 ? "The soak has passed." : $"The soak has found {Problems.Count} problems.");
    }
}
