using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using static PointMap.Compiler.Diagnostics.Messages;

namespace PointMap.Compiler.Documents;

/// <summary>Builds nodes from YAML's events, without recursion and within the limits. What was built stays if reading fails.</summary>
internal sealed class YamlTreeBuilder(RepairedText text, CancellationToken cancellation)
{
    private readonly SourceFile _file = text.File;
    private readonly DiagnosticBag _diagnostics = new();
    private readonly Stack<Level> _open = new();
    private readonly Dictionary<string, (DocumentNode Node, long Size)> _anchors = [];
    private readonly string?[] _recentWords = new string[1024];
    private DocumentNode? _root;
    private long _size;

    /// <summary>The end of the last event that was read.</summary>
    private int _position;

    /// <summary>The end of the last event that has text. A block ends there, not where the next one starts.</summary>
    private int _contentEnd;

    /// <summary>The last scalar in quotes, which may have run on to a quote that was not meant for it.</summary>
    private SourceSpan? _lastQuoted;

    /// <exception cref="LimitException">The file is too large.</exception>
    public static YamlReading Read(RepairedText text, CancellationToken cancellation)
    {
        var builder = new YamlTreeBuilder(text, cancellation);
        YamlFailure? failure = null;
        try
        {
            builder.ReadEvents();
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException or OverflowException or FormatException)
        {
            failure = builder.FailureOf(e as YamlException);
        }

        return new(text, builder._root, builder._diagnostics, failure);
    }

    private YamlFailure FailureOf(YamlException? cause)
    {
        var offset = cause is null ? 0 : text.FileOffset(Math.Max(cause.Start.Index, cause.End.Index));
        var openers = _open.Reverse().Where(level => level.IsFlow).Select(level => level.Node.Span.Start).ToList();
        if (_lastQuoted is { } quoted && quoted.LineNumber < _file.Span(quoted.End).LineNumber)
            openers.Add(quoted.Start);
        var reason = cause is null ? null : Regex.Replace(cause.Message, @"^\(Line.*?\): ", "");
        return new(Math.Max(_position, offset), _position, openers.FindAll(opener => opener < _file.Text.Length), reason);
    }

    private void ReadEvents()
    {
        var parser = new Parser(new StringReader(text.ToString()));
        while (parser.MoveNext() && parser.Current is { } current)
        {
            cancellation.ThrowIfCancellationRequested();
            var start = text.FileOffset(current.Start.Index);
            var span = _file.Span(start, text.FileOffset(current.End.Index) - start);
            if (_open.Count == 0 && _root is not null && current is NodeEvent and not Scalar { Value: "" })
            {
                _diagnostics.Report(span, Messages.SeveralDocuments());
                return;
            }

            Take(current, span);
            _position = Math.Max(_position, span.End);
            if (span.Length > 0)
                _contentEnd = span.End;
            if (_open.Count == 2 && _open.Peek().Node is MappingNode { Entries.Count: > Limits.Members } section)
                throw new LimitException(section.Entries[Limits.Members].Key.Span, Messages.TooManyMembers());
            if (_size > Limits.ExpandedSize)
                throw new LimitException(span, Messages.TooLargeExpanded());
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
                Attach(Trap(span, Misreadings.Alias));
                break;
            case MappingStart start:
                Open(new MappingNode(span), start.Anchor, start.Style == MappingStyle.Flow);
                break;
            case SequenceStart start:
                Open(new SequenceNode(span), start.Anchor, start.Style == SequenceStyle.Flow);
                break;
            case MappingEnd or SequenceEnd:
                var level = _open.Pop();
                _contentEnd = level.IsFlow ? Math.Max(span.End, span.Start + 1) : _contentEnd;
                level.Node.End = _contentEnd;
                if (level.Node is MappingNode mapping)
                    ApplyMerges(mapping);
                Remember(level.Anchor, level.Node, _size - level.SizeBefore);
                break;
        }
    }

    private void Open(CollectionNode node, AnchorName anchor, bool isFlow)
    {
        if (_open.Count == Limits.YamlDepth)
            throw new LimitException(node.Span, Messages.YamlTooDeep());
        node.IsFlow = isFlow;
        var isExpression = _open.Count > 2 && _open.Peek().Key is { } key && YamlTraps.IsExpressionKey(key.Value);
        Attach(isExpression && isFlow ? Trap(node.Span, Misreadings.Bracket) : node);
        _open.Push(new(node, anchor, _size++));
    }

