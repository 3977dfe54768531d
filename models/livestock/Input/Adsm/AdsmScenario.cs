namespace Holdfast.Livestock.Input.Adsm;

/// <summary>The production types of a database, and the switches that ADSM applies to all of them at once.</summary>
internal sealed class AdsmScenario
{
    private readonly OrderedDictionary<string, AdsmRow> protocols = [];

    public AdsmScenario(AdsmDatabase database, AdsmRow outputSettings)
    {
        Database = database;
        Types = database.Rows("productiontype").ConvertAll(type => type.Name());
        foreach (var assignment in database.Rows("protocolassignment"))
        {
            if (assignment.TypeName("production_type_id") is { } type
                && assignment.Follow("control_protocol_id", "controlprotocol") is { } protocol)
            {
                protocols[type] = protocol;
            }
        }

        var planTable = database.HasTable("vaccinationglobal") ? "vaccinationglobal" : "controlmasterplan";
        Plan = database.Rows(planTable).FirstOrDefault();
        HasControls = Plan?.IsOn("disable_all_controls") != true;
        HasTracing = Controlled.Any(entry => entry.Value.IsOn("use_tracing"));
        HasTesting = Controlled.Any(entry => entry.Value.IsOn("use_testing"));
        HasCosts = outputSettings.IsOn("cost_track_destruction")
            || outputSettings.IsOn("cost_track_vaccination")
            || outputSettings.IsOn("cost_track_zone_surveillance");
    }

    public AdsmDatabase Database { get; }

    public List<string> Types { get; }

    /// <summary>The row of vaccination settings, from whichever table this version of ADSM keeps it in.</summary>
    public AdsmRow? Plan { get; }

    public bool HasControls { get; }

    public bool HasTracing { get; }

    public bool HasTesting { get; }

    public bool HasCosts { get; }

    /// <summary>The types with a protocol in force, in the order of assignment.</summary>
    public IEnumerable<KeyValuePair<string, AdsmRow>> Controlled => HasControls ? protocols : [];

    /// <summary>A type's protocol, even if controls are disabled.</summary>
    public AdsmRow? ProtocolOf(string type) => protocols.GetValueOrDefault(type);
}
