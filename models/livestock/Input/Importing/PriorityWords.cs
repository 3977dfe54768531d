using Holdfast.Livestock.Input.Native;

namespace Holdfast.Livestock.Input.Importing;

/// <summary>The words in which both ADSM and NAADSM write their priorities.</summary>
internal static class PriorityWords
{
    /// <summary>ADSM's names for the reasons for destruction, in the order of the native ones.</summary>
    public static readonly string[] Reasons = ["Basic", "Ring", .. Trace.All.Select(trace => trace.ReasonName)];

    public static string NativeReason(string reason) => Keywords.DestructionReasons[Array.IndexOf(Reasons, reason)];

    /// <summary>The native words for a list such as "reason, production type, time waiting".</summary>
    public static List<string> Criteria(ValueSetting? list, Problems problems) =>
        Parse(list, ["reason", "production type", "time waiting"], problems).ConvertAll(word => word.Replace(' ', '-'));

    /// <summary>The known words in a list with commas, each once, whatever their case and spacing.</summary>
    public static List<string> Parse(ValueSetting? list, string[] known, Problems problems)
    {
        var words = new List<string>();
        var items = list?.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        foreach (var item in items ?? [])
        {
            if (Array.Find(known, word => Names.Fold(word) == Names.Fold(item)) is { } found)
            {
                words.Add(found);
            }
            else
            {
                problems.Error(list!.Place, $"{Names.Quote(item)} is not a priority.", Spelling.Suggest(item, known));
            }
        }

        return [.. words.Distinct()];
    }
}
