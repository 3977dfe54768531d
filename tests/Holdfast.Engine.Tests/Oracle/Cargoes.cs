using System.Runtime.CompilerServices;

namespace Holdfast.Engine.Tests.Oracle;

/// <summary>An event that holds one value in all of its fields, so that damage to any of them shows.</summary>
internal interface ICargo<TSelf>
    where TSelf : unmanaged, ICargo<TSelf>
{
    byte Value { get; }

    static abstract TSelf Of(byte value);
}

internal readonly record struct Ping;

internal readonly record struct EmptyCargo : ICargo<EmptyCargo>
{
    public byte Value => 0;

    public static EmptyCargo Of(byte value) => default;
}

internal readonly record struct SmallCargo(byte First, int Second) : ICargo<SmallCargo>
{
    public byte Value => (byte)(Second == -First ? First : ~First);

    public static SmallCargo Of(byte value) => new(value, -value);
}

internal readonly record struct PaddedCargo(byte First, double Second, short Third) : ICargo<PaddedCargo>
{
    public byte Value => (byte)(this == Of(First) ? First : ~First);

    public static PaddedCargo Of(byte value) => new(value, value / 3.0, (short)-value);
}

[InlineArray(251)]
internal struct LargeCargo : ICargo<LargeCargo>
{
    private byte first;

    public readonly byte Value => (byte)(((ReadOnlySpan<byte>)this).ContainsAnyExcept(first) ? ~first : first);

    public static LargeCargo Of(byte value)
    {
        var cargo = default(LargeCargo);
        ((Span<byte>)cargo).Fill(value);
        return cargo;
    }
}

/// <summary>Tells the compiler that no cargo is a <see cref="Ping"/>, so that one entity may handle both.</summary>
internal readonly record struct Crate<TCargo>(TCargo Cargo)
    where TCargo : unmanaged;
