namespace Holdfast.Hosting;

/// <summary>The runs that the coordinator has to keep moving.</summary>
public interface IRunDirectory
{
    /// <summary>Those that are neither suspended nor over, the oldest first.</summary>
    Task<IReadOnlyList<RunSummary>> Active();
}
