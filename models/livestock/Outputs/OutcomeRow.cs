namespace Holdfast.Livestock.Outputs;

/// <summary>A row of <c>iterations.csv</c>: the last day's variables, and then what ADSM does not count.</summary>
internal static class OutcomeRow
{
    private const string OutbreakCensored = "outbreakCensored";
    private const string DiseaseCensored = "diseaseCensored";
    private const string CensoredAt = "censoredAt";

    public static readonly Censoring WhileUnfinished = new(OutbreakCensored);

    /// <summary>A sweep's arms are ranked by cost, or with no costs by the farms infected.</summary>
    private static readonly string[] Ranking = ["costsTotal", "farmsInfected", "infcU"];

    /// <summary>Outside the digest. They are written in this order.</summary>
    private static readonly Column[] Added =
    [
        new("farmsInfected", ColumnType.Integer, "Farms infected")
        {
            Explanation = "Distinct farms infected, those at the start included",
            IsLeading = true,
            Censoring = WhileUnfinished,
        },
        new("farmsDetected", ColumnType.Integer, "Farms detected")
        {
            Explanation = "Distinct farms detected",
            IsLeading = true,
            Censoring = WhileUnfinished,
        },
        new(OutbreakCensored, ColumnType.Integer, "Share of outbreaks unfinished")
        {
            Explanation = "Whether the iteration was stopped before the disease and all control work had ended",
        },
        new(DiseaseCensored, ColumnType.Integer)
        {
            Explanation = "Whether a farm was still infected on the last day",
        },
        new(CensoredAt, ColumnType.Integer) { Explanation = "The last day of an outbreak that had not ended" },
    ];

    public static List<Column> ColumnsAfter(DailyRow lastDay, Variables variables, LivestockScenario scenario)
    {
        var costs = variables.Layout.Shown.Where(shown => variables.Costs.Has(shown.Cell))
            .Select(shown => shown.Column.Name)
            .ToList();
        List<Column> columns =
        [
            .. lastDay.Columns.Select(column => column with { Censoring = CensoringOf(column.Name, costs) }),
            .. Added.Concat(StudyOutcomes.ColumnsOf(scenario)).Select(column => column with { IsOutsideDigest = true }),
        ];
        return columns.ConvertAll(column => Array.IndexOf(Ranking, column.Name) is >= 0 and var place
            ? column with { RankingOrder = place + 1 }
            : column);
    }

    public static void Write(Outbreak outbreak, LivestockModel model, RowWriter row)
    {
        var variables = outbreak.Variables;
        var ledger = outbreak.Ledger;
        var isUnfinished = double.IsNaN(ledger[variables.OutbreakDuration]);
        var isInfected = Census.Infected(variables.UnitsInState, ledger) > 0;
        model.Row.Write(ledger, row);
        row.Integer(outbreak.Cases.CountInfected())
            .Integer(outbreak.Cases.CountDetected())
            .Integer(isUnfinished ? 1 : 0)
            .Integer(isInfected ? 1 : 0)
            .Numbers([isUnfinished ? ledger[variables.Day] : double.NaN]);
        StudyOutcomes.Write(outbreak, model, row);
    }

    private static Censoring? CensoringOf(string variable, List<string> costs) => variable switch
    {
        "outbreakDuration" => new(OutbreakCensored, CensoredAt),
        "diseaseDuration" => new(DiseaseCensored, CensoredAt),
        _ => variable == "Day" || costs.Contains(variable) ? WhileUnfinished : null,
    };
}
