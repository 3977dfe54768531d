namespace Holdfast.Profiler.Learning;

/// <summary>The key of what is learned. Samples of one topic cannot be used for another.</summary>
/// <param name="Name">The model's, and those of its features.</param>
/// <param name="WholeWidth">The floats in a sample about the whole run.</param>
/// <param name="PartWidth">The floats in a sample about a shard or a group of tiles.</param>
public sealed record Topic(string Name, int WholeWidth, int PartWidth);

/// <summary>All that has been learned of one model, over all its runs.</summary>
public sealed class Knowledge(Topic topic)
{
    public Topic Topic => topic;

    public TrainingSet FixedCost { get; } = new(topic.WholeWidth);

    public TrainingSet ShardCost { get; } = new(topic.PartWidth);

    public TrainingSet GroupCost { get; } = new(topic.PartWidth);

    public TrainingSet CheckpointSize { get; } = new(topic.WholeWidth);

    public TrainingSet[] TrainingSets => [FixedCost, ShardCost, GroupCost, CheckpointSize];

    public bool IsWorthTraining => Array.Exists(TrainingSets, trainingSet => trainingSet.IsWorthTraining);

    public void Train()
    {
        foreach (var trainingSet in Array.FindAll(TrainingSets, trainingSet => trainingSet.IsWorthTraining))
        {
            trainingSet.Train();
        }
    }
}
