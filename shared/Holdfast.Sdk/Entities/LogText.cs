using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>Used by the compiler, which then leaves out all of a message's work unless the message is wanted.</summary>
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct LogText
{
    private DefaultInterpolatedStringHandler text;

    /// <summary>Starts a message.</summary>
    public LogText(int literalLength, int formattedCount, Context context, out bool isWanted)
    {
        isWanted = context.IsLogged;
        text = isWanted ? new(literalLength, formattedCount, CultureInfo.InvariantCulture) : default;
    }

    /// <summary>Adds fixed text.</summary>
    public void AppendLiteral(string value) => text.AppendLiteral(value);

    /// <summary>Adds a value.</summary>
    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        text.AppendFormatted(value, alignment, format);

    internal string Finish() => text.ToStringAndClear();
}
