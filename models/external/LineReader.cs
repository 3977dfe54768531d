using System.Text;

namespace Holdfast.External;

/// <summary>Reads lines of UTF-8, with a bound on their length and on the wait for more.</summary>
internal sealed class LineReader(Stream stream, TimeSpan timeout)
{
    private const int LongestLine = 64 << 20;

    private static readonly UTF8Encoding Strict =
        new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private byte[] buffer = new byte[64 << 10];
    private int start;
    private int end;

    public string Read()
    {
        for (var searched = 0; ; Fill())
        {
            var unread = buffer.AsSpan(start..end);
            if (unread[searched..].IndexOf((byte)'\n') is >= 0 and var found)
            {
                start += searched + found + 1;
                return Strict.GetString(unread[..(searched + found)].TrimEnd((byte)'\r'));
            }

            searched = unread.Length;
        }
    }

    private void Fill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        end -= start;
        start = 0;
        if (end == buffer.Length)
        {
            var length = end < LongestLine ? 2 * end : throw new InvalidDataException("printed a line of 64 MB");
            Array.Resize(ref buffer, length);
        }

        var count = Wait(stream.ReadAsync(buffer.AsMemory(end)).AsTask(), timeout).GetAwaiter().GetResult();
        end += count > 0 ? count : throw new EndOfStreamException();
    }

    /// <returns>The task, once it has ended in any way.</returns>
    public static T Wait<T>(T task, TimeSpan timeout)
        where T : Task => Task.WaitAny([task], timeout) == 0 ? task : throw new TimeoutException();
}
