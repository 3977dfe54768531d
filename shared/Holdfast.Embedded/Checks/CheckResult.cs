namespace Holdfast.Embedded.Checks;

/// <summary>The kind of mistake that would explain what a check found.</summary>
public enum LikelyCause
{
    /// <summary>Two runs differ even when they are run in the same way.</summary>
    Chance,

    /// <summary>The cut alone makes a difference.</summary>
    Sharing,

    /// <summary>Only saving and loading makes a difference.</summary>
    Saving,
}

/// <param name="StepsAlike">How many steps were found alike.</param>
/// <param name="Finding">The first difference or failure, or null if there was none.</param>
public sealed record CheckResult(long StepsAlike, Mark? Finding)
{
    /// <summary>Whether the steps found alike are all that the iteration has.</summary>
    public bool IsComplete { get; init; }

    /// <summary>Null if nothing was found, or if the model fails even on one shard.</summary>
    public LikelyCause? Cause { get; init; }

    /// <summary>Whether the finding is a failure of the run on one shard.</summary>
    internal bool FailsWhole { get; init; }
}
