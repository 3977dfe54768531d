namespace Holdfast.Sdk.Processes;

/// <summary>Saves which of its entity's facilities a field refers to. What they hold is saved once, apart.</summary>
internal sealed class FacilityField<TFacility> : StateField<TFacility?>
    where TFacility : Facility
{
    public static TFacility? Keep(TFacility? facility, StateArchive archive)
    {
        var id = archive.IsLoading ? Facility.NoId : facility?.Id ?? Facility.NoId;
        archive.Keep(ref id);
        return id == Facility.NoId ? null : (TFacility)archive.Facilities[id];
    }

    public override void SaveOrLoad(ref byte field, StateArchive archive) =>
        Typed(ref field) = Keep(Typed(ref field), archive);
}

internal sealed class FacilityArrayField<TFacility> : StateField<TFacility?[]?>
    where TFacility : Facility
{
    public override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var facilities = ref Typed(ref field);
        var before = facilities;
        if (KeepCount(before?.Length, archive) is not { } length)
        {
            facilities = null;
            return;
        }

        facilities = before?.Length == length ? before : new TFacility[length];
        for (var place = 0; place < length; place++)
        {
            if (FacilityField<TFacility>.Keep(facilities[place], archive) is var kept && kept != facilities[place])
            {
                // Another field may hold the same array.
                facilities = facilities == before ? [.. before] : facilities;
                facilities[place] = kept;
            }
        }
    }
}
