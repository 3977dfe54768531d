using System.Runtime.InteropServices;
using Holdfast.Results.Summaries;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Grouping;

/// <summary>The statistics of the iterations that have the same value in each grouping column.</summary>
internal sealed class Group(string[] labels)
{
    public string[] Labels => labels;

    public int Iterations { get; private set; }

    /// <summary>By the name of the field, since arms may have different columns.</summary>
    public OrderedDictionary<string, FieldValues> Fields { get; } = [];

    public void Add(List<SummaryField> fields, OutcomeValues row)
    {
        Iterations++;
        foreach (var field in fields)
        {
            var values = ValuesOf(field);
            values.Waiting.Add(field.ValueIn(row));
            values.Censored += row.IsCensored(field.Place) ? 1 : 0;
        }
    }

    /// <summary>Adds an iteration's counts of the group's places.</summary>
    public void Add(List<SummaryField> fields, double[] counts)
    {
        Iterations++;
        foreach (var (field, count) in fields.Zip(counts))
        {
            ValuesOf(field).Waiting.Add(count);
        }
    }

    /// <summary>Turns the waiting values into statistics, and frees their memory.</summary>
    public void Flush(RankSelector ranks)
    {
        foreach (var values in Fields.Values.Where(values => values.Waiting.Count > 0))
        {
            values.Statistics.Join(ColumnStatistics.Of(CollectionsMarshal.AsSpan(values.Waiting), ranks));
            values.Waiting = [];
        }
    }

    private FieldValues ValuesOf(SummaryField field) =>
        Fields.GetValueOrDefault(field.Name) ?? (Fields[field.Name] = new FieldValues(field));

    public sealed class FieldValues(SummaryField described)
    {
        public ColumnStatistics Statistics;

        public SummaryField Field => described;

        public List<double> Waiting { get; set; } = [];

        public int Censored { get; set; }
    }
}
