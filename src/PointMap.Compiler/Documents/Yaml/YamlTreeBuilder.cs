using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PointMap.Compiler.Documents;

/// <summary>Builds nodes from YAML's events, without recursion and within the limits. What was built stays if reading fails.</summary>
internal sealed class YamlTreeBuilder(SourceFile file, YamlRepairs repairs, CancellationToken cancellation)
{
    private readonly Stack<Level> _open = new();
    private readonly Dictionary<string, (DocumentNode Node, long Size)> _anchors = [];
    private readonly string?[] _recentWords = new string[1024];
    private long _size;

    public DiagnosticBag Diagnostics { get; } = new();

    public DocumentNode? Root { get; private set; }

    /// <summary>The end of the last event that was read.</summary>
    public int Position { get; private set; }

    /// <summary>Where the cause of a failure may lie: the scanner reads ahead, and an open bracket fails late.</summary>
    public int SuspectFrom => _open.FirstOrDefault(level => level.IsFlow)?.Node.Span.Start ?? Position;

    /// <summary>Whether a bracket is open since an earlier line than this offset's. Commas and indentation then follow other rules.</summary>
    public bool IsInLongFlow(int offset) => _open.Any(level => level.IsFlow && level.Node.Span.LineNumber < file.Span(offset).LineNumber);

    public void Read()
    {
        var parser = new Parser(new StringReader(repairs.Text));
        while (parser.MoveNext() && parser.Current is { } current)
        {
            cancellation.ThrowIfCancellationRequested();
            var span = file.Span((int)current.Start.Index, (int)(current.End.Index - current.Start.Index));
            if (_open.Count == 0 && Root is not null && current is NodeEvent and not Scalar { Value: "" })
            {
                Diagnostics.Report(Rule.MalformedFile, span, "A file holds one template. Move what follows '---' into a file of its own.");
                return;
            }

            Take(current, span);
            Position = Math.Max(Position, span.End);
            if (_open.Count == 2 && _open.Peek().Node is MappingNode { Entries.Count: > Limits.Members } section)
                throw new YamlLimitException(section.Entries[Limits.Members].Key.Span, Limits.TooManyMembers);
            if (_size > Limits.ExpandedSize)
                throw new YamlLimitException(span, $"With its aliases expanded, the file passes the limit of {Limits.ExpandedSize >> 20} MB.");
        }
    }

    private void Take(ParsingEvent current, SourceSpan span)
    {
        switch (current)
        {
            case Scalar scalar:
                _size += scalar.Value.Length + 1;
                Remember(scalar.Anchor, Attach(ScalarOf(scalar, span)), scalar.Value.Length + 1);
                break;
            case AnchorAlias alias when _anchors.TryGetValue(alias.Value.Value, out var anchored):
                _size += anchored.Size;
                Attach(anchored.Node);
                break;
            case AnchorAlias:
                Attach(Trap(span, "YAML reads a leading '*' as an alias, and there is no such anchor."));
                break;
            case MappingStart start:
                Open(new MappingNode(span), start.Anchor, start.Style == MappingStyle.Flow);
                break;
            case SequenceStart start:
                Open(new SequenceNode(span), start.Anchor, start.Style == SequenceStyle.Flow);
                break;
            case MappingEnd or SequenceEnd:
                var level = _open.Pop();
                if (level.Node is MappingNode mapping)
                    ApplyMerges(mapping);
                Remember(level.Anchor, level.Node, _size - level.SizeBefore);
                break;
        }
    }

    private void Open(DocumentNode node, AnchorName anchor, bool isFlow)
    {
        if (_open.Count == Limits.YamlDepth)
            throw new YamlLimitException(node.Span, $"The file is nested deeper than the limit of {Limits.YamlDepth} levels.");
        var isExpression = _open.Count > 2 && _open.Peek().Key is { } key && YamlTraps.IsExpressionKey(key.Value);
        Attach(isExpression && isFlow ? Trap(node.Span, "YAML reads a leading bracket as the start of a list or a mapping.") : node);
        _open.Push(new(node, anchor, isFlow, _size++));
    }

    private void Remember(AnchorName anchor, DocumentNode node, long size)
    {
        if (!anchor.IsEmpty)
            _anchors[anchor.Value] = (node, size);
    }

    private DocumentNode ScalarOf(Scalar scalar, SourceSpan span)
    {
        if (repairs.IsBlanked(span.Start))
            return new BrokenNode(span);
        if (!scalar.Tag.IsEmpty && !scalar.Tag.Value.StartsWith("tag:yaml.org", StringComparison.Ordinal))
            return Trap(span, "YAML reads a leading '!' as a tag.");
        var isPlain = scalar.Style == ScalarStyle.Plain;
        var node = isPlain && scalar.Value.Length == span.Length ? new ScalarNode(Shared(scalar.Value), span, isPlain) : new(ScalarOffsets.Map(scalar.Value, scalar.Style, span), isPlain);
        if (!node.IsPlain || _open.Count < 3 || _open.Peek().Key is not { } key || !YamlTraps.IsExpressionKey(key.Value))
            return node;
        return YamlTraps.CuttingHash(file.Text, key.Value, node.Value, span.End) is { } hash
            ? Trap(node.Value.Length == 0 ? file.Span(hash, 1) : span, "YAML reads '#' as the start of a comment.")
            : node;
    }

