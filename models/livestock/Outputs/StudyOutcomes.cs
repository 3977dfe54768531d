namespace Holdfast.Livestock.Outputs;

/// <summary>The last columns of <c>iterations.csv</c>, which only a forecast or a random index case has.</summary>
internal static class StudyOutcomes
{
    public static IEnumerable<Column> ColumnsOf(LivestockScenario scenario)
    {
        if (scenario.IsForecast)
        {
            yield return Count("farmsUnseen", "Farms infected unseen", "Farms infected unseen when the history ends");
            yield return Later("newInfections", "Farms infected later", "Farms first infected after the history ends");
            yield return Later("newDetections", "Farms detected later", "Farms first detected after the history ends");
            yield return new Column("effectiveSampleSize", ColumnType.Integer, "Effective sample size")
            {
                Explanation = "The number of independent pasts that would tell as much as those that were kept",
            };
        }

        if (scenario.IndexCases is not null)
        {
            var attributes = scenario.Population.Attributes.Select(attribute => Layout.Joined(attribute.Name));
            foreach (var name in attributes.Prepend("Type").Prepend("ID"))
            {
                yield return new Column($"index{name}", ColumnType.Text);
            }
        }
    }

    public static void Write(Outbreak outbreak, LivestockModel model, RowWriter row)
    {
        var scenario = model.Scenario;
        if (scenario.IsForecast)
        {
            var infected = outbreak.Given.All.Count(each => each.Infection.Course.TakesHold);
            var detected = outbreak.History.Cases.Count(each => each.Detected > 0);
            row.Integer(outbreak.Given.ListUnseen().Count())
                .Integer(outbreak.Cases.CountInfected() - infected)
                .Integer(outbreak.Cases.CountDetected() - detected)
                .Integer((long)Math.Round(model.Pasts!.Diagnostics.EffectiveSampleSize));
        }

        if (scenario.IndexCases is not null)
        {
            var unit = outbreak.Given.All[0].Unit;
            row.Text(scenario.Population.Units[unit].Id).Text(outbreak.TypeOf(unit).Name);
            foreach (var attribute in scenario.Population.Attributes)
            {
                row.Text(attribute.Values[unit]);
            }
        }
    }

    private static Column Count(string name, string headline, string explanation) =>
        new(name, ColumnType.Integer, headline) { Explanation = explanation, IsLeading = true };

    private static Column Later(string name, string headline, string explanation) =>
        Count(name, headline, explanation) with { Censoring = OutcomeRow.WhileUnfinished };
}
