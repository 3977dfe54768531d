using ZstdSharp.Unsafe;

namespace Holdfast.Worker.Checkpoints;

/// <summary>
/// Compresses state with zstd. For a delta the previous state is given as a prefix, which unlike an XOR still matches
/// after records have shifted.
/// </summary>
internal static unsafe class StateCodec
{
    private const int FastestLevel = 1;
    private const int SmallestWindowLog = 10;
    private const int LargestWindowLog = 31;

    /// <param name="previous">Empty unless it is a delta.</param>
    public static ReadOnlyMemory<byte> Compress(ReadOnlySpan<byte> state, ReadOnlySpan<byte> previous)
    {
        var packed = GC.AllocateUninitializedArray<byte>(checked((int)Methods.ZSTD_compressBound((nuint)state.Length)));
        var context = Methods.ZSTD_createCCtx();
        try
        {
            fixed (byte* source = state, prefix = previous, destination = packed)
            {
                Check(Methods.ZSTD_CCtx_setParameter(context, ZSTD_cParameter.ZSTD_c_compressionLevel, FastestLevel));
                if (!previous.IsEmpty)
                {
                    var window = (int)long.Log2((long)state.Length + previous.Length) + 1;
                    window = Math.Clamp(window, SmallestWindowLog, LargestWindowLog);
                    Check(Methods.ZSTD_CCtx_setParameter(context, ZSTD_cParameter.ZSTD_c_windowLog, window));
                    Check(
                        Methods.ZSTD_CCtx_setParameter(context, ZSTD_cParameter.ZSTD_c_enableLongDistanceMatching, 1));
                    Check(Methods.ZSTD_CCtx_refPrefix(context, prefix, (nuint)previous.Length));
                }

                var length =
                    Methods.ZSTD_compress2(context, destination, (nuint)packed.Length, source, (nuint)state.Length);
                return packed.AsMemory(0, Check(length));
            }
        }
        finally
        {
            Methods.ZSTD_freeCCtx(context);
        }
    }

    public static byte[] Expand(ReadOnlySpan<byte> packed, int length, ReadOnlySpan<byte> previous)
    {
        // Check the manifest's length against zstd's own, so that a corrupt one cannot cause a huge allocation.
        if (length < 0 || length > Array.MaxLength || LengthIn(packed) != (ulong)length)
        {
            throw new InvalidDataException("A saved state is not of the length that was recorded.");
        }

        var state = GC.AllocateUninitializedArray<byte>(length);
        var context = Methods.ZSTD_createDCtx();
        try
        {
            fixed (byte* source = packed, prefix = previous, destination = state)
            {
                Check(Methods.ZSTD_DCtx_setParameter(context, ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog));
                Check(Methods.ZSTD_DCtx_refPrefix(context, prefix, (nuint)previous.Length));
                var written =
                    Methods.ZSTD_decompressDCtx(context, destination, (nuint)length, source, (nuint)packed.Length);
                return Check(written) == length ? state : throw new InvalidDataException("A saved state is too short.");
            }
        }
        finally
        {
            Methods.ZSTD_freeDCtx(context);
        }
    }

    private static ulong LengthIn(ReadOnlySpan<byte> packed)
    {
        fixed (byte* source = packed)
        {
            return packed.IsEmpty ? ulong.MaxValue : Methods.ZSTD_getFrameContentSize(source, (nuint)packed.Length);
        }
    }

    private static int Check(nuint result) =>
        Methods.ZSTD_isError(result) ? throw new InvalidDataException(Methods.ZSTD_getErrorName(result)) : (int)result;
}
