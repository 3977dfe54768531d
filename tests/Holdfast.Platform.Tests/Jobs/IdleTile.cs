namespace Holdfast.Platform.Tests.Jobs;

/// <summary>For a model whose world does everything.</summary>
internal sealed class IdleTile(EntitySet entities) : Tile(entities)
{
    public override void Step(TileStep step)
    {
    }

    public override void SaveOrLoad(int entity, StateArchive state)
    {
    }
}
