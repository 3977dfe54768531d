using System.Security.Cryptography;
using ZstdSharp;

namespace Holdfast.Results.Parts;

/// <summary>A part and its receipt, ready for the store.</summary>
public sealed record SealedPart(PartReference Reference, byte[] Bytes, byte[] Receipt)
{
    public async Task Store(IRunStore store)
    {
        await store.PutBulk(ResultNames.OfPart(Reference.Id), Bytes);
        await store.PutBulk(ResultNames.OfReceipt(Reference.Id), Receipt);
    }
}

/// <summary>Makes one part: a header that lists its sections, and then their blocks.</summary>
public sealed class PartBuilder : IDisposable
{
    /// <summary>A reader expands a whole section at once.</summary>
    private const int MostSectionTextBytes = 8 << 20;

    private const int MostSectionRows = 16 * GroupEntry.MostRows;

    private readonly Compressor compressor = BinaryFields.NewCompressor();
    private readonly ArrayBufferWriter<byte> body = new();
    private readonly ArrayBufferWriter<byte> block = new();
    private readonly List<Section> sections = [];
    private readonly List<FileReceipt> files = [];

    public void AddText(string file, ReadOnlySpan<byte> text)
    {
        files.Add(new FileReceipt(file, text.Length, ChainedTo: null, []));
        for (var start = 0; start < text.Length; start += MostSectionTextBytes)
        {
            var piece = text.Slice(start, Math.Min(MostSectionTextBytes, text.Length - start));
            sections.Add(new Section(file, Columns: null, piece.Length, [], [Compress(piece)]));
        }
    }

    /// <param name="mayBeForged">Whether workers may lie, so that its name must be a cryptographic hash.</param>
    public SealedPart Seal(bool mayBeForged) => Seal(mayBeForged, []);

    public void Dispose() => compressor.Dispose();

    /// <param name="groups">All of one table, in order.</param>
    internal void AddRows(string file, int columns, List<RowGroup> groups)
    {
        var chainedTo = groups.Find(group => group.ChainedTo is not null)?.ChainedTo;
        var hashes = new UInt128[groups.Sum(group => group.Hashes.Length)];
        var start = 0;
        var rows = 0;
        var textBytes = 0L;
        var hashed = 0;
        foreach (var (place, group) in groups.Index())
        {
            group.Hashes.CopyTo(hashes, hashed);
            hashed += group.Hashes.Length;
            rows += group.Entry.Rows;
            textBytes += group.TextBytes;
            if (rows >= MostSectionRows || textBytes >= MostSectionTextBytes || place == groups.Count - 1)
            {
                AddSection(file, columns, textBytes, groups[start..(place + 1)]);
                start = place + 1;
                rows = 0;
                textBytes = 0;
            }
        }

        files.Add(new FileReceipt(file, groups.Sum(group => group.TextBytes), chainedTo, hashes));
    }

    internal SealedPart Seal(bool mayBeForged, IReadOnlyList<JobReceipt> jobs)
    {
        var listed = BinaryFields.Write(writer => writer.WriteList(sections, section => section.Write(writer)));
        var header = compressor.Wrap(listed);
        byte[] bytes = [.. header, .. body.WrittenSpan];
        var receipt = new Receipt(files, jobs).ToBytes();
        var hash = mayBeForged
            ? SHA256.HashData([.. SHA256.HashData(bytes), .. SHA256.HashData(receipt)])
            : XxHash128.Hash([.. XxHash128.Hash(bytes), .. XxHash128.Hash(receipt)]);
        var reference = new PartReference(
            Convert.ToHexStringLower(hash),
            header.Length,
            XxHash3.HashToUInt64(header),
            XxHash3.HashToUInt64(receipt));
        return new SealedPart(reference, bytes, receipt);
    }

    private void AddSection(string file, int columns, long textBytes, List<RowGroup> groups)
    {
        var blocks = new StoredBlock[new ColumnBlocks(columns).Count];
        for (var place = 0; place < blocks.Length; place++)
        {
            block.ResetWrittenCount();
            foreach (var group in groups)
            {
                var bytes = group.BlockAt(place);
                BitConverter.TryWriteBytes(block.GetSpan(sizeof(int)), bytes.Count);
                block.Advance(sizeof(int));
                block.Write<byte>(bytes);
            }

            blocks[place] = Compress(block.WrittenSpan);
        }

        sections.Add(new Section(file, columns, textBytes, groups.ConvertAll(group => group.Entry), blocks));
    }

    private StoredBlock Compress(ReadOnlySpan<byte> bytes)
    {
        var room = body.GetSpan(Compressor.GetCompressBound(bytes.Length));
        var packed = room[..compressor.Wrap(bytes, room)];
        var stored = new StoredBlock(body.WrittenCount, packed.Length, XxHash3.HashToUInt64(packed));
        body.Advance(packed.Length);
        return stored;
    }
}
