namespace Holdfast.FaultyModels;

/// <summary>Sound, but it prints in every way that it can. It takes no parameters.</summary>
internal sealed class Talkative : Sound
{
    public Talkative()
        : base(walkers: 4, steps: 5) => Console.WriteLine("Loading.");

    protected override void Act(TileStep step, ref Walker walker)
    {
        Console.WriteLine("Walking.");
        Console.Error.WriteLine("Still walking.");
        using var output = Console.OpenStandardOutput();
        output.Write(new byte[10_000]);
    }
}

/// <summary>Its constructor throws for an odd size, which the stand-in for a refused size is.</summary>
internal sealed class EvenOnly(MapReader parameters) : Sound(Demand(parameters["size"].Integer(min: 1)), steps: 1)
{
    private static int Demand(int size) => size % 2 == 0 ? size : throw new ArgumentException("The size is odd.");
}

/// <summary>Leaves a file named after its process in the working folder, and never ends its first step.</summary>
internal sealed class Stuck(MapReader parameters) : Sound(parameters)
{
    protected override void Act(TileStep step, ref Walker walker)
    {
        File.WriteAllText($"{Environment.ProcessId}.stuck", "");
        using var never = new ManualResetEventSlim();
        never.Wait();
    }
}
