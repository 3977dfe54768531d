using Holdfast.DevStone;
using Holdfast.Hotspot;
using Holdfast.Livestock;
using Holdfast.OnlineGame;
using Holdfast.P2P;
using Holdfast.Phold;
using Holdfast.Queue;
using Holdfast.Sdk;
using Holdfast.SearchEngine;

namespace Holdfast.Catalogue;

public static class ModelCatalogue
{
    /// <summary>The built-in models. Each definition serves one scenario, so every call makes new ones.</summary>
    public static IReadOnlyList<ModelDefinition> Create() =>
    [
        new LivestockDefinition(),
        new HotspotDefinition(),
        ModelDefinition.For("phold", keys => new PholdModel(keys)),
        ModelDefinition.For("p2p", keys => new P2PModel(keys)),
        ModelDefinition.For("online-game", keys => new OnlineGameModel(keys)),
        ModelDefinition.For("queue", keys => new QueueModel(keys)),
        ModelDefinition.For("devstone", keys => new DevStoneModel(keys)),
        new SearchEngineDefinition(),
    ];
}
