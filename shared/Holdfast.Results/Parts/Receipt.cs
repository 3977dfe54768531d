namespace Holdfast.Results.Parts;

/// <summary>What a commit needs to know of a part. It is stored beside the part, and deleted once committed.</summary>
/// <param name="Jobs">The iterations whose last rows are in the part.</param>
internal sealed record Receipt(IReadOnlyList<FileReceipt> Files, IReadOnlyList<JobReceipt> Jobs)
{
    public static async Task<Receipt> Fetch(IRunStore store, PartReference part) => BinaryFields.Read(
        await store.GetChecked(ResultNames.OfReceipt(part.Id), part.ReceiptChecksum),
        reader => new Receipt(
            reader.ReadList(() => FileReceipt.Read(reader)),
            reader.ReadList(() => JobReceipt.Read(reader))));

    public byte[] ToBytes() => BinaryFields.Write(writer =>
    {
        writer.WriteList(Files, file => file.Write(writer));
        writer.WriteList(Jobs, job => job.Write(writer));
    });
}

/// <param name="TextBytes">What the part adds to the file.</param>
/// <param name="ChainedTo">See <see cref="RowGroup.ChainedTo"/>. It comes before the hashes.</param>
/// <param name="Hashes">One for each row that is part of the digest.</param>
internal sealed record FileReceipt(string File, long TextBytes, UInt128? ChainedTo, UInt128[] Hashes)
{
    public static FileReceipt Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadInt64(),
        reader.ReadValues<UInt128>() is [var chain] ? chain : null,
        reader.ReadValues<UInt128>());

    public void Write(BinaryWriter writer)
    {
        writer.Write(File);
        writer.Write(TextBytes);
        writer.WriteValues<UInt128>(ChainedTo is { } chain ? [chain] : []);
        writer.WriteValues<UInt128>(Hashes);
    }
}

/// <param name="StateHash">Of its entities' final state.</param>
/// <param name="Metrics">Its value of each, or NaN.</param>
internal sealed record JobReceipt(bool HasFailed, UInt128 StateHash, double[] Metrics)
{
    public static JobReceipt Read(BinaryReader reader) =>
        new(reader.ReadBoolean(), reader.ReadValues<UInt128>()[0], reader.ReadValues<double>());

    public void Write(BinaryWriter writer)
    {
        writer.Write(HasFailed);
        writer.WriteValues([StateHash]);
        writer.WriteValues<double>(Metrics);
    }
}
