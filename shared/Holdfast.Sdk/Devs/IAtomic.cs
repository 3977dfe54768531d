namespace Holdfast.Sdk;

/// <summary>
/// An atomic model of Parallel DEVS: a struct that holds all its state, which is saved as an <see cref="IEntity"/>'s
/// is. In each microstep every imminent model gives its output, and then all that are imminent or have input change
/// state.
/// </summary>
public interface IAtomic
{
    /// <summary>The time until its next internal event, if no input comes: at least 0, or infinity.</summary>
    double TimeAdvance { get; }

    /// <summary>Runs at time 0, before <see cref="TimeAdvance"/> is first read.</summary>
    void Start(Transition transition)
    {
    }

    /// <summary>
    /// The output function. It runs just before an internal or confluent transition, and must change nothing.
    /// </summary>
    void Output(Outputs outputs);

    /// <summary>The internal transition: the time advance has passed, and no input has come.</summary>
    void Internal(Transition transition);

    /// <summary>The external transition: input has come before the time advance has passed.</summary>
    /// <param name="elapsed">The time since its last transition.</param>
    /// <param name="inputs">All that came in this microstep.</param>
    /// <param name="transition">The time, its random stream and the statistics.</param>
    void External(double elapsed, Inputs inputs, Transition transition);

    /// <summary>
    /// The confluent transition: input has come just as the time advance has passed. Most models call
    /// <see cref="Internal"/>, and then <see cref="External"/> with an elapsed time of 0.
    /// </summary>
    void Confluent(Inputs inputs, Transition transition);

    /// <summary>Runs at the end of the iteration. It may write rows and statistics.</summary>
    void Finish(Transition transition)
    {
    }
}
