using System.Text.Json;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Reads the order of vaccination, which ADSM keeps as a JSON object whose first key weighs most.</summary>
internal sealed class AdsmVaccinationPriority
{
    private const string Column = "vaccination_priority_order";
    private const string Cure = "Set the vaccination priorities again in ADSM.";

    public AdsmVaccinationPriority(AdsmRow? plan, List<string> types)
    {
        if (plan?.Value(Column) is not { } written)
        {
            return;
        }

        try
        {
            using var json = JsonDocument.Parse(written.Text);
            foreach (var criterion in json.RootElement.EnumerateObject())
            {
                var items = criterion.Value.EnumerateArray().Select(item => item.GetString() ?? "");
                Add(plan, criterion.Name, [.. items], types);
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            plan.Error(Column, "The priorities are not a JSON object that holds lists of words.", Cure);
        }
    }

    public List<string> Criteria { get; } = [];

    public List<string> TypeOrder { get; } = [];

    private void Add(AdsmRow plan, string criterion, List<string> items, List<string> types)
    {
        switch (Names.Fold(criterion), Names.Fold(items.FirstOrDefault("")))
        {
            case ("reason", _):
                // A ring is the only reason there is.
                break;
            case ("productiontype", _):
                Criteria.Add("production-type");
                items.ForEach(item => AddType(plan, Names.Normalise(item), types));
                break;
            case ("daysholding", "oldest" or "newest") or ("size", "largest" or "smallest"):
                Criteria.Add(Names.Fold(items[0]));
                break;
            case ("direction", "outsidein"):
                Criteria.Add("outside-in");
                break;
            case ("direction", "insideout"):
                Criteria.Add("inside-out");
                break;
            default:
                plan.Error(Column, $"The priority {Names.Quote(criterion)}, or its first choice, is unknown.", Cure);
                break;
        }
    }

    private void AddType(AdsmRow plan, string name, List<string> types)
    {
        var type = types.Contains(name)
            ? name
            : types.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (type is null)
        {
            plan.Warn(Column, $"There is no production type {Names.Quote(name)}, so its priority is ignored.", Cure);
        }
        else if (!TypeOrder.Contains(type))
        {
            TypeOrder.Add(type);
        }
    }
}
