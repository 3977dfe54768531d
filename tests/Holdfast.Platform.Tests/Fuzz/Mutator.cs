using System.Text;
using System.Text.RegularExpressions;

namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>Spoils an input in a few places. Few changes leave enough sound for a reader to get deep into it.</summary>
internal static partial class Mutator
{
    private const int MostChanges = 3;
    private const int LongestRange = 64;

    private static readonly long[] Integers =
    [
        0, 1, -1, -2, -20, 127, 255, 65_536, 1 << 28, 1 << 30, int.MaxValue, int.MaxValue - 7, int.MinValue,
        long.MaxValue, long.MinValue,
        BitConverter.DoubleToInt64Bits(double.NaN),
        BitConverter.DoubleToInt64Bits(double.PositiveInfinity),
        BitConverter.DoubleToInt64Bits(double.MaxValue),
    ];

    public static IReadOnlyList<string> Values { get; } =
    [
        "0", "-1", "1", "7", "0.5", "-0", "1e-320", "1e308", "1e999", "NaN", "Infinity", "1073741824", "2147483647",
        "2147483648", "-2147483648", "9223372036854775807", "99999999999999999999", "null", "true", "", "\"\"",
        "\"x\"", "[]", "{}", "[null]", "[[]]", "é", "\"\\ud800\"", "\"\\u0000\"", "*a", "&a", "&#0;",
    ];

    public static byte[] Bytes(byte[] original, Random random) => Repeatedly(original, random, ChangeBytes);

    /// <summary>Mostly keeps to whole words and lines, so that the syntax often survives.</summary>
    public static byte[] Text(byte[] original, Random random) =>
        random.Next(5) == 0 ? Bytes(original, random) : Repeatedly(original, random, ChangeText);

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private static byte[] Repeatedly(byte[] bytes, Random random, Func<byte[], Random, byte[]> change)
    {
        for (var left = random.Next(2) == 0 ? 1 : random.Next(MostChanges) + 1; left > 0 && bytes.Length > 0; left--)
        {
            bytes = change(bytes, random);
        }

        return bytes;
    }

    private static byte[] ChangeBytes(byte[] bytes, Random random)
    {
        // Headers lie at the start, and would seldom be hit in a long input.
        var start = random.Next(random.Next(4) == 0 ? Math.Min(bytes.Length, LongestRange) : bytes.Length);
        var end = Math.Min(bytes.Length, start + 1 + random.Next(LongestRange));
        var elsewhere = random.Next(bytes.Length);
        var integer = BitConverter.GetBytes(random.Pick(Integers));
        return random.Next(10) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..elsewhere], .. bytes[start..end], .. bytes[elsewhere..]],
            4 => Overwrite(bytes, elsewhere, bytes.AsSpan(start..end)),
            5 => Overwrite(bytes, start, integer),
            6 or 7 => Overwrite(bytes, start, integer.AsSpan(0, sizeof(int))),
            _ => Overwrite(bytes, start, [(byte)(bytes[start] ^ (1 << random.Next(8)))]),
        };
    }

    private static byte[] Overwrite(byte[] bytes, int start, ReadOnlySpan<byte> patch)
    {
        byte[] changed = [.. bytes];
        patch[..Math.Min(patch.Length, bytes.Length - start)].CopyTo(changed.AsSpan(start));
        return changed;
    }

    private static byte[] ChangeText(byte[] bytes, Random random)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var kind = random.Pick([Number(), Number(), Word(), Group(), Line()]);
        if (kind.Matches(text) is not { Count: > 0 } tokens)
        {
            return ChangeBytes(bytes, random);
        }

        var token = random.Pick<Match>(tokens);
        var replacement = random.Next(6) switch
        {
            0 => "",
            1 when kind == Line() => token.Value + token.Value,
            1 or 2 => random.Pick<Match>(tokens).Value,
            _ => random.Pick(Values),
        };
        return Encoding.UTF8.GetBytes(text.Remove(token.Index, token.Length).Insert(token.Index, replacement));
    }

    [GeneratedRegex(@"-?\b[0-9][0-9.]*")]
    private static partial Regex Number();

    [GeneratedRegex(@"""[^""\n]*""|[\w-]+")]
    private static partial Regex Word();

    /// <summary>An innermost list, map or element, or a member of a JSON object.</summary>
    [GeneratedRegex(@"\[[^\[\]]*\]|\{[^{}]*\}|<[^<>/]+>[^<>]*</[^<>]+>|""\w+"":[^,{}\[\]]+,")]
    private static partial Regex Group();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}
