namespace Holdfast.Sdk.Processes;

/// <summary>
/// What resources report, from <see cref="EntityModel.DeclareResource"/>. Resources that share it are added together.
/// </summary>
public sealed class ResourceStatistics
{
    internal ResourceStatistics(string name, Level queue, Observations wait, Level busy, Level capacity)
    {
        Name = name;
        Queue = queue;
        Wait = wait;
        Busy = busy;
        Capacity = capacity;
    }

    internal string Name { get; }

    internal Level Queue { get; }

    internal Observations Wait { get; }

    internal Level Busy { get; }

    internal Level Capacity { get; }
}

/// <summary>
/// What stores or tanks report, from <see cref="EntityModel.DeclareStock"/>. Those that share it are added together.
/// </summary>
public sealed class StockStatistics
{
    internal StockStatistics(string name, Level queue, Observations wait, Level level)
    {
        Name = name;
        Queue = queue;
        Wait = wait;
        Level = level;
    }

    internal string Name { get; }

    internal Level Queue { get; }

    internal Observations Wait { get; }

    internal Level Level { get; }
}
