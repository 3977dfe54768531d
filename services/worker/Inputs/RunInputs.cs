using System.IO.Hashing;
using System.Text;
using Holdfast.Results;
using Holdfast.Scenarios;

namespace Holdfast.Worker.Inputs;

/// <summary>
/// A run's resolved scenario in its store. This record is written last, so it shows that all is there.
/// </summary>
/// <param name="Files">The scenario and the files that it names.</param>
/// <param name="Hash">Of those files.</param>
public sealed record RunInputs(Guid Run, IReadOnlyList<string> Files, string Hash)
{
    /// <summary>The command line that started an embedded run, which a resume goes on recording.</summary>
    public string? Command { get; init; }

    /// <summary>That of the first table. Version 0.1.0 recorded it only in <c>tables.json</c>.</summary>
    public RowWidth? Width { get; init; }

    public static async Task<RunInputs> Save(
        IRunStore store,
        Guid run,
        ResolvedScenario scenario,
        string? command = null)
    {
        var hash = new XxHash128();
        foreach (var (name, bytes) in scenario.Files)
        {
            Add(hash, name, bytes);
            await store.PutBulk(name, bytes);
        }

        var names = scenario.Files.Select(file => file.Name);
        var inputs = new RunInputs(run, [.. names], Convert.ToHexStringLower(hash.GetCurrentHash()))
        {
            Command = command,
            Width = RowWidth.Of(scenario.Tables[0]),
        };
        await store.Put(ResultNames.Methods, Encoding.UTF8.GetBytes(scenario.Methods));
        await store.PutJson(ResultNames.Tables, scenario.Tables);
        await store.PutJson(ResultNames.Inputs, inputs);
        return inputs;
    }

    /// <returns>Null unless all that <see cref="Save"/> put in the store is still there.</returns>
    public static async Task<RunInputs?> FindWhole(IRunStore store)
    {
        try
        {
            var inputs = await store.GetJson<RunInputs>(ResultNames.Inputs);
            await store.GetJson<List<TablePlan>>(ResultNames.Tables);
            return await inputs.Fetch(store) is null ? null : inputs;
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            return null;
        }
    }

    /// <summary>Reads the files back.</summary>
    /// <returns>Null if they are no longer what was saved.</returns>
    public async Task<Dictionary<string, byte[]>?> Fetch(IRunStore store)
    {
        var hash = new XxHash128();
        var files = new Dictionary<string, byte[]>();
        foreach (var name in Files)
        {
            files[name] = await store.Get(name);
            Add(hash, name, files[name]);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash()) == Hash ? files : null;
    }

    private static void Add(XxHash128 hash, string name, ReadOnlySpan<byte> bytes)
    {
        hash.Append(Encoding.UTF8.GetBytes($"{name} {bytes.Length}\n"));
        hash.Append(bytes);
    }
}
