using Holdfast.Cli.Keys;

namespace Holdfast.Cli.Display;

/// <summary>Gives each key two lines, since its meaning would not fit in a table's row.</summary>
internal static class KeyList
{
    public static void Show(string model, IEnumerable<KeyDescription> keys)
    {
        Console.WriteLine(Messages.Printable(model));
        foreach (var key in keys)
        {
            var facts = string.Join("; ", ((string[])[DefaultOf(key), key.Takes]).Where(fact => fact.Length > 0));
            Console.WriteLine(Messages.Printable(facts.Length == 0 ? $"  {key.Key}" : $"  {key.Key} ({facts})"));
            if (key.Meaning.Length > 0)
            {
                Console.WriteLine(Messages.Printable($"      {key.Meaning}"));
            }
        }
    }

    private static string DefaultOf(KeyDescription key) => key switch
    {
        { Required: true } => "required",
        { Default.Length: > 0 } => $"default: {key.Default}",
        _ => "",
    };
}
