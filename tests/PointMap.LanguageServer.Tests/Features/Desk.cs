using PointMap.Compiler;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using PointMap.LanguageServer.Features;

namespace PointMap.LanguageServer.Tests.Features;

/// <summary>A project in memory. A <see cref="Caret"/> in one of its texts marks the cursor.</summary>
internal sealed class Desk
{
    public const string Caret = "‸";

    public Desk(params (string Path, string Text)[] files)
    {
        foreach (var (path, text) in files)
            Set(path, text);
    }

    public EditorProject Project { get; } = new(new IncrementalProject("Site"));

    public string Path { get; private set; } = "";

    public int Cursor { get; private set; }

    public IReadOnlyList<Diagnostic> Diagnostics => Project.Files.Check(default);

    public string this[string path] => Project.Files.Find(path)!.Text;

    public static string Place(SourceSpan span) => $"{span.File.Path}:{span.LineNumber}:{span.Text}";

    public Desk Set(string path, string text)
    {
        if (text.IndexOf(Caret, StringComparison.Ordinal) is >= 0 and var at)
        {
            Path = path;
            Cursor = at;
        }

        Project.Files.Set(new(path, text.Replace(Caret, "", StringComparison.Ordinal)));
        return this;
    }

    public IReadOnlyList<Completion> Complete() => Project.Complete(Path, Cursor, default);

    public RenameResult Rename(string name) => Project.Rename(Path, Cursor, name, default);

    public void Apply(IEnumerable<TextEdit> edits)
    {
        foreach (var inFile in edits.GroupBy(edit => edit.Span.File))
            Project.Files.Set(Renamer.Apply(inFile.Key, inFile));
    }
}
