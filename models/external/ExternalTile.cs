using System.Text;

namespace Holdfast.External;

/// <summary>A shard's entities, which live in one child. That is not asked for anything until it is needed.</summary>
internal sealed class ExternalTile(ExternalModel model, ExternalWorld world, Iteration iteration, EntitySet entities)
    : Tile(entities), IDisposable
{
    /// <summary>A double holds so many exactly, and some languages have no other numbers.</summary>
    private const int SeedBits = 53;

    /// <summary>By entity, as loaded or as saved since the last step. Otherwise it is empty.</summary>
    private readonly Dictionary<int, string> states = [];
    private Child? child;

    public override void Step(TileStep step)
    {
        var request = new StringBuilder().AddLine(Words.Step, step.Number);
        world.Tell(request);
        Piece.Join(step.Received<Piece>(), (to, from, text) => request.AddLine(Words.Message, to, from, text));
        (child ?? Start()).Ask(request, new StepAnswer(model, step).Take);
        states.Clear();
    }

    public override void SaveOrLoad(int entity, StateArchive state)
    {
        if (!state.IsLoading && states.Count == 0)
        {
            (child ?? Start()).Ask(new StringBuilder().AddLine(Words.Save), TakeState);
        }

        var text = state.IsLoading ? "" : states.GetValueOrDefault(entity)
            ?? throw new InvalidDataException($"The program saved no state for entity {entity}.");
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        state.Keep(bytes);
        if (state.IsLoading)
        {
            states[entity] = Encoding.UTF8.GetString([.. bytes]);
        }
    }

    public void Dispose()
    {
        if (child is not null)
        {
            model.Children.Give(child);
            child = null;
        }
    }

    private Child Start()
    {
        child = model.Children.Take();
        var request = new StringBuilder().AddLine(Words.Create, iteration.Number);
        foreach (var entity in Entities)
        {
            request.AddLine(Words.Entity, entity, iteration.Key.With(entity).Stream().NextBits() >> (64 - SeedBits));
        }

        child.Ask(request, line => throw line.Unexpected(Words.Create));
        if (states.Count > 0)
        {
            request.Clear().AddLine(Words.Load);
            foreach (var entity in Entities)
            {
                request.AddLine(Words.State, entity, states[entity]);
            }

            child.Ask(request, line => throw line.Unexpected(Words.Load));
        }

        return child;
    }

    private void TakeState(Line line)
    {
        var entity = line.Kind == Words.State ? (int)line.Integer(0, int.MaxValue) : throw line.Unexpected(Words.Save);
        if (!Entities.Contains(entity) || !states.TryAdd(entity, line.Rest()))
        {
            throw line.Rubbish("that entity is not its own, or has been saved already");
        }
    }
}
