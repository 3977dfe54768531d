using System.Globalization;

namespace Holdfast.Cli.Keys;

/// <summary>Records the keys that a model reads while it loads, so that their list cannot go stale.</summary>
internal sealed class AskedKeys
{
    private const string Prefix = "parameters.";

    private readonly OrderedDictionary<string, KeyDescription> keys = [];
    private readonly Dictionary<string, string> defaultsInWords = [];

    public AskedKeys() => Problems = new Problems { OnAsked = NoteValue, OnDescribed = NoteMeaning };

    /// <summary>Load the model with these.</summary>
    public Problems Problems { get; }

    /// <summary>The keys under <c>parameters</c>, without undescribed ones that only hold others.</summary>
    public List<KeyDescription> List() =>
    [
        .. from each in keys.Values
           where each.Key.StartsWith(Prefix, StringComparison.Ordinal)
           where each.Meaning.Length > 0 || !HoldsOthers(each.Key)
           select WithDefaultInWords(each) with { Key = each.Key[Prefix.Length..] },
    ];

    private KeyDescription WithDefaultInWords(KeyDescription each) =>
        defaultsInWords.TryGetValue(each.Key, out var words) ? each with { Default = words, Required = false } : each;

    private bool HoldsOthers(string key) =>
        keys.Keys.Any(other => other.StartsWith($"{key}.", StringComparison.Ordinal));

    private KeyDescription Known(string key) => keys.GetValueOrDefault(key) ?? new KeyDescription(key);

    private void NoteValue(string key, string? takes, object? fallback)
    {
        if (takes is null)
        {
            keys[key] = Known(key);
            return;
        }

        keys[key] = Known(key) with
        {
            Takes = takes,
            Default = Convert.ToString(fallback, CultureInfo.InvariantCulture) ?? "",
            Required = fallback is null,
        };
    }

    private void NoteMeaning(string key, string meaning, string? byDefault)
    {
        keys[key] = Known(key) with { Meaning = meaning };
        if (byDefault is not null)
        {
            defaultsInWords[key] = byDefault;
        }
    }
}
