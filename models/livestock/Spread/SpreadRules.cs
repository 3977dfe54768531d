using System.Runtime.InteropServices;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// The spread parameters by source type, in an order that does not depend on how the file listed them.
/// </summary>
internal sealed class SpreadRules
{
    public SpreadRules(LivestockParameters parameters, Landscape landscape)
    {
        var types = Enumerable.Range(0, parameters.Types.Count).ToArray();
        var contacts = parameters.Contacts.OrderBy(rule => (2 * rule.Recipient) + (int)rule.Kind).ToList();
        Contacts = Array.ConvertAll(types, type => contacts.FindAll(rule => rule.Source == type).ToArray());
        Airborne = Array.ConvertAll(types, type => AirborneRule.From(type, parameters));
        SizeFactors = parameters.Airborne.Count == 0 ? [] : SizeFactorsOf(landscape.Sizes);
        var kernels = KernelRule.From(parameters.LocalSpread, landscape);
        Local = Array.ConvertAll(types, type => Array.FindAll(kernels, rule => rule.Spread.Source == type));
    }

    public ContactSpread[][] Contacts { get; }

    public AirborneRule[][] Airborne { get; }

    public KernelRule[][] Local { get; }

    /// <summary>By unit, from near 0 for the smallest to near 2 for the largest.</summary>
    public double[] SizeFactors { get; }

    public ContactSpread? FindContact(int source, int recipient, ContactKind kind) =>
        Array.Find(Contacts[source], rule => rule.Recipient == recipient && rule.Kind == kind);

    private static double[] SizeFactorsOf(int[] sizes)
    {
        var unitsOfSize = new Dictionary<int, int>();
        foreach (var size in sizes)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(unitsOfSize, size, out _)++;
        }

        var factors = new Dictionary<int, double>();
        var smaller = 0;
        foreach (var size in unitsOfSize.Keys.Order())
        {
            factors[size] = ((2.0 * smaller) + unitsOfSize[size]) / sizes.Length;
            smaller += unitsOfSize[size];
        }

        return Array.ConvertAll(sizes, size => factors[size]);
    }
}
