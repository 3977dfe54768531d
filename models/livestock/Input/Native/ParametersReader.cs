using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads a native scenario, whether it was written as YAML or imported from another format.</summary>
internal static class ParametersReader
{
    /// <summary>Reads every key but the population. After an error the result serves only further checks.</summary>
    public static LivestockParameters Read(MapReader map)
    {
        // The description is for people, but must still be text.
        _ = map["description"].Text("");

        var names = new NameList("production type", Limits.MostTypes);
        var declared = map["production-types"];
        var types = names.Declare(declared, ProductionTypeReader.Read);
        if (declared.Setting is null or MapSetting { Entries.Count: 0 })
        {
            declared.Error("The scenario has no production types.", $"Describe at least one under {declared.Name}.");
        }

        var decay = (AirborneDecay)map["airborne-decay"].Choice(Keywords.AirborneDecays, 0);
        var isTraced = types.Exists(type => type.Tracing.Starts.Count > 0);
        return new LivestockParameters
        {
            Days = map["days"].Days(min: 1),
            Stop = (StopCondition)map["stop"].Choice(Keywords.StopConditions, 0),
            FixedRandom = FixedRandom(map["fixed-random"]),
            Types = types,
            Contacts =
            [
                .. SpreadReader.Contacts(map["direct-contact"], ContactKind.Direct, types, names),
                .. SpreadReader.Contacts(map["indirect-contact"], ContactKind.Indirect, types, names),
            ],
            Airborne = SpreadReader.Airborne(map["airborne"], decay, names),
            AirborneDecay = decay,
            LocalSpread = SpreadReader.Local(map["local-spread"], names),
            Movements = map["movements"].OptionalMap(SpreadReader.Movements),
            CostPerDay = map["cost-per-day"].Cost(),
            TracePeriodDays = map["trace-period"].Days(isTraced ? null : 0),
            Zones = ZoneReader.Read(map["zones"], names),
            Destruction = map["destruction"].Map(keys => DestructionReader.Read(keys, types, names)),
            Vaccination = map["vaccination"].OptionalMap(keys => VaccinationReader.Read(keys, types, names)),
        };
    }

    private static double? FixedRandom(SettingReader setting)
    {
        if (!setting.IsGiven)
        {
            return null;
        }

        var value = Numbers.Parse((setting.Setting as ValueSetting)?.Text);
        if (value is not (>= 0 and < 1))
        {
            setting.Error($"{setting.Name} is not a uniform draw.", "Give a number of at least 0 and below 1.");
        }

        return value;
    }
}
