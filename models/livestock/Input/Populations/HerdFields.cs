using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>The children of one herd, and where they stand. It is used again for each, as there are millions.</summary>
internal sealed class HerdFields
{
    private const int X = (int)UnitField.DaysLeft + 1;
    private const int Y = X + 1;

    private readonly Field[] fields = new Field[Y + 1];

    /// <summary>The x and y, if they stand in place of a latitude and a longitude.</summary>
    public (string X, string Y)? Projected => fields[X].Text is { } x && fields[(int)UnitField.Latitude].Text is null
        ? (x, fields[Y].Text ?? "")
        : null;

    private string this[UnitField field] => fields[(int)field].Text ?? "";

    public UnitRow Read(XmlFile xml)
    {
        var line = xml.Line;
        Array.Clear(fields);
        while (xml.NextChild(ofDepth: 1))
        {
            if (xml.Name == "location")
            {
                ReadLocation(xml);
            }
            else if (Meaning(xml.Name) is var (field, isAlias))
            {
                Keep(xml, (int)field, isAlias);
            }
        }

        return new UnitRow(
            line,
            this[UnitField.Id],
            this[UnitField.Type],
            this[UnitField.Size],
            this[UnitField.Latitude],
            this[UnitField.Longitude],
            this[UnitField.State],
            this[UnitField.DaysIn],
            this[UnitField.DaysLeft]);
    }

    /// <summary>Where a field stands in the last herd, or null if that has none.</summary>
    public string? SpotOf(UnitField field) =>
        fields[(int)field] is { Text: not null } found ? $"line {found.Line}, column {found.Column}" : null;

    private static (UnitField Field, bool IsAlias)? Meaning(string name) => name switch
    {
        "id" => (UnitField.Id, false),
        "unitid" => (UnitField.Id, true),
        "production-type" => (UnitField.Type, false),
        "size" => (UnitField.Size, false),
        "status" => (UnitField.State, false),
        "initial_state" => (UnitField.State, true),
        "days-in-status" => (UnitField.DaysIn, false),
        "days-in-initial-state" => (UnitField.DaysIn, true),
        "days-left-in-status" => (UnitField.DaysLeft, false),
        "days-left-in-initial-state" => (UnitField.DaysLeft, true),
        _ => null,
    };

    private void ReadLocation(XmlFile xml)
    {
        while (xml.NextChild(ofDepth: 2))
        {
            int? slot = xml.Name switch
            {
                "latitude" => (int)UnitField.Latitude,
                "longitude" => (int)UnitField.Longitude,
                "x" => X,
                "y" => Y,
                _ => null,
            };
            if (slot is not null)
            {
                Keep(xml, slot.Value, isAlias: false);
            }
        }
    }

    /// <summary>The first of a name counts, and NAADSM's name comes before ADSM's.</summary>
    private void Keep(XmlFile xml, int slot, bool isAlias)
    {
        if (fields[slot].Text is null || (fields[slot].IsAlias && !isAlias))
        {
            fields[slot] = new Field(xml.Line, xml.Column, isAlias, xml.ReadText());
        }
    }

    private readonly record struct Field(int Line, int Column, bool IsAlias, string? Text);
}
