using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Holdfast.Embedded;
using Holdfast.Scenarios.Models;

namespace Holdfast.Platform.Tests.OwnCode;

public sealed class BundleTests : FolderTest
{
    [Fact]
    public void An_assembly_takes_along_what_it_needs_and_nothing_else_from_its_folder()
    {
        var files = AssemblyFiles.List(Path.Combine(AppContext.BaseDirectory, "Holdfast.Livestock.dll")).ToList();

        Assert.Contains("Microsoft.Data.Sqlite.dll", files);
        Assert.DoesNotContain("Holdfast.Sdk.dll", files);
        Assert.DoesNotContain("Holdfast.Engine.dll", files);
    }

    [Fact]
    public void The_same_files_give_the_same_bundle_which_is_unpacked_once()
    {
        Write("a.txt", "text");
        var first = CodeBundle.Unpack(CodeBundle.Pack(Folder, ["a.txt"]));
        File.SetLastWriteTimeUtc(PathOf("a.txt"), DateTime.UnixEpoch);

        Assert.Equal(first, CodeBundle.Unpack(CodeBundle.Pack(Folder, ["a.txt"])));
        Assert.Equal("text", File.ReadAllText(Path.Join(first, "a.txt")));
    }

    [Fact]
    public async Task A_bundle_cannot_write_outside_its_folder()
    {
        using (var zip = await ZipFile.OpenAsync(PathOf("model.zip"), ZipArchiveMode.Create, Stop))
        {
            zip.CreateEntry("../outside");
        }

        Assert.Contains("files cannot be used", await Refusal("{command: [sh], bundle: model.zip}"));
    }

    [Fact]
    public async Task An_assembly_for_a_newer_Sdk_is_named_as_such()
    {
        var (metadata, bytes) = (new MetadataBuilder(), new BlobBuilder());
        var name = metadata.GetOrAddString("Future");
        metadata.AddModule(0, name, metadata.GetOrAddGuid(Guid.Empty), default, default);
        metadata.AddAssembly(name, new Version(1, 0), default, default, default, AssemblyHashAlgorithm.None);
        var sdk = metadata.GetOrAddString("Holdfast.Sdk");
        metadata.AddAssemblyReference(sdk, new Version(99, 1, 0, 0), default, default, default, default);
        new ManagedPEBuilder(PEHeaderBuilder.CreateLibraryHeader(), new(metadata), new()).Serialize(bytes);
        await File.WriteAllBytesAsync(PathOf("Future.dll"), bytes.ToArray(), Stop);

        Assert.Contains("built for Holdfast.Sdk 99.1.0, which is newer", await Refusal("{assembly: Future.dll}"));
    }

    private async Task<string> Refusal(string model)
    {
        var simulation = Simulation.Of(Write("scenario.yaml", $"model: {model}"));
        return (await Assert.ThrowsAsync<BadInputException>(() => simulation.Run(Stop))).Message;
    }
}
