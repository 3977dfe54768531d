using System.Text;

namespace Holdfast.Livestock.Input;

/// <summary>
/// Joins a letter and the accent after it into one character, for the alphabets of Europe. The base library does this
/// only with ICU, and a scenario must not load on one machine and fail on another.
/// </summary>
internal static class Accents
{
    private static readonly (char Mark, string Plain, string Accented)[] Table =
    [
        ('\u0300', "AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
        ('\u0301', "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ"),
        ('\u0302', "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ('\u0303', "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ('\u0304', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ('\u0306', "AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
        ('\u0307', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ('\u0308', "AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
        ('\u030a', "AaUu", "ÅåŮů"),
        ('\u030b', "OoUu", "ŐőŰű"),
        ('\u030c', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ('\u0326', "SsTt", "ȘșȚț"),
        ('\u0327', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ('\u0328', "AaEeIiUu", "ĄąĘęĮįŲų"),
    ];

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange(Table[0].Mark, Table[^1].Mark))
        {
            return text;
        }

        var composed = new StringBuilder();
        foreach (var letter in text)
        {
            var (_, plain, accented) = Array.Find(Table, row => row.Mark == letter);
            if (composed.Length > 0 && plain?.IndexOf(composed[^1]) is >= 0 and var index)
            {
                composed[^1] = accented[index];
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }
}
