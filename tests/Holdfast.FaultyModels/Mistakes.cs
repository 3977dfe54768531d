namespace Holdfast.FaultyModels;

/// <summary>From step 3, walkers draw tickets from one counter. Every process counts alike.</summary>
internal sealed class StaticCounter(MapReader parameters) : Sound(parameters)
{
    private static long tickets;

    protected override void Act(TileStep step, ref Walker walker) => walker.Place += step.Number >= 3 ? tickets++ : 0;
}

/// <summary>The counter reaches the rows and no state.</summary>
internal sealed class NumberedRows(MapReader parameters) : Sound(parameters)
{
    private long rows;

    protected override long Shown(int push) => rows++;
}

/// <summary>Savings are not saved, and walker 7 spends them in step 5.</summary>
internal sealed class ForgottenField(MapReader parameters) : Sound(parameters)
{
    protected override void Act(TileStep step, ref Walker walker)
    {
        walker.Savings++;
        walker.Place += step is { Number: 5, Entity: 7 } ? walker.Savings : 0;
    }

    protected override void Keep(StateArchive state, ref Walker walker)
    {
        var place = walker.Place;
        state.Keep(ref place);
        walker.Place = place;
    }
}

/// <summary>The world saves its total, and loads it into a copy.</summary>
internal sealed class ForgetfulWorld(MapReader parameters) : Sound(parameters)
{
    protected override void KeepTotal(StateArchive state, ref long total)
    {
        var copy = total;
        state.Keep(ref copy);
    }
}

internal sealed class LopsidedSaving(MapReader parameters) : Sound(parameters)
{
    protected override void Keep(StateArchive state, ref Walker walker)
    {
        if (!state.IsLoading)
        {
            state.Keep(ref walker);
        }
    }
}

internal sealed class SystemRandom(MapReader parameters) : Sound(parameters)
{
    protected override void Act(TileStep step, ref Walker walker) => walker.Savings = Random.Shared.NextInt64();
}

internal sealed class Throwing(MapReader parameters) : Sound(parameters)
{
    protected override void Act(TileStep step, ref Walker walker)
    {
        if (step is { Number: 4, Entity: 2 })
        {
            throw new InvalidOperationException("The walker fell.");
        }
    }
}

internal sealed class Exiting(MapReader parameters) : Sound(parameters)
{
    protected override void Act(TileStep step, ref Walker walker)
    {
        if (step.Number == 2)
        {
            Environment.Exit(9);
        }
    }
}
