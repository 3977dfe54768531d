namespace Holdfast.Cli.Commands;

/// <summary>A command whose options set the scenario's <c>study</c>, and that then runs it.</summary>
internal abstract class StudyCommand : ScenarioCommand
{
    protected StudyCommand(string name, string description)
        : base(name, description)
    {
        var folder = CommonOptions.Out("The folder for the results (default: a new one under results/).");
        const string Ranges = "A YAML file of the keys to vary, each like 'parameters.rate: {uniform: [0, 1]}'.";
        AddFileShortcut("--ranges", "study.ranges", Ranges).Required = true;
        AddShortcut("seed", "The random seed (default: the scenario's, or else 1).");
        AddKeepGoing();
        this.AddRunOptions(folder);
        Add(CommonOptions.Ui);
        SetAction((parsed, cancel) =>
        {
            var source = SourceOf(parsed);
            var run = new ScenarioRun(parsed, source, parsed.GetValue(folder), $"{NameOf(source.Path)}-{name}")
            {
                HasPage = parsed.GetValue(CommonOptions.Ui),
            };
            return run.Finish(cancel);
        });
    }
}

internal sealed class SensitivityCommand : StudyCommand
{
    public SensitivityCommand()
        : base("sensitivity", "Find which parameters an outcome depends on (global sensitivity analysis).")
    {
        const string Methods = "A Latin hypercube with PRCC (the default), Morris screening, or Sobol's indices.";
        AddShortcut("--method", "study.method", Methods, "NAME").AcceptOnlyFromAmong("lhs", "morris", "sobol");
        const string Size = "The hypercube's points, Morris's trajectories, or Sobol's base sample.";
        AddShortcut("--points", "study.points", Size, "N").Required = true;
        const string Outcomes = "The columns of iterations.csv to analyse (default: all of the model's metrics).";
        AddShortcut("--by", "study.by", Outcomes, "OUTCOME,...", Shortcuts.ToList);
        AddShortcut("iterations", "The number of iterations at each point (default: the scenario's).");
    }
}

internal sealed class CalibrateCommand : StudyCommand
{
    public CalibrateCommand()
        : base("calibrate", "Fit parameters to observed data, by approximate Bayesian computation (ABC-SMC).")
    {
        const string Observed = "A CSV file: one row of outcomes, or Day and columns of daily.csv.";
        AddFileShortcut("--observed", "study.observed", Observed).Required = true;
        AddShortcut("--particles", "study.particles", "The number of samples of the posterior.", "N").Required = true;
        const string Budget = "The number of simulations to run. About 20 for each particle is a good start.";
        AddShortcut("--budget", "study.budget", Budget, "JOBS").Required = true;
    }
}
