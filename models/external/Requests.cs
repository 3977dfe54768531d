using System.Globalization;
using System.Text;

namespace Holdfast.External;

internal static class Requests
{
    public static StringBuilder AddLine(this StringBuilder request, string kind, params ReadOnlySpan<object> words)
    {
        request.Append(kind);
        foreach (var word in words)
        {
            request.Append(' ').Append(Convert.ToString(word, CultureInfo.InvariantCulture));
        }

        return request.Append('\n');
    }
}
