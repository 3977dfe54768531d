using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Holdfast.Platform.Tests.Processes;

/// <summary>Compiles a modeller's file against the Sdk.</summary>
internal static class ModelSource
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.Linq;"
        + "global using System.Threading.Tasks; global using Holdfast.Sdk; global using Holdfast.Sdk.Processes;";

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Append(typeof(Model).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Compile(string source, OptimizationLevel level = OptimizationLevel.Release) =>
        CSharpCompilation.Create(
            "Own",
            [
                CSharpSyntaxTree.ParseText(Usings),
                CSharpSyntaxTree.ParseText(source, path: "Own.cs", encoding: System.Text.Encoding.UTF8),
            ],
            References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: level));

    /// <returns>The path of a scenario that names the assembly, and holds nothing else.</returns>
    public static string Build(string source, string folder, OptimizationLevel level = OptimizationLevel.Release)
    {
        Directory.CreateDirectory(folder);
        using (var file = File.Create(Path.Combine(folder, "Own.dll")))
        {
            var options = new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded);
            var emitted = Compile(source, level).Emit(file, options: options);
            Assert.True(emitted.Success, string.Join('\n', emitted.Diagnostics));
        }

        var scenario = Path.Combine(folder, "scenario.yaml");
        File.WriteAllText(scenario, "model: {assembly: Own.dll}");
        return scenario;
    }
}
