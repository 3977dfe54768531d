using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Checks the rows of any population file and collects them as units.</summary>
/// <param name="placeOf">Turns a row's position into a place for messages.</param>
internal sealed class PopulationBuilder(Func<long, Place> placeOf, Problems problems)
{
    private const char TypesetMinus = '\u2212';

    private readonly List<Unit> units = [];
    private readonly List<NamedType> types = [];
    private readonly Dictionary<string, long> positionOfId = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> typeOfText = new(StringComparer.Ordinal);
    private readonly Dictionary<string, UnitState> stateOfText = new(StringComparer.Ordinal);
    private long position;

    /// <summary>Whether a limit has been passed, so that reading should stop.</summary>
    public bool IsFull { get; private set; }

    public void Add(in UnitRow row)
    {
        position = row.Position;
        if (units.Count == Limits.MostUnits)
        {
            Overflow($"The population has more than {Limits.MostUnits} units.", "Model a smaller region.");
            return;
        }

        units.Add(new Unit(
            Id(row.Id),
            Type(row.Type),
            Whole(row.Size, "size", 1, Limits.MostAnimalsInUnit),
            Degrees(row.Latitude, "latitude", 90),
            Degrees(row.Longitude, "longitude", 360),
            State(row.State),
            Days(row.DaysIn, "number of days in the state"),
            Days(row.DaysLeft, "number of days left in the state")));
    }

    public PopulationFile? Finish(Place file)
    {
        if (units.Count == 0)
        {
            problems.Error(file, "The population has no units.", "Give at least one.");
            return null;
        }

        return new PopulationFile(file, [.. units], types);
    }

    private string Id(string text)
    {
        var id = text.Length > 0 ? text : Numbers.Write(units.Count + 1);
        if (!Names.IsLabel(id))
        {
            Refuse("id", id, $"Give one line of at most {Limits.LongestName} characters.");
        }
        else if (!positionOfId.TryAdd(id, position))
        {
            problems.Error(
                placeOf(position),
                $"The id {Names.Quote(id)} is also used at {placeOf(positionOfId[id]).Spot}.",
                "Give each unit an id of its own. A unit with none is numbered by its place in the file.");
        }

        return id;
    }

    private int Type(string text)
    {
        if (typeOfText.TryGetValue(text, out var type))
        {
            return type;
        }

        var name = Names.Normalise(text);
        if (!Names.IsLabel(name))
        {
            Refuse("production type", name, "Give the name of one of the scenario's production types.");
            return 0;
        }

        type = types.FindIndex(known => known.Name == name);
        if (type < 0 && types.Count == Limits.MostTypes)
        {
            Overflow($"The population has more than {Limits.MostTypes} production types.", "Merge some of them.");
            return 0;
        }

        if (type < 0)
        {
            type = types.Count;
            types.Add(new NamedType(name, placeOf(position)));
        }

        typeOfText[text] = type;
        return type;
    }

    private UnitState State(string text)
    {
        if (stateOfText.TryGetValue(text, out var known))
        {
            return known;
        }

        if (StateCodes.Parse(text) is not { } state)
        {
            Refuse("disease state", text, StateCodes.Cure);
            return UnitState.Susceptible;
        }

        stateOfText[text] = state;
        return state;
    }

    /// <summary>An angle has no thousands, so a comma in it can only be a decimal comma.</summary>
    private double Degrees(string text, string field, int bound)
    {
        var plain = text.Replace(',', '.').Replace(TypesetMinus, '-');
        if (Numbers.Parse(plain) is { } degrees && Math.Abs(degrees) <= bound)
        {
            return degrees;
        }

        Refuse(field, text, $"Give decimal degrees from -{bound} to {bound}.");
        return 0;
    }

    /// <summary>NAADSM writes -1 for a number of days that is not given.</summary>
    private int Days(string text, string field) =>
        text.Length == 0 || Numbers.Parse(text) <= 0 ? 0 : Whole(text, field, 0, LivestockParameters.MostDays);

    private int Whole(string text, string field, int min, int max)
    {
        // "2.000" and "2,000" are two in one country and two thousand in the next.
        var isAmbiguous = text is [.., '.' or ',', _, _, _] && text.Length <= "999.000".Length;
        var parsed = isAmbiguous ? null : Numbers.Parse(text.Replace(',', '.'));
        if (parsed is { } value && double.IsInteger(value) && value >= min && value <= max)
        {
            return (int)value;
        }

        Refuse(field, text, $"Give a whole number from {min} to {max}, with no separator for thousands.");
        return min;
    }

    private void Refuse(string field, string text, string cure) => problems.Error(
        placeOf(position),
        text.Length == 0 ? $"The {field} is missing." : $"The {field} cannot be {Names.Quote(text)}.",
        cure);

    private void Overflow(string cause, string cure)
    {
        IsFull = true;
        problems.Error(placeOf(position), cause, cure);
    }
}
