using System.Text;
using System.Text.Json;
using Holdfast.Results;
using Holdfast.Results.Sweeps;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Holdfast.Gateway.Runs;

/// <summary>Streams the parts of one submission into its run's store, so that no file is ever held whole.</summary>
internal sealed class UploadReader(IRunStore store, long mostBytes, CancellationToken cancel)
{
    private const int MostParts = 1024;

    /// <summary>No name that a user may give a file begins with a dot.</summary>
    private const string SweepFile = ".sweep";

    private const int LongestTextBytes = 16 * 1024;
    private const int ChunkBytes = 1024 * 1024;

    private readonly byte[] buffer = new byte[ChunkBytes];
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> changes = [];
    private string? scenario;
    private string? population;
    private string? command;
    private string? sweep;
    private long storedBytes;

    public static MultipartReader PartsOf(HttpRequest request)
    {
        var isForm = MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            && type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase);
        return isForm && HeaderUtilities.RemoveQuotes(type!.Boundary).Value is { Length: > 0 and <= 70 } boundary
            ? new MultipartReader(boundary, request.Body, bufferSize: 64 * 1024)
            : throw new RefusalException(
                StatusCodes.Status415UnsupportedMediaType,
                "Send the files as multipart/form-data, with the scenario in a part called 'scenario'.");
    }

    public async Task<ScenarioUpload> Read(MultipartReader parts)
    {
        try
        {
            while (await parts.ReadNextSectionAsync(cancel) is { } part)
            {
                await Take(part);
            }
        }
        catch (Exception error) when (error is (IOException and not BadHttpRequestException) or InvalidDataException)
        {
            throw RefusalException.BadRequest("The upload is cut short, or is not multipart/form-data. Send it again.");
        }

        return scenario is null
            ? throw RefusalException.BadRequest("There is no scenario. Send it as a file in a part called 'scenario'.")
            : new ScenarioUpload(scenario, population, changes)
            {
                Bytes = storedBytes,
                Command = command,
                Sweep = sweep,
            };
    }

    private async Task Take(MultipartSection part)
    {
        if (names.Count + changes.Count == MostParts)
        {
            throw RefusalException.BadRequest($"An upload may have at most {MostParts} parts.");
        }

        var heading = part.GetContentDispositionHeader();
        var file = (heading?.FileNameStar.HasValue == true ? heading.FileNameStar : heading?.FileName)?.Value ?? "";
        switch (heading?.Name.Value)
        {
            case "scenario" when scenario is null:
                scenario = await Store(file, part.Body);
                break;
            case "population" when population is null:
                population = await Store(file, part.Body);
                break;
            case "file":
                await Store(file, part.Body);
                break;
            case "sweep" when sweep is null:
                sweep = await StoreSweep(part.Body);
                break;
            case "set":
                changes.Add(await ReadChange(part.Body));
                break;
            case "command" when command is null:
                command = await ReadText(part.Body)
                    ?? throw RefusalException.BadRequest($"A 'command' may have at most {LongestTextBytes:N0} bytes.");
                break;
            default:
                throw RefusalException.BadRequest(
                    $"The part '{heading?.Name}' is unknown or repeated. Send one 'scenario', "
                    + "at most one 'population', 'sweep' and 'command', and any number of 'file' and 'set'.");
        }
    }

    private async Task<string> Store(string name, Stream body)
    {
        if (!SafeFileName.Is(name))
        {
            throw RefusalException.BadRequest(
                $"A file cannot be called '{name}'. Rename it, with up to {SafeFileName.Longest} printable characters, "
                + $"none of {SafeFileName.Forbidden}, no '.' or space at either end, and no '-' at the start.");
        }

        if (!names.Add(name))
        {
            throw RefusalException.BadRequest($"Two files are called '{name}'. Rename one.");
        }

        await StoreChunks(name, body);
        return name;
    }

    private async Task<string> StoreSweep(Stream body)
    {
        var json = new byte[SweepDesignJson.MostBytes + 1];
        json = json[..await body.ReadAtLeastAsync(json, json.Length, throwOnEndOfStream: false, cancel)];
        if (json.Length > SweepDesignJson.MostBytes)
        {
            throw RefusalException.BadRequest($"A 'sweep' may have at most {SweepDesignJson.MostBytes:N0} bytes.");
        }

        try
        {
            SweepDesignJson.Read(json);
        }
        catch (JsonException error)
        {
            throw RefusalException.BadRequest(
                $$"""The 'sweep' cannot be read. {{error.Message}} Write it like {"vary": ["until=90,180"]}.""");
        }

        await StoreChunks(SweepFile, new MemoryStream(json));
        return SweepFile;
    }

    private async Task StoreChunks(string name, Stream body)
    {
        for (int chunk = 0, count = ChunkBytes; count == ChunkBytes; chunk++)
        {
            count = await body.ReadAtLeastAsync(buffer, ChunkBytes, throwOnEndOfStream: false, cancel);
            storedBytes += count;
            if (storedBytes > mostBytes)
            {
                throw RefusalException.TooLarge(mostBytes);
            }

            await UploadedFiles.PutChunk(store, name, chunk, buffer.AsSpan(0, count));
        }
    }

    private async Task<string> ReadChange(Stream body) => await ReadText(body) is { } change && change.Contains('=')
        ? change
        : throw RefusalException.BadRequest($"A 'set' must be KEY=VALUE, in at most {LongestTextBytes:N0} bytes.");

    /// <returns>Null if it is too long.</returns>
    private async Task<string?> ReadText(Stream body)
    {
        var count = await body.ReadAtLeastAsync(buffer, LongestTextBytes + 1, throwOnEndOfStream: false, cancel);
        return count <= LongestTextBytes ? Encoding.UTF8.GetString(buffer, 0, count) : null;
    }
}
