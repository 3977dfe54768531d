namespace Holdfast.External;

internal sealed class ExternalModel : SteppedModel, IDisposable
{
    private ExternalModel(Description description, ChildPool children)
    {
        Description = description;
        Children = children;
        var tallies = description.Tallies;
        DeclareOutcome(
        [
            new("steps", ColumnType.Integer, "steps"),
            .. tallies.Select(name => new Column(name, ColumnType.Integer, name)),
            .. tallies.Select(name => new Column($"{name}-sum", ColumnType.Integer, $"{name}-sum")),
        ]);
        Curves = DeclareCurves(
            "steps",
            [
                new("Step", ColumnType.Integer),
                .. tallies.Select(name => new Column(name, ColumnType.Integer) { IsCharted = true }),
            ]);
        OwnTables =
            description.Tables.ToDictionary(table => table.Name, table => DeclareTable(table.Name, table.Columns));
        DeclareMessage<Piece>();
        DeclareTallies(StopTally + 1);
    }

    public override int EntityCount => Description.Entities;

    public override int StepLimit => Description.Steps;

    public Description Description { get; }

    public ChildPool Children { get; }

    public Table Curves { get; }

    public Dictionary<string, Table> OwnTables { get; }

    /// <summary>After the program's own, it counts the requests to stop.</summary>
    public int StopTally => Description.Tallies.Count;

    /// <exception cref="InvalidDataException">The Sdk refuses a table or a column that was described.</exception>
    public static ExternalModel Create(Description description, ChildPool children)
    {
        try
        {
            return new ExternalModel(description, children);
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException($"The program has described what cannot be: {error.Message}", error);
        }
    }

    public override bool MayChange(string parameter) => Description.Changeable
        .Exists(key => parameter == key || parameter.StartsWith($"{key}.", StringComparison.Ordinal));

    public override World CreateWorld(Iteration iteration) => new ExternalWorld(this, iteration);

    public void Dispose() => Children.Dispose();
}
