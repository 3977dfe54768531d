namespace Holdfast.Sdk.Processes;

/// <summary>Saves which of its entity's facilities a field refers to. What they hold is saved once, apart.</summary>
internal sealed class FacilityField<TFacility> : StateField<TFacility?>
    where TFacility : Facility
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var facility = ref Typed(ref field);
        var id = archive.IsLoading ? Facility.NoId : facility?.Id ?? Facility.NoId;
        archive.Keep(ref id);
        facility = id == Facility.NoId ? null : (TFacility)archive.Facilities[id];
    }
}
