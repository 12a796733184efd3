using System.Text;

namespace PointMap.Compiler.Emit;

/// <summary>Writes indented C#, with a blank line between members.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isFirstInBlock = true;

    /// <summary>A hash of the lines so far. Directives do not count, since they hold the template's path and places.</summary>
    public ulong Hash { get; private set; } = 14695981039346656037;

    public void Line(string line)
    {
        if (line is not ['#', ..])
            AddToHash(line);

        // A directive that maps a span must say in which column of the next line its code starts.
        if (line.StartsWith("#line (", StringComparison.Ordinal))
            line = line.Insert(line.IndexOf('"'), $"{(_depth * 4) + 1} ");
        _text.Append(' ', line.Length == 0 || line[0] == '#' ? 0 : _depth * 4).Append(line).Append('\n');
        _isFirstInBlock = false;
    }

    public void Lines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Line(line);
    }

    /// <summary>A blank line, unless the block has only just opened.</summary>
    public void Gap()
    {
        if (!_isFirstInBlock)
            _text.Append('\n');
    }

    /// <summary>Starts a member. The summary is XML.</summary>
    public void Documented(string summary, string declaration)
    {
        Gap();
        Line($"/// <summary>{summary}</summary>");
        Line(declaration);
    }

    public void Block(Action body, string closer = "}")
    {
        Line("{");
        (_depth, _isFirstInBlock) = (_depth + 1, true);
        body();
        _depth--;
        Line(closer);
    }

    public void Member(string declaration, IEnumerable<string> body)
    {
        Gap();
        Line(declaration);
        Block(() => Lines(body));
    }

    public override string ToString() => _text.ToString();

    /// <summary>FNV-1a.</summary>
    private void AddToHash(string line)
    {
        var hash = Hash;
        foreach (var character in line)
            hash = unchecked((hash ^ character) * 1099511628211);
        Hash = hash;
    }
}
