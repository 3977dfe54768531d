using System.Text;

namespace Holdfast.Cluster.Tests.Telemetry;

/// <summary>A protobuf message, read by field number. Only its strings, bytes and inner messages are kept.</summary>
internal sealed class Proto
{
    private readonly List<(int Number, byte[] Bytes)> fields = [];

    public Proto(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.Position < bytes.Length)
        {
            var key = reader.Read7BitEncodedInt();
            switch (key & 7)
            {
                case 0:
                    reader.Read7BitEncodedInt64();
                    break;
                case 2:
                    fields.Add((key >> 3, reader.ReadBytes(reader.Read7BitEncodedInt())));
                    break;
                case var wireType:
                    reader.ReadBytes(wireType == 1 ? sizeof(long) : sizeof(int));
                    break;
            }
        }
    }

    public IEnumerable<Proto> All(int number) =>
        fields.Where(field => field.Number == number).Select(field => new Proto(field.Bytes));

    public Proto One(int number) => new(Bytes(number));

    public string Text(int number) => Encoding.UTF8.GetString(Bytes(number));

    public string Hex(int number) => Convert.ToHexStringLower(Bytes(number));

    /// <summary>Reads a list of OTLP's KeyValue. A value that is no string is empty.</summary>
    public Dictionary<string, string> Attributes(int number) =>
        All(number).ToDictionary(pair => pair.Text(1), pair => pair.One(2).Text(1));

    private byte[] Bytes(int number) => fields.Find(field => field.Number == number).Bytes ?? [];
}
