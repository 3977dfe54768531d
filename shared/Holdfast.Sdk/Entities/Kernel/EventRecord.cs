using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// The 24 bytes in front of each event's own. The key (time, microstep, sender, sequence) is packed from the top bit
/// down, so that comparing the three words in turn gives the total order.
/// </summary>
internal record struct EventRecord : IComparable<EventRecord>
{
    public const int Size = 24;

    /// <summary>Records of this size are copied as one vector, and never straddle two cache lines.</summary>
    public const int LeastStride = 32;

    public const int MostEntities = (1 << IdBits) - 1;
    public const int MostTypes = 127;
    public const int MostMicrosteps = 1_000_000;

    /// <summary>In <see cref="Address"/>: marks an anti-message.</summary>
    public const ulong AntiBit = 1UL << 35;

    private const int IdBits = 28;
    private const int MicrostepShift = 44;
    private const int SenderShift = 16;
    private const int SequenceShift = 36;

    /// <summary>Never negative, -0 or NaN.</summary>
    public double Time;

    /// <summary>20 bits of microstep, 28 of sender, and the high 16 of the sequence.</summary>
    public ulong Origin;

    /// <summary>The low 28 bits of the sequence, the anti-message bit, 7 bits of type and 28 of receiver.</summary>
    public ulong Address;

    public readonly int Microstep => (int)(Origin >> MicrostepShift);

    public readonly int Sender => (int)(Origin >> SenderShift) & MostEntities;

    /// <summary>Counted from 1. It is 0 in the record that stands for an entity's start, bag or finish.</summary>
    public readonly int Type => (int)(Address >> IdBits) & MostTypes;

    public readonly int Receiver => (int)Address & MostEntities;

    /// <summary>The type and the receiver as one number.</summary>
    public readonly ulong Destination => Address & (AntiBit - 1);

    public readonly bool IsAnti => (Address & AntiBit) != 0;

    public readonly Instant Instant => new(Time, Microstep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(double time, int microstep, int sender, ulong sequence, int type, int receiver)
    {
        Time = time;
        Origin = ((ulong)(uint)microstep << MicrostepShift)
            | ((ulong)(uint)sender << SenderShift)
            | (ushort)(sequence >> IdBits);
        Address = (sequence << SequenceShift) | ((ulong)(uint)type << IdBits) | (uint)receiver;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Precedes(in EventRecord other) => Time != other.Time
        ? Time < other.Time
        : Origin != other.Origin ? Origin < other.Origin : Address < other.Address;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsAtInstantOf(in EventRecord other) => Time == other.Time && Microstep == other.Microstep;

    public readonly bool HasKeyOf(in EventRecord other) =>
        Time == other.Time && Origin == other.Origin && (Address ^ other.Address) >> SequenceShift == 0;

    public readonly int CompareTo(EventRecord other) => Precedes(other) ? -1 : other.Precedes(this) ? 1 : 0;
}