    private void Remember(AnchorName anchor, DocumentNode node, long size)
    {
        if (!anchor.IsEmpty)
            _anchors[anchor.Value] = (node, size);
    }

    private DocumentNode ScalarOf(Scalar scalar, SourceSpan span)
    {
        if (text.IsBlankedValue(span.Start))
            return new BrokenNode(span);
        if (!scalar.Tag.IsEmpty && !scalar.Tag.Value.StartsWith("tag:yaml.org", StringComparison.Ordinal))
            return Trap(span, Misreadings.Tag);
        if (scalar.Style is ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted)
            _lastQuoted = span;
        var isPlain = scalar.Style == ScalarStyle.Plain;
        var node = isPlain && scalar.Value.Length == span.Length
            ? new ScalarNode(Shared(scalar.Value), span, isPlain)
            : new(ScalarOffsets.Map(scalar.Value, scalar.Style, span), isPlain);
        if (!node.IsPlain || _open.Count < 3 || _open.Peek().Key is not { } key || !YamlTraps.IsExpressionKey(key.Value))
            return node;
        return YamlTraps.CuttingHash(_file.Text, key.Value, node.Value, span.End) is { } hash
            ? Trap(node.Value.Length == 0 ? _file.Span(hash, 1) : span, Misreadings.Comment)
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
        var (number, column) = _file.Locate(span.Start);
        var line = _file.Line(number);
        var value = _file.Span(span.Start, YamlTraps.RestOfValue(line.Text, Math.Min(column, line.Length)).Length);
        key ??= _open.Count > 0 ? _open.Peek().Key?.Value : null;
        if (!text.RepairedLines.Contains(number))
            _diagnostics.Report(span, Messages.NeedsQuotes(misreading, key ?? "key", value));
        return new BrokenNode(span);
    }

    private DocumentNode Attach(DocumentNode node)
    {
        var level = _open.Count > 0 ? _open.Peek() : null;
        if (level is null)
        {
            _root ??= node;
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
        var isLeftover = level.IsFlow
            && value is ScalarNode { IsPlain: true, Value: "" }
            && key.Span.End < _file.Text.Length
            && _file.Text[key.Span.End] != ':';
        if (isLeftover
            && mapping.Entries is [.., (var cutKey, ScalarNode { IsPlain: true } cut)]
            && IsCut(cutKey.Value, cut.Value, key.Value))
        {
            var broken = cut.Value is [.., >= '0' and <= '9']
                && !cut.Value.Contains("(")
                && cutKey.Value != "description"
                && key.Value.All(char.IsDigit)
                ? DecimalComma(cut, key)
                : Trap(cut.Span, Misreadings.Comma, cutKey.Value);
            mapping.Entries[mapping.Entries.Count - 1] = (cutKey, broken);
        }
        else if (value is ScalarNode { IsPlain: true, Value: "" } && text.HasAddedColon(key.Span.End))
        {
            mapping.Entries.Add((key, new UnfinishedNode(key.Span)));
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
        _diagnostics.Report(whole.Span, Messages.DecimalCommaInBraces(whole.Value, fraction.Value));
        return new BrokenNode(whole.Span);
    }

    private static void ApplyMerges(MappingNode mapping)
    {
        static bool IsMerge((ScalarNode Key, DocumentNode Value) entry) =>
            entry is ({ IsPlain: true, Value: "<<" }, MappingNode or SequenceNode);
        if (!mapping.Entries.Exists(IsMerge))
            return;
        var sources = mapping.Entries.Where(IsMerge)
            .SelectMany(entry => entry.Value is SequenceNode list ? list.Items : [entry.Value])
            .OfType<MappingNode>()
            .ToList();
        mapping.Entries.RemoveAll(IsMerge);
        var taken = new HashSet<string>(mapping.Entries.Select(entry => entry.Key.Value));
        mapping.Entries.AddRange([.. sources.SelectMany(source => source.Entries).Where(entry => taken.Add(entry.Key.Value))]);
    }

    private sealed record Level(CollectionNode Node, AnchorName Anchor, long SizeBefore)
    {
        public bool IsFlow => Node.IsFlow;

        /// <summary>The key whose value comes next.</summary>
        public ScalarNode? Key { get; set; }
    }
}
