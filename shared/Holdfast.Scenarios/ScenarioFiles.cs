using System.Globalization;
using System.Text;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Models;

namespace Holdfast.Worker.Scenarios;

/// <param name="Read">The paths of the files that the scenario came from.</param>
/// <param name="Resolved">
/// Files that repeat the run from one folder, with every change applied and the seed fixed.
/// </param>
public sealed record ScenarioFiles(IReadOnlyList<string> Read, IReadOnlyList<ResolvedFile> Resolved)
{
    /// <summary>Those of the resolved scenario.</summary>
    public MapSetting? Keys { get; private init; }

    internal static ScenarioFiles Of(ScenarioSource source, MapSetting root, LoadedScenario scenario, Problems problems)
    {
        List<string> read = [source.Path];
        List<ResolvedFile> resolved = [];
        foreach (var input in scenario.Model.Inputs)
        {
            if (root["parameters"] is MapSetting parameters && parameters[input.Parameter] is { } path)
            {
                read.Add(new SettingReader(path, input.Parameter, path.Place, new Problems()).FilePath());
                parameters[input.Parameter] = new ValueSetting(path.Place, input.FileName);
                resolved.Add(new ResolvedFile(input.FileName, input.Write));
                foreach (var spent in input.SpentParameters)
                {
                    parameters[spent] = null;
                }
            }
        }

        var inOwnForm = scenario.Model.Inputs.Select(input => $"parameters.{input.Parameter}");
        var named = new NamedFiles(problems.FilesNamed.ExceptBy(inOwnForm, file => file.Key).ToDictionary(), problems);
        foreach (var section in ((string[])["parameters", "study", "posterior"]).Where(key => root[key] is not null))
        {
            root[section] = named.Resolve(root[section]!, section);
        }

        read.AddRange(named.Read);
        resolved.AddRange(named.Copies);

        // A checkpoint must find the same tiles, however many workers resume it.
        if (scenario.Parts is { } parts)
        {
            var partition = root["partition"] as MapSetting ?? new MapSetting(root.Place);
            partition["parts"] = new ValueSetting(root.Place, parts.ToString(CultureInfo.InvariantCulture));
            root["partition"] = partition;
        }

        if (scenario.Own is { } own && root["model"] is MapSetting model)
        {
            if (model["bundle"] is { } bundle)
            {
                read.Add(new SettingReader(bundle, "bundle", bundle.Place, new Problems()).FilePath());
            }

            own.Resolve(model);
            resolved.Add(new ResolvedFile(CodeBundle.FileName, file => file.Write(own.Bundle)));
        }

        root.Entries.Remove("seed");
        root.Entries.Insert(
            1,
            "seed",
            new ValueSetting(root.Place, scenario.Plan.Seed.ToString(CultureInfo.InvariantCulture)));
        resolved.Add(
            new ResolvedFile(ResultNames.Scenario, file => file.Write(Encoding.UTF8.GetBytes(YamlWriter.Write(root)))));
        return new ScenarioFiles(read, resolved) { Keys = root };
    }
}

public sealed record ResolvedFile(string Name, Action<Stream> Write)
{
    /// <summary>All that it writes, if that is in memory already. A large file then need not be held twice.</summary>
    internal byte[]? Bytes { get; init; }
}
