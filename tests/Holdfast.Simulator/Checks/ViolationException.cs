using System.Diagnostics.CodeAnalysis;

namespace Holdfast.Simulator.Checks;

/// <summary>A promise has been broken.</summary>
internal sealed class ViolationException(string message) : Exception(message)
{
    public static void Unless([DoesNotReturnIf(false)] bool holds, string broken)
    {
        if (!holds)
        {
            throw new ViolationException(broken);
        }
    }
}
