namespace Holdfast.Sdk;

/// <summary>An input port of an atomic model. Declare it as a static readonly field of the model's struct.</summary>
/// <typeparam name="T">A plain struct of at most 248 bytes.</typeparam>
/// <param name="name">What couplings call it.</param>
public readonly struct Input<T>(string name) : IPort
    where T : unmanaged
{
    internal int Number { get; } = PortNumbers.Next();

    PortFacts IPort.Facts => new(name, Number, IsInput: true, typeof(T));
}

/// <summary>
/// An output port of an atomic model. Declare it as a static readonly field of the model's struct. It also serves as
/// a row of ports, which couplings call <c>name[0]</c>, <c>name[1]</c> and so on.
/// </summary>
/// <typeparam name="T">A plain struct of at most 248 bytes.</typeparam>
/// <param name="name">What couplings call it.</param>
public readonly struct Output<T>(string name) : IPort
    where T : unmanaged
{
    internal int Number { get; } = PortNumbers.Next();

    PortFacts IPort.Facts => new(name, Number, IsInput: false, typeof(T));
}

internal interface IPort
{
    PortFacts Facts { get; }
}

/// <param name="Number">Good in this process only, so it never goes into an event.</param>
internal sealed record PortFacts(string Name, int Number, bool IsInput, Type Type);

internal static class PortNumbers
{
    private static int given;

    public static int Next() => Interlocked.Increment(ref given);
}
