using Holdfast.Livestock.Input.Dates;
using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Records;

/// <summary>Reads a table of recorded movements, and keeps the last that it read.</summary>
internal sealed class MovementFile
{
    private const int Date = 0;
    private const int From = 1;
    private const int To = 2;
    private const int Head = 3;

    /// <summary>Rows are kept in blocks, since one list would need twice their size as it grew.</summary>
    private const int RowsInABlock = 1 << 16;

    private static readonly RecordColumn[] Columns =
    [
        new(IsRequired: true, "date", "day", "movement-date", "move-date"),
        new(IsRequired: true, "from", "from-id", "source", "source-id", "origin", "origin-id"),
        new(IsRequired: true, "to", "to-id", "destination", "destination-id", "dest"),
        new(IsRequired: false, "head", "animals", "head-count", "number-of-animals", "size", "n"),
    ];

    private (string Path, Population Population, ScenarioDates Dates, MovementSchedule Schedule)? last;

    /// <returns>Null after an error.</returns>
    public MovementSchedule? Read(string path, Population population, ScenarioDates dates, Problems problems)
    {
        if (last?.Path != path || last?.Dates != dates || !ReferenceEquals(last?.Population, population))
        {
            last = null;
            var table = new RecordTable(path, Columns, population, problems);
            last = Read(table, population.Units.Length, dates) is { } read ? (path, population, dates, read) : null;
        }

        return last?.Schedule;
    }

    private static MovementSchedule? Read(RecordTable table, int units, ScenarioDates dates)
    {
        var texts = new DateTexts(dates, table.Faults);
        List<List<(int Source, Movement Movement)>> blocks = [];
        var isRead = table.Read(row =>
        {
            if (blocks is [] or [.., { Count: RowsInABlock }])
            {
                blocks.Add([]);
            }

            if (((blocks.Count - 1) * RowsInABlock) + blocks[^1].Count == Limits.MostMovements)
            {
                var cause = $"There are more than the limit of {Limits.MostMovements:N0} movements.";
                throw new LimitException(table.PlaceOf(row.Line), cause, "Leave out the days that are not simulated.");
            }

            if (ReadRow(table, row, texts) is { } movement)
            {
                blocks[^1].Add(movement);
            }
        });
        var days = texts.ListDays();
        table.Faults.ReportRepeats();
        var simulated =
            from each in blocks.SelectMany(block => block)
            where days[each.Movement.Day] >= 1
            select (each.Source, each.Movement with { Day = days[each.Movement.Day]!.Value });
        return isRead && !table.Faults.HasErrors ? new(units, simulated) { HasAnimals = table.Has(Head) } : null;
    }

    /// <returns>In place of the day, it has the date's place among the texts. Null if nothing moves.</returns>
    private static (int, Movement)? ReadRow(RecordTable table, TableRow row, DateTexts texts)
    {
        var date = texts.Add(table.CellOf(row, Date), row.Line);
        var source = table.FindUnit(row, From);
        var recipient = table.FindUnit(row, To);
        var animals = table.Has(Head) ? ReadAnimals(table.CellOf(row, Head), row.Line, table.Faults) : 1;
        return source is { } from && recipient is { } to && from != to && animals > 0
            ? (from, new Movement(date, to, animals))
            : null;
    }

    private static int ReadAnimals(string text, long line, RowProblems faults)
    {
        if (CellNumbers.Count(text, decimalMark: null) is >= 0 and <= Limits.MostAnimalsInUnit and var count
            && double.IsInteger(count))
        {
            return (int)count;
        }

        var cause = text.Length == 0 ? "The head is missing." : $"The head cannot be {Names.Quote(text)}.";
        faults.Error("a bad head", line, field: null, cause, "Give a whole number, with no separator of thousands.");
        return 0;
    }
}
