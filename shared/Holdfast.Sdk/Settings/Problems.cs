namespace Holdfast.Sdk;

/// <summary>One thing that is wrong with the input, or doubtful.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Cure">What to do about it, as a sentence.</param>
/// <param name="IsWarning">Whether the run can go on.</param>
public sealed record Problem(Place Place, string Cause, string Cure, bool IsWarning)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Place}: {Cause} {Cure}";
}

/// <summary>Collects problems while input is read, so that the user sees all of them at once.</summary>
public sealed class Problems
{
    /// <summary>How many errors are listed, and how many warnings. Further errors are only counted.</summary>
    public const int MostListed = 200;

    private readonly List<Problem> listed = [];
    private readonly Dictionary<string, string> filesNamed = [];
    private readonly Dictionary<string, string> keysWithoutEffect = [];
    private int warningCount;

    /// <summary>Which paths the input may name, or null for any. A server allows only what was sent to it.</summary>
    public Func<string, bool>? MayRead { get; init; }

    /// <summary>Called with each key that is asked for, and again with its type and default when it is read.</summary>
    public Action<string, string?, object?>? OnAsked { get; init; }

    /// <summary>Called with the dotted key and the arguments of each <see cref="SettingReader.Means"/>.</summary>
    public Action<string, string, string?>? OnDescribed { get; init; }

    /// <summary>The problems in the order found, without repeats.</summary>
    public IReadOnlyList<Problem> Listed => listed;

    /// <summary>The paths that were read by <see cref="SettingReader.FilePath"/>, by their dotted keys.</summary>
    public IReadOnlyDictionary<string, string> FilesNamed => filesNamed;

    /// <summary>How many errors were reported, listed or not.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>Whether the input cannot be used.</summary>
    public bool HasErrors => ErrorCount > 0;

    /// <summary>Reports something that stops the run.</summary>
    public void Error(Place place, string cause, string cure)
    {
        if (ErrorCount >= MostListed || ListOnce(new Problem(place, cause, cure, IsWarning: false)))
        {
            ErrorCount++;
        }
    }

    /// <summary>Reports something that the user should know, though the run can go on.</summary>
    public void Warn(Place place, string cause, string cure)
    {
        if (warningCount < MostListed && ListOnce(new Problem(place, cause, cure, IsWarning: true)))
        {
            warningCount++;
        }
    }

    /// <summary>
    /// Records that no value of a key, or of a key inside it, can change the results. A sweep then refuses to vary it.
    /// </summary>
    /// <param name="key">Dotted, as <see cref="SettingReader.Name"/> is. The scenario need not have it.</param>
    /// <param name="reason">Why not, and what to do about it, in whole sentences.</param>
    public void NoteNoEffect(string key, string reason) => keysWithoutEffect.TryAdd(key, reason);

    /// <summary>The reason that was noted for a dotted key or for one that holds it, or null.</summary>
    public string? FindWhyNoEffect(string key) => keysWithoutEffect.GetValueOrDefault(key)
        ?? (key.LastIndexOf('.') is > 0 and var dot ? FindWhyNoEffect(key[..dot]) : null);

    internal void NoteFile(string key, string path) => filesNamed[key] = path;

    private bool ListOnce(Problem problem)
    {
        if (listed.Contains(problem))
        {
            return false;
        }

        listed.Add(problem);
        return true;
    }
}
