using PointMap.Compiler;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Generators;

/// <summary>
/// The latest results for each file, which the generator and the analyzer share. Roslyn keeps a generator's steps only in an
/// editor: a build starts from nothing, though its compiler server lives on. The steps are pure, and their inputs are compared whole.
/// </summary>
/// <param name="capacity">In characters of templates and generated code. Beyond it, the files that were used longest ago go.</param>
internal sealed class RecentWork(long capacity)
{
    /// <summary>What is read from a template takes about this many times the memory of its text.</summary>
    private const int WeightOfSpec = 16;

    private readonly Dictionary<string, LinkedListNode<Entry>> _byPath = [];
    private readonly LinkedList<Entry> _byUse = [];
    private long _size;

    /// <summary>About 130 MB at most.</summary>
    public static RecentWork Shared { get; } = new(64_000_000);

    public TemplateSpec Read(SourceFile file, CancellationToken cancellation)
    {
        if (Find(file.Path) is { } known && known.Spec.File.Equals(file))
            return known.Spec;
        var spec = TemplateCompiler.Read(file, cancellation);
        Keep(new(spec));
        return spec;
    }

    /// <returns>A result that may have its code, even if that was not asked for.</returns>
    public CompilationResult Compile(LinkedUnit unit, bool emitsSource, CancellationToken cancellation)
    {
        var spec = unit.Root.Main;
        if (Find(spec.File.Path) is { Result: { } result } known && known.Unit == unit && (known.HasSource || !emitsSource))
            return result;
        result = TemplateCompiler.Compile(unit, emitsSource, cancellation);
        Keep(new(spec, unit, result, emitsSource));
        return result;
    }

    private Entry? Find(string path)
    {
        lock (_byUse)
        {
            if (!_byPath.TryGetValue(path, out var node))
                return null;
            _byUse.Remove(node);
            _byUse.AddLast(node);
            return node.Value;
        }
    }

    private void Keep(Entry entry)
    {
        lock (_byUse)
        {
            if (_byPath.TryGetValue(entry.Path, out var earlier))
                Forget(earlier);
            _byPath[entry.Path] = _byUse.AddLast(entry);
            _size += entry.Size;
            while (_size > capacity)
                Forget(_byUse.First);
        }
    }

    private void Forget(LinkedListNode<Entry> node)
    {
        _byUse.Remove(node);
        _byPath.Remove(node.Value.Path);
        _size -= node.Value.Size;
    }

    private sealed record Entry(TemplateSpec Spec, LinkedUnit? Unit = null, CompilationResult? Result = null, bool HasSource = false)
    {
        public string Path => Spec.File.Path;

        public long Size { get; } = ((long)WeightOfSpec * Spec.File.Text.Length) + (Result?.Sources.Sum(source => source.Text.Length) ?? 0);
    }
}
