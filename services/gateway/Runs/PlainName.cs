namespace Holdfast.Gateway.Runs;

public static class PlainName
{
    public const int Longest = 100;

    /// <summary>Whether a name from the other end of a connection is safe as a file's name in any folder.</summary>
    public static bool Is(string name) =>
        name.Length is > 0 and <= Longest
        && char.IsLetterOrDigit(name[0])
        && name[^1] is not ('.' or ' ')
        && name.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '_' or ' ');
}
