using System.ComponentModel;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Holdfast.Platform.Tests.Reference;

/// <summary>From the Sdk's metadata and XML docs: each type, and each overload with its signature.</summary>
internal static class SdkPage
{
    /// <summary>By the folder of the source.</summary>
    private static readonly OrderedDictionary<string, string> Topics = new()
    {
        ["Entities"] = "Entity models",
        ["Processes"] = "Processes",
        ["Resources"] = "Resources",
        ["Stepped"] = "Stepped models",
        ["Devs"] = "DEVS models",
        ["Models"] = "All models",
        ["Settings"] = "Reading parameters",
        ["Readers"] = "Reading files and distributions",
        ["Output"] = "Tables",
        ["State"] = "Saving state",
        ["Randomness"] = "Random numbers",
        ["Distributions"] = "Distributions",
        ["Maths"] = "Maths",
    };

    private static readonly SymbolDisplayFormat Signature = SymbolDisplayFormat.MinimallyQualifiedFormat
        .RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
        .AddMemberOptions(SymbolDisplayMemberOptions.IncludeModifiers | SymbolDisplayMemberOptions.IncludeAccessibility)
        .AddGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints);

    private static readonly SymbolDisplayFormat WithAccessors = new(
        genericsOptions: Signature.GenericsOptions,
        memberOptions: Signature.MemberOptions,
        parameterOptions: Signature.ParameterOptions,
        propertyStyle: SymbolDisplayPropertyStyle.ShowReadWriteDescriptor,
        miscellaneousOptions: Signature.MiscellaneousOptions);

    public static IEnumerable<string> Write()
    {
        var comments = new SdkComments(typeof(Model).Assembly);
        var types = ListTypes().ToLookup(FindFolders());
        var topics = types.OrderBy(folder => Topics.IndexOf(folder.Key)).ToList();
        return
        [
            "# The Sdk",
            "",
            "This is all that a model can use. Processes and resources are in the namespace `Holdfast.Sdk.Processes`,",
            "the readers of files and distributions in `Holdfast.Sdk.Readers`, and all else in `Holdfast.Sdk`. Members",
            "are public unless they say otherwise. To learn the Sdk,",
            "start with [Writing models](../modelling/README.md).",
            "",
            "| Topic | Types |",
            "|---|---|",
            .. topics.Select(folder => $"| {Topics[folder.Key]} | {string.Join(", ", folder.Select(LinkTo))} |"),
            .. topics.SelectMany(folder =>
                (string[])["", $"## {Topics[folder.Key]}", .. folder.SelectMany(type => Describe(type, comments))]),
        ];
    }

    private static string LinkTo(INamedTypeSymbol type) => $"[{type.Name}](#{type.Name.ToLowerInvariant()})";

    private static IEnumerable<INamedTypeSymbol> ListTypes()
    {
        var sdk = MetadataReference.CreateFromFile(typeof(Model).Assembly.Location);
        var runtime = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System*.dll")
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(null, references: [sdk, .. runtime]);
        return typeof(Model).Assembly.GetExportedTypes()
            .Where(type => !type.IsDefined(typeof(EditorBrowsableAttribute), inherit: false))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => compilation.GetTypeByMetadataName(type.FullName!)!);
    }

    private static Func<INamedTypeSymbol, string> FindFolders()
    {
        var sources = Topics.Keys.ToDictionary(
            folder => folder,
            folder => string.Concat(
                Directory.GetFiles(
                        Path.Combine(Repository.Root, "shared", "Holdfast.Sdk", folder),
                        "*.cs",
                        SearchOption.AllDirectories)
                    .Select(File.ReadAllText)));
        return type => sources
            .First(
                each => Regex.IsMatch(each.Value, $@"public [a-z ]*(class|struct|interface|enum|record) {type.Name}\b"))
            .Key;
    }

    private static string[] Describe(INamedTypeSymbol type, SdkComments comments)
    {
        var members =
            from member in type.GetMembers()
            where member.DeclaredAccessibility
                is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
            where member is not INamedTypeSymbol && member.Name != "GetAwaiter"
            let lines = comments.Describe(member)
            where lines.Count > 0
            orderby member.Name != ".ctor"
            from line in (string[])[$"- `{Spell(member)}`", "", .. lines.Select(line => $"  {line}"), ""]
            select line.TrimEnd();
        string[] all =
            ["", $"### {type.Name}", "", $"`{Declare(type)}`", "", .. comments.Describe(type), "", .. members];
        return all[..^1];
    }

    private static string Spell(ISymbol member) => member.ToDisplayString(WithAccessors).Replace("public ", "");

    private static string Declare(INamedTypeSymbol type)
    {
        var kind = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { TypeKind: TypeKind.Enum } => "enum",
            { IsRefLikeType: true } => "ref struct",
            { IsValueType: true } => "struct",
            { IsStatic: true } => "static class",
            { IsAbstract: true } => "abstract class",
            _ => "class",
        };
        var parents = type.Interfaces.Prepend(type.BaseType).OfType<INamedTypeSymbol>()
            .Where(parent => parent.DeclaredAccessibility == Accessibility.Public)
            .Where(parent => parent.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
            .Where(parent => parent.Name is not ("IEquatable" or "IEnumerable" or "IReadOnlyCollection" or "Enum"))
            .Select(parent => parent.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat))
            .ToList();
        var name = type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
        return parents.Count == 0 ? $"{kind} {name}" : $"{kind} {name} : {string.Join(", ", parents)}";
    }
}
