using System.Numerics;
using System.Runtime.InteropServices;

namespace Holdfast.Worker.Network;

/// <summary>On a direct link, this comes before each parcel. A frame with no parcel is a keep-alive.</summary>
/// <param name="LengthCheck">A checksum of the length alone, so that no room is made for a damaged one.</param>
/// <param name="Checksum">The parcel's XxHash3. That of TCP is too weak to keep a digest right.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct FrameHeader(int Length, uint LengthCheck, ulong Checksum)
{
    public const int Size = 16;
    public const int LongestParcel = 1 << 30;

    public bool IsSound => Length is >= 0 and <= LongestParcel && this == For(Length, Checksum);

    public static FrameHeader For(int length, ulong checksum) =>
        new(length, BitOperations.Crc32C(uint.MaxValue, (uint)length), checksum);
}
