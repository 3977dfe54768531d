namespace Holdfast.Livestock;

/// <summary>
/// Saved units, types and days are used as indexes while they are loaded. The runtime checks those anyway, so one
/// translation takes the place of a check in every part.
/// </summary>
internal static class Misfit
{
    public static bool IsShownBy(Exception error) =>
        error is IndexOutOfRangeException or ArgumentException or KeyNotFoundException or OverflowException;

    public static InvalidDataException Of(Exception error) => new("The saved state does not fit this scenario.", error);
}
