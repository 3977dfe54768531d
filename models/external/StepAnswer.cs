using System.Globalization;

namespace Holdfast.External;

/// <summary>Does what a child says its entities have done in a step.</summary>
internal sealed class StepAnswer(ExternalModel model, TileStep step)
{
    private bool hasActor;

    public void Take(Line line)
    {
        switch (line.Kind)
        {
            case Words.Entity:
                step.Enter((int)line.Integer(0, model.EntityCount - 1));
                hasActor = true;
                break;
            case Words.Tally:
                var tally = model.Description.Tallies.IndexOf(line.Word());
                step.Tally(tally >= 0 ? tally : throw line.Rubbish("it described no such tally"), line.Integer());
                break;
            case Words.Stop:
                step.Tally(model.StopTally, 1);
                break;
            case Words.Send or Words.Broadcast or Words.Row when !hasActor:
                throw line.Rubbish($"no '{Words.Entity}' line has said who does that");
            case Words.Send:
                var to = (int)line.Integer(0, model.EntityCount - 1);
                Piece.Cut(line.Rest()).ToList().ForEach(piece => step.Send(to, piece));
                break;
            case Words.Broadcast:
                Piece.Cut(line.Rest()).ToList().ForEach(piece => step.Broadcast(piece));
                break;
            case Words.Row:
                WriteRow(line);
                break;
            default:
                throw line.Unexpected(Words.Step);
        }
    }

    private static void WriteCell(RowWriter row, ColumnType type, string cell, Line line) => _ = type switch
    {
        ColumnType.Text => row.Text(cell),
        _ when cell.Length == 0 => row.Empty(),
        ColumnType.Integer when long.TryParse(cell, CultureInfo.InvariantCulture, out var whole) => row.Integer(whole),
        ColumnType.Real when double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) =>
            row.Real(real),
        _ => throw line.Rubbish($"'{cell}' does not fit its column"),
    };

    private void WriteRow(Line line)
    {
        var table = model.OwnTables.GetValueOrDefault(line.Word()) ?? throw line.Rubbish("it described no such table");
        var cells = line.Rest().Split('\t');
        if (cells.Length != table.Columns.Count)
        {
            throw line.Rubbish($"that table takes {table.Columns.Count} cells, with tabs between them");
        }

        var row = step.Row(table);
        foreach (var (column, cell) in table.Columns.Zip(cells))
        {
            WriteCell(row, column.Type, cell, line);
        }
    }
}
