namespace Holdfast.Scenarios.Studies;

/// <summary>Finds outcomes among the columns of a model's first table.</summary>
internal static class Outcomes
{
    private const int MostSuggested = 12;

    /// <summary>The model's metrics, the leading ones first. A model with none has all its numbers.</summary>
    public static List<string> ListUsual(TablePlan table)
    {
        var numbers = table.Columns.Where(column => column.Kind != CellKind.Text).ToList();
        var headlines = numbers.FindAll(column => column.Headline is not null);
        var usual = (headlines.Count > 0 ? headlines : numbers).OrderByDescending(column => column.IsLeading);
        return [.. usual.Select(column => column.Name).Distinct()];
    }

    /// <summary>A table may have hundreds of columns, so only the metrics are listed.</summary>
    public static string Suggest(string unknown, TablePlan table) =>
        Spelling.Nearest(unknown, table.Columns.Select(column => column.Name)) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Give a column of {ResultNames.OfTable(table.Name)}, such as "
                + $"{string.Join(", ", ListUsual(table).Take(MostSuggested))}.";

    /// <returns>The name of the column that has this name or label. It is a stand-in after an error.</returns>
    public static string Find(SettingReader key, TablePlan table)
    {
        var asked = key.Text();
        bool Is(string? text) => string.Equals(text, asked, StringComparison.OrdinalIgnoreCase);
        var numbers = table.Columns.Where(column => column.Kind != CellKind.Text).ToList();
        var found = numbers.Find(column => column.Name == asked)
            ?? numbers.Find(column => Is(column.Name) || Is(column.Headline));
        if (found is null && key.Setting is ValueSetting)
        {
            key.Error($"The model has no outcome '{asked}'.", Suggest(asked, table));
        }

        return found?.Name ?? asked;
    }
}
