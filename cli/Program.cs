using Holdfast.Cli;
using Holdfast.Cli.Commands;

return await CommandRunner.Run(AllCommands.Create(), args);
