using Holdfast.Livestock.Parameters;
using Holdfast.Sdk.Readers;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads the routes of spread. Most are lists, whose entries each cover pairs of types.</summary>
internal static class SpreadReader
{
    private const double LargestMovementMultiplier = 100;
    private const double LargestExponent = 2;

    public static Chart? Movement(SettingReader setting) =>
        setting.IsGiven ? setting.ShareChart(LargestMovementMultiplier) : null;

    public static List<ContactSpread> Contacts(
        SettingReader list,
        ContactKind kind,
        List<ProductionType> types,
        NameList names) => ForPairs(
        list,
        names,
        (map, sources) => Contact(map, kind, sources.TrueForAll(type => types[type].Disease?.Prevalence is not null)),
        (spread, source, recipient) => spread with { Source = source, Recipient = recipient });

    public static List<AirborneSpread> Airborne(SettingReader list, AirborneDecay decay, NameList types) => ForPairs(
        list,
        types,
        (map, _) => Plume(map, decay),
        (spread, source, recipient) => spread with { Source = source, Recipient = recipient });

    public static List<LocalSpread> Local(SettingReader list, NameList types) => ForPairs(
        list,
        types,
        (map, _) => new LocalSpread(0, 0, KernelReader.Read(map["kernel"]))
        {
            SourceSizeExponent = map["source-size-exponent"].Number(0, -LargestExponent, LargestExponent),
            RecipientSizeExponent = map["recipient-size-exponent"].Number(0, -LargestExponent, LargestExponent),
        },
        (spread, source, recipient) => spread with { Source = source, Recipient = recipient });

    public static MovementSpread Movements(MapReader map)
    {
        // The file is read once there is a population to find its farms in.
        _ = map["file"].FilePath();
        var probability = map["infection-probability"].Probability();
        return new MovementSpread(probability, map["per-animal"].Flag())
        {
            Movement = map["movement"].OptionalChart(maxY: 1),
            LatentCanInfect = map["latent-can-infect"].Flag(true),
            SubclinicalCanInfect = map["subclinical-can-infect"].Flag(true),
        };
    }

    /// <summary>Sorts by pair, so that the order of the entries cannot change a result.</summary>
    private static List<T> ForPairs<T>(
        SettingReader list,
        NameList types,
        Func<MapReader, List<int>, T> read,
        Func<T, int, int, T> assign)
        where T : class
    {
        var spreads = new T?[types.Count * types.Count];
        foreach (var entry in list.Items())
        {
            var (sources, recipients, spread) = entry.Map(map =>
            {
                var from = types.Selected(map["from"]);
                return (from, types.Selected(map["to"]), read(map, from));
            });
            foreach (var (source, recipient) in sources.SelectMany(_ => recipients, (from, to) => (from, to)))
            {
                ref var slot = ref spreads[(source * types.Count) + recipient];
                if (slot is not null)
                {
                    entry.Error(
                        $"{list.Name} has a second entry from '{types[source]}' to '{types[recipient]}'.",
                        "Narrow 'from' or 'to' so that each pair of types has one.");
                    break;
                }

                slot = assign(spread, source, recipient);
            }
        }

        return [.. spreads.OfType<T>()];
    }

    /// <param name="hasPrevalence">Whether every source has one. Direct contact then needs no probability.</param>
    private static ContactSpread Contact(MapReader map, ContactKind kind, bool hasPrevalence) => new(0, 0, kind)
    {
        Rate = map["rate"].Number(null, 0, Limits.MostContactsPerDay),
        IsRateFixed = map["rate-is-fixed"].Flag(),
        DistanceKm = map["distance"].Distribution(),
        Delay = map["delay"].Delay(),
        InfectionProbability =
            map["infection-probability"].Probability(hasPrevalence && kind == ContactKind.Direct ? 0 : null),
        Movement = Movement(map["movement"]) ?? Chart.Constant(1),
        LatentCanInfect = kind == ContactKind.Indirect || map["latent-can-infect"].Flag(true),
        SubclinicalCanInfect = map["subclinical-can-infect"].Flag(true),
    };

    private static AirborneSpread Plume(MapReader map, AirborneDecay decay)
    {
        var probability = map["probability-at-1km"];
        var reach = map["max-distance"];
        var spread = new AirborneSpread(0, 0)
        {
            ProbabilityAt1Km = probability.Number(),
            SectorStartDegrees = map["sector-start"].Number(0, -720, 720),
            SectorEndDegrees = map["sector-end"].Number(360, -720, 720),
            MaxDistanceKm = decay == AirborneDecay.Linear ? reach.Km() : 0,
            Delay = map["delay"].Delay(),
        };
        if (spread.ProbabilityAt1Km is < 0 or > 1)
        {
            probability.Warn($"{probability.Name} is cut to the range from 0 to 1.", "Give a probability.");
        }

        if (decay == AirborneDecay.Exponential && spread.ProbabilityAt1Km >= 1)
        {
            probability.Warn(
                $"With exponential decay, a {probability.Name} of 1 infects nobody, as in ADSM.",
                "Give a probability below 1.");
        }

        if (spread is { SectorStartDegrees: 0, SectorEndDegrees: 0 })
        {
            var end = map["sector-end"];
            end.Warn($"With a {end.Name} of 0, nobody is downwind.", "For north, give 360.");
        }

        return spread;
    }
}
