using System.CommandLine;
using Holdfast.Cli;
using Holdfast.Cli.Commands;

var root = new RootCommand("Runs stochastic simulations. Same seed, same answer, on any number of workers.")
{
    new RunCommand(),
    new ValidateCommand(),
    new ConvertCommand(),
};

return await CommandRunner.Run(root, args);
