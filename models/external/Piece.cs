using System.Runtime.CompilerServices;
using System.Text;

namespace Holdfast.External;

/// <summary>
/// Part of a text. The engine's messages have a fixed size, and keep the order in which they were sent.
/// </summary>
internal struct Piece
{
    private const int Room = 54;

    private Bytes bytes;
    private byte length;
    private bool isLast;

    public static IEnumerable<Piece> Cut(string text)
    {
        var whole = Encoding.UTF8.GetBytes(text);
        for (var start = 0; start == 0 || start < whole.Length; start += Room)
        {
            var length = Math.Min(Room, whole.Length - start);
            var piece = new Piece { length = (byte)length, isLast = start + length == whole.Length };
            whole.AsSpan(start, length).CopyTo(piece.bytes);
            yield return piece;
        }
    }

    public static void Join(ReadOnlySpan<Envelope<Piece>> pieces, Action<int, int, string> takeToFromAndText)
    {
        List<byte> whole = [];
        foreach (var (to, from, piece) in pieces)
        {
            whole.AddRange(piece.bytes[..piece.length]);
            if (piece.isLast)
            {
                takeToFromAndText(to, from, Encoding.UTF8.GetString([.. whole]));
                whole.Clear();
            }
        }
    }

    [InlineArray(Room)]
    private struct Bytes
    {
        private byte first;
    }
}
