using PointMap.Compiler.Diagnostics;
using PointMap.LanguageServer.Protocol;
using PointMap.LanguageServer.Workspaces;

namespace PointMap.LanguageServer.Serving;

/// <summary>Keeps what the editor shows in step with the workspace, for open files and for the rest of their projects.</summary>
internal sealed class DiagnosticPublisher(
    Workspace workspace,
    ClientView view,
    Action<PublishDiagnosticsParams> send,
    Action<Exception> log)
{
    private readonly Dictionary<string, Shown> _shown = new(Paths.Comparer);
    private long _revision;

    /// <param name="cancellation">Tells of a newer edit. Nothing more is then sent, and the next call makes up for it.</param>
    public void Publish(CancellationToken cancellation)
    {
        if (_revision == workspace.Revision)
            return;

        var found = workspace.Projects.SelectMany(project => OwnDiagnosticsOf(project, cancellation))
            .ToLookup(diagnostic => diagnostic.Span.File.Path, Paths.Comparer);
        var open = workspace.OpenDocuments.Select(document => document.File.Path).Where(path => workspace.OwnerOf(path) is not null);
        foreach (var path in open.Concat(found.Select(file => file.Key)).Concat(_shown.Keys).Distinct(Paths.Comparer).ToList())
        {
            cancellation.ThrowIfCancellationRequested();
            Publish(path, [.. found[path].Select(view.ToPublished)]);
        }

        _revision = workspace.Revision;
    }

    private void Publish(string path, PublishedDiagnostic[] diagnostics)
    {
        var now = new Shown(view.Uris.ToUri(path), workspace.FindOpen(path), diagnostics);
        var before = _shown.GetValueOrDefault(path);
        if (before?.Uri == now.Uri && before.Document == now.Document && before.Diagnostics.SequenceEqual(diagnostics))
            return;

        // The editor has since told how it spells this file, and may take the two spellings for two files.
        if (before is not null && before.Uri != now.Uri)
            send(new(before.Uri, []));
        send(new(now.Uri, diagnostics, now.Document?.Version));
        if (now.Document is null && diagnostics.Length == 0)
            _shown.Remove(path);
        else
            _shown[path] = now;
    }

    private IEnumerable<Diagnostic> OwnDiagnosticsOf(Project project, CancellationToken cancellation) => Check(project, cancellation)
        .GroupBy(diagnostic => diagnostic.Span.File.Path)
        .Where(file => workspace.OwnerOf(file.Key) == project)
        .SelectMany(file => file);

    /// <summary>After a failure, neither the old diagnostics nor a clean file would be the truth.</summary>
    private IEnumerable<Diagnostic> Check(Project project, CancellationToken cancellation)
    {
        try
        {
            return project.Check(cancellation);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            log(e);
            var message = $"PointMap failed here, which is its own fault. Please report it. {e.GetType().Name}: {e.Message}";
            return project.Files.Where(file => workspace.FindOpen(file.Path) is not null)
                .Select(file => new Diagnostic(Rule.InternalFailure, file.Span(0), message));
        }
    }

    private sealed record Shown(string Uri, OpenDocument? Document, PublishedDiagnostic[] Diagnostics);
}
