using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Holdfast.Profiler.Learning;

namespace Holdfast.Profiler.Keeping;

/// <summary>Knowledge as bytes: the version, the topic's hash, each training set, and a checksum of all that.</summary>
public static class KnowledgeFormat
{
    /// <summary>Rises also when a sample's inputs change their meaning.</summary>
    public const byte Version = 1;

    /// <summary>Above what the widest samples and their regressors come to.</summary>
    public const int MostBytes = 3 << 20;

    private const int MostTrees = 256;
    private const int MostNodes = 256;

    public static string KeyOf(Topic topic) => $"{HashOf(topic):x16}";

    public static byte[] Write(Knowledge knowledge)
    {
        var samples = Array.ConvertAll(knowledge.TrainingSets, trainingSet => trainingSet.ListSamples());
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        writer.Write(HashOf(knowledge.Topic));
        for (var index = 0; index < samples.Length; index++)
        {
            Write(writer, knowledge.TrainingSets[index], samples[index]);
        }

        writer.Write(XxHash3.HashToUInt64(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <returns>Null if the bytes are damaged, or of another version or topic.</returns>
    public static Knowledge? Read(Topic topic, byte[] bytes)
    {
        var length = bytes.Length - sizeof(ulong);
        if (length < 0 || XxHash3.HashToUInt64(bytes.AsSpan(0, length)) != BitConverter.ToUInt64(bytes, length))
        {
            return null;
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
            Require(reader.ReadByte() == Version && reader.ReadUInt64() == HashOf(topic));
            var knowledge = new Knowledge(topic);
            Array.ForEach(knowledge.TrainingSets, trainingSet => Read(reader, trainingSet));
            return knowledge;
        }
        catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException)
        {
            return null;
        }
    }

    private static ulong HashOf(Topic topic) =>
        XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{topic.Name};{topic.WholeWidth};{topic.PartWidth}"));

    private static void Write(BinaryWriter writer, TrainingSet trainingSet, float[][] samples)
    {
        writer.Write(samples.Length);
        foreach (var sample in samples)
        {
            writer.Write(MemoryMarshal.AsBytes(sample.AsSpan()));
        }

        var bands = trainingSet.Regressor?.Bands ?? [];
        writer.Write(Math.Min(trainingSet.Unseen, samples.Length));
        writer.Write(bands.Length);
        foreach (var band in bands)
        {
            writer.Write(band.Top);
            writer.Write(band.Trees.Length);
            foreach (var tree in band.Trees)
            {
                writer.Write(tree.Nodes.Length);
                writer.Write(MemoryMarshal.AsBytes(tree.Nodes.AsSpan()));
            }
        }
    }

    private static void Read(BinaryReader reader, TrainingSet trainingSet)
    {
        var samples = ReadCount(reader, TrainingSet.MostSamples);
        for (var index = 0; index < samples; index++)
        {
            var sample = new float[trainingSet.Width];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(sample.AsSpan()));
            trainingSet.Add(sample);
        }

        var unseen = ReadCount(reader, samples);
        var bands = new Band[ReadCount(reader, StagedRegressor.MostBands)];
        for (var band = 0; band < bands.Length; band++)
        {
            bands[band] = new Band(reader.ReadSingle(), ReadTrees(reader, trainingSet.Width));
        }

        trainingSet.Restore(bands.Length == 0 ? null : new StagedRegressor(bands), unseen);
    }

    private static RegressionTree[] ReadTrees(BinaryReader reader, int width)
    {
        var trees = new RegressionTree[ReadCount(reader, MostTrees)];
        for (var index = 0; index < trees.Length; index++)
        {
            trees[index] = new RegressionTree(new TreeNode[ReadCount(reader, MostNodes)]);
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(trees[index].Nodes.AsSpan()));
            Require(trees[index].IsSound(width));
        }

        return trees;
    }

    private static int ReadCount(BinaryReader reader, int most)
    {
        var count = reader.ReadInt32();
        Require(count >= 0 && count <= most);
        return count;
    }

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException();
        }
    }
}
