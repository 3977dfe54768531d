namespace Holdfast.Livestock.Input.Populations.Columns;

/// <summary>The columns that a scenario names for the fields of its population.</summary>
internal sealed class NamedColumns
{
    public const string Key = "population-columns";

    /// <summary>Says that no column holds a field, whatever the headings suggest.</summary>
    public const string NoColumn = "none";

    public static readonly NamedColumns None = new(new ValueSetting?[UnitFields.All.Length]);

    private readonly ValueSetting?[] names;

    private NamedColumns(ValueSetting?[] names) => this.names = names;

    /// <summary>Null if the coordinates are degrees.</summary>
    public CoordinateSystem? System { get; private init; }

    public IEnumerable<ValueSetting> All => names.OfType<ValueSetting>();

    /// <summary>The same for any two that name the same columns.</summary>
    public string Signature => string.Join('\n', names.Select(name => name?.Text).Append(System?.Definition));

    /// <summary>A heading, a number from 1 or <see cref="NoColumn"/>. Null if the headings are to decide.</summary>
    public ValueSetting? this[UnitField field] => names[(int)field];

    public static NamedColumns Read(SettingReader setting, Problems problems) =>
        setting.Map(keys => new NamedColumns(Array.ConvertAll(UnitFields.All, field => ReadName(keys[field.Key()])))
        {
            System = CoordinateSystem.Read(keys["crs"], problems),
        });

    /// <summary>How to name a field's column, to end a cure.</summary>
    public static string HowToName(UnitField field, string heading = "HEADING") =>
        $"--set \"parameters.{Key}.{field.Key()}={heading}\"";

    private static ValueSetting? ReadName(SettingReader setting) =>
        setting.Text(fallback: "").Trim() is { Length: > 0 } text ? new ValueSetting(setting.Place, text) : null;
}
