using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>One version of a template that the editor has open.</summary>
internal sealed class OpenDocument
{
    public OpenDocument(string path, int? version, string text)
    {
        Version = version;
        AsSent = new(path, text);
        MarkLength = text.StartsWith('\uFEFF') ? 1 : 0;
        if (text.Length > Limits.FileBytes)
            File = new(path, "", Decoding.TooLarge);
        else
            File = MarkLength == 0 ? AsSent : new(path, text[MarkLength..]);
    }

    public int? Version { get; }

    /// <summary>What the editor's changes apply to.</summary>
    public SourceFile AsSent { get; }

    /// <summary>What the compiler reads.</summary>
    public SourceFile File { get; }

    /// <summary>1 if the editor counts a byte order mark in the first line's columns, which the compiler never does.</summary>
    public int MarkLength { get; }
}
