using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PointMap.Tests.Support;

/// <summary>A template as Roslyn hands it to the generator.</summary>
internal sealed class InMemoryText(string path, string text) : AdditionalText
{
    public override string Path => path;

    public string Text => text;

    public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
}
