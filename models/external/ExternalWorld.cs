using System.Text;

namespace Holdfast.External;

/// <summary>What every process is told of the last step: its totals and its broadcasts.</summary>
internal sealed class ExternalWorld(ExternalModel model, Iteration iteration) : World
{
    private readonly long[] totals = new long[model.StopTally];
    private readonly long[] sums = new long[model.StopTally];
    private readonly List<Envelope<Piece>> heard = [];
    private int steps;

    public override Tile CreateTile(EntitySet entities) => new ExternalTile(model, this, iteration, entities);

    public override void Fold(WorldStep step)
    {
        steps = step.Number;
        heard.Clear();
        heard.AddRange(step.Heard<Piece>());
        var row = step.Row(model.Curves).Integer(steps);
        for (var tally = 0; tally < totals.Length; tally++)
        {
            row.Integer(totals[tally] = step.Tallies[tally]);
            sums[tally] += totals[tally];
        }

        if (step.Tallies[model.StopTally] > 0)
        {
            step.Stop();
        }
    }

    public override void Report(RowWriter outcome)
    {
        foreach (var value in (long[])[steps, .. totals, .. sums])
        {
            outcome.Integer(value);
        }
    }

    public override void SaveOrLoad(StateArchive state)
    {
        state.Keep(ref steps);
        state.Keep(totals.AsSpan());
        state.Keep(sums.AsSpan());
        state.Keep(heard);
    }

    public void Tell(StringBuilder request)
    {
        foreach (var (name, total) in model.Description.Tallies.Zip(totals))
        {
            request.AddLine(Words.Total, name, total);
        }

        Piece.Join([.. heard], (_, from, text) => request.AddLine(Words.Heard, from, text));
    }
}