    /// <summary>Keys, types and units come again in every line, and need to be kept only once.</summary>
    private string Shared(string word)
    {
        ref var recent = ref _recentWords[word.GetHashCode() & (_recentWords.Length - 1)];
        return recent = recent == word ? recent : word;
    }

    private BrokenNode Trap(SourceSpan span, string misreading, string? key = null)
    {
        var (number, column) = file.Locate(span.Start);
        var value = YamlTraps.RestOfValue(file.Line(number).Text, Math.Min(column, file.Line(number).Length));
        key ??= _open.Count > 0 ? _open.Peek().Key?.Value : null;
        Diagnostics.Report(Rule.MalformedFile, span, $"{misreading} {YamlTraps.Cure(key ?? "key", value)}");
        return new BrokenNode(span);
    }

    private DocumentNode Attach(DocumentNode node)
    {
        var level = _open.Count > 0 ? _open.Peek() : null;
        if (level is null)
        {
            Root ??= node;
        }
        else if (level.Node is SequenceNode sequence)
        {
            sequence.Items.Add(node);
        }
        else if (level.Key is null)
        {
            level.Key = node as ScalarNode ?? ScalarNode.Of("", node.Span);
        }
        else
        {
            AddEntry(level, (MappingNode)level.Node, level.Key, node);
            level.Key = null;
        }

        return node;
    }

    /// <summary>In <c>{ map: sum(A, B) }</c> YAML sees a second key, <c>B)</c>, without a value.</summary>
    private void AddEntry(Level level, MappingNode mapping, ScalarNode key, DocumentNode value)
    {
        // "A { type: int16 }" is valid YAML, but it is a slip, which the repairs explain.
        if (!level.IsFlow && key.IsPlain && key.Value.Contains("{") && value is ScalarNode { IsPlain: true, Value: [.., '}'] })
            throw new YamlException("A '{' is part of a key.");
        var isLeftover = level.IsFlow && value is ScalarNode { IsPlain: true, Value: "" } && key.Span.End < file.Text.Length && file.Text[key.Span.End] != ':';
        if (isLeftover && mapping.Entries is [.., (var cutKey, ScalarNode { IsPlain: true } cut)] && IsCut(cutKey.Value, cut.Value, key.Value))
        {
            var broken = cut.Value is [.., >= '0' and <= '9'] && !cut.Value.Contains("(") && cutKey.Value != "description" && key.Value.All(char.IsDigit)
                ? DecimalComma(cut, key)
                : Trap(cut.Span, "Inside { }, YAML ends a value at a comma.", cutKey.Value);
            mapping.Entries[mapping.Entries.Count - 1] = (cutKey, broken);
        }
        else if (!(isLeftover && mapping.Entries is [.., (_, BrokenNode)]))
        {
            mapping.Entries.Add((key, value));
        }
    }

    private static bool IsCut(string key, string value, string leftover) =>
        YamlTraps.IsExpressionKey(key) || key is "description" || (value.Length > 0 && leftover.Length > 0 && leftover.All(char.IsDigit));

    private BrokenNode DecimalComma(ScalarNode whole, ScalarNode fraction)
    {
        var mayGroup = fraction.Value.Length == 3 && whole.Value is not ("0" or "-0");
        var cure = mayGroup ? $"Write {whole.Value}{fraction.Value}, or for a fraction {whole.Value}.{fraction.Value}" : $"Write a decimal point: {whole.Value}.{fraction.Value}";
        Diagnostics.Report(Rule.MalformedFile, whole.Span, $"Inside {{ }}, YAML ends a value at a comma. {cure}");
        return new BrokenNode(whole.Span);
    }

    private static void ApplyMerges(MappingNode mapping)
    {
        static bool IsMerge((ScalarNode Key, DocumentNode Value) entry) => entry is ({ IsPlain: true, Value: "<<" }, MappingNode or SequenceNode);
        if (!mapping.Entries.Exists(IsMerge))
            return;
        var sources = mapping.Entries.Where(IsMerge).SelectMany(entry => entry.Value is SequenceNode list ? list.Items : [entry.Value]).OfType<MappingNode>().ToList();
        mapping.Entries.RemoveAll(IsMerge);
        var taken = new HashSet<string>(mapping.Entries.Select(entry => entry.Key.Value));
        mapping.Entries.AddRange([.. sources.SelectMany(source => source.Entries).Where(entry => taken.Add(entry.Key.Value))]);
    }

    private sealed record Level(DocumentNode Node, AnchorName Anchor, bool IsFlow, long SizeBefore)
    {
        /// <summary>The key whose value comes next.</summary>
        public ScalarNode? Key { get; set; }
    }
}
