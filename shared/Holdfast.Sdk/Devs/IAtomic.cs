namespace Holdfast.Sdk;

/// <summary>
/// An atomic model of Parallel DEVS: a struct that holds all its state, which is saved as an <see cref="IEntity"/>'s
/// is. In each microstep every imminent model gives its output, and then all that are imminent or have input change
/// state.
/// </summary>
public interface IAtomic
{
    /// <summary>How long it stays in its present state if no input comes: at least 0, or infinity.</summary>
    double TimeAdvance { get; }

    /// <summary>Runs at time 0, before <see cref="TimeAdvance"/> is first read.</summary>
    void Start(Transition transition)
    {
    }

    /// <summary>Says what leaves just before an internal or confluent transition. It must change nothing.</summary>
    void Output(Outputs outputs);

    /// <summary>Its time is up, and no input has come.</summary>
    void Internal(Transition transition);

    /// <summary>Input has come before its time is up.</summary>
    /// <param name="elapsed">The time since its last transition.</param>
    /// <param name="inputs">All that came in this microstep.</param>
    /// <param name="transition">The time, its random stream and the statistics.</param>
    void External(double elapsed, Inputs inputs, Transition transition);

    /// <summary>Input has come just as its time is up. Most models call Internal, and then External with 0.</summary>
    void Confluent(Inputs inputs, Transition transition);

    /// <summary>Runs at the end of the iteration. It may write rows and statistics.</summary>
    void Finish(Transition transition)
    {
    }
}
