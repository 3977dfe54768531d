namespace Holdfast.Hotspot;

/// <summary>A line of cells whose work, state and imbalance are set by hand, for trying the platform itself.</summary>
public sealed class HotspotDefinition : ModelDefinition
{
    public override string Name => "hotspot";

    public override Model? Load(SettingReader parameters, Problems problems) =>
        new HotspotModel(parameters.Map(HotspotParameters.Read));
}
