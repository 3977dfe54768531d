using System.Runtime.CompilerServices;
using Holdfast.Worker.Scenarios;

// Programs that were compiled against version 0.1.0 look for these in this assembly.
[assembly: TypeForwardedTo(typeof(ResolvedFile))]
[assembly: TypeForwardedTo(typeof(ScenarioChange))]
[assembly: TypeForwardedTo(typeof(ScenarioFiles))]
[assembly: TypeForwardedTo(typeof(ScenarioSource))]
