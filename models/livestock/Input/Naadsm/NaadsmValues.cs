using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Importing;
using Holdfast.Livestock.Input.Native;
using Holdfast.Sdk.Readers;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>
/// Translates numbers, charts and distributions, in both the older and the newer way of writing them. Each is
/// required, and is null after an error.
/// </summary>
internal sealed class NaadsmValues(Problems problems)
{
    public ValueSetting? Number(Element parent, string name) =>
        Child(parent, name) is { } child ? Number(child["value"] ?? child) : null;

    public bool IsTrue(Element flag)
    {
        var word = flag.Text.ToUpperInvariant();
        var isTrue = word is "1" or "Y" or "YES" or "T" or "TRUE";
        if (!isTrue && word is not ("0" or "N" or "NO" or "F" or "FALSE"))
        {
            problems.Warn(flag.Place, $"{Names.Quote(flag.Text)} is taken as false.", "Write true or false.");
        }

        return isTrue;
    }

    public Setting? Chart(Element parent, string name)
    {
        if (Child(parent, name) is not { } chart)
        {
            return null;
        }

        return Tree.Chart(chart.Place, Points(chart["relational-function"] ?? chart, "y"));
    }

    public Setting? Distribution(Element parent, string name)
    {
        if (Child(parent, name) is not { } holder)
        {
            return null;
        }

        var shapes = (holder["probability-density-function"] ?? holder).Children;
        if (shapes.FirstOrDefault(child => child.Name != "units") is not { } shape)
        {
            problems.Error(holder.Place, $"<{name}> holds no distribution.", "Give one, such as <point>1</point>.");
            return null;
        }

        return shape.Name switch
        {
            "point" => Number(shape).NotNegative(),
            "piecewise" => new MapSetting(shape.Place) { ["piecewise"] = Tree.Points(shape.Place, Points(shape, "p")) },
            "histogram" => Histogram(shape),
            _ => Plain(shape),
        };
    }

    private MapSetting? Plain(Element shape)
    {
        var form = Array.Find(DistributionForm.All, form => form.Name == shape.Name && form.NaadsmChildren is not null);
        if (form is null)
        {
            var cure = Spelling.Suggest(shape.Name, DistributionReader.KnownNames.Prepend("point"));
            problems.Error(shape.Place, $"There is no distribution <{shape.Name}>.", cure);
        }

        return form?.ToSetting(shape.Place, form.NaadsmChildren!.Select(child => Number(shape, child)));
    }

    private MapSetting? Histogram(Element shape)
    {
        List<ValueSetting?> All(string name) =>
            [.. shape.Descendants().Where(part => part.Name == name).Select(Number)];

        var lefts = All("x0");
        var rights = All("x1");
        var weights = All("p");
        var isJoined = lefts.Skip(1).Zip(rights).All(edge => edge.First.AsNumber() == edge.Second.AsNumber());
        if (lefts.Count == 0 || lefts.Count != rights.Count || lefts.Count != weights.Count || !isJoined)
        {
            problems.Error(
                shape.Place,
                "The histogram's bins are incomplete, or do not adjoin.",
                "Give each bin <x0>, <x1> and <p>, and start each where the one before it ends.");
            return null;
        }

        return Tree.Histogram(shape.Place, [.. lefts, rights[^1]], weights);
    }

    /// <summary>The newer form has a value element for each point. The older is a flat run of x, y, x, y.</summary>
    private List<(Setting? X, Setting? Y)> Points(Element holder, string yName)
    {
        var run = holder.Children.Where(child => child.Name is "value" or "p").ToList();
        if (run.Exists(value => value.Children.Count > 0))
        {
            return run.ConvertAll<(Setting?, Setting?)>(point => (Number(point, "x"), Number(point, yName)));
        }

        if (run.Count == 0 || run.Count % 2 == 1)
        {
            problems.Error(holder.Place, $"<{holder.Name}> has {run.Count} values.", "Give each point an x and a y.");
            return [];
        }

        return [.. run.Chunk(2).Select(pair => ((Setting?)Number(pair[0]), (Setting?)Number(pair[1])))];
    }

    private ValueSetting? Number(Element element)
    {
        if (Numbers.Parse(element.Text) is { } number)
        {
            return Tree.Number(element.Place, number);
        }

        problems.Error(
            element.Place,
            $"<{element.Name}> cannot be {Names.Quote(element.Text)}.",
            "Give a number, with a point for decimals.");
        return null;
    }

    private Element? Child(Element parent, string name)
    {
        var child = parent[name];
        if (child is null)
        {
            problems.Error(parent.Place, $"<{parent.Name}> has no <{name}>.", "Add it.");
        }

        return child;
    }
}
