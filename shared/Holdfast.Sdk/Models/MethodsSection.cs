namespace Holdfast.Sdk;

/// <summary>A section of <c>methods.md</c>. Both parts are plain text, with no markup.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Paragraphs">One or more whole sentences each.</param>
public sealed record MethodsSection(string Title, IReadOnlyList<string> Paragraphs);
