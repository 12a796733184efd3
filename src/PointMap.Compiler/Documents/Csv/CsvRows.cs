using System.Text;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>Splits CSV into rows of trimmed cells.</summary>
internal sealed class CsvRows(SourceFile file, int start, char separator)
{
    private readonly string _text = file.Text;
    private int _at = start;
    private bool _isRowBroken;

    /// <summary>The first quote that nothing closes. Its row is left out, and those below it are read.</summary>
    public SourceSpan? UnclosedQuote { get; private set; }

    public char Separator => separator;

    /// <summary>The next row that has something in it.</summary>
    public List<MappedText>? Next()
    {
        while (_at < _text.Length)
        {
            _isRowBroken = false;
            var row = new List<MappedText> { Cell() };
            while (_at < _text.Length && _text[_at++] == separator)
                row.Add(Cell());
            if (!_isRowBroken && row.Exists(cell => cell.Value.Length > 0))
                return row;
        }

        return null;
    }

    private MappedText Cell()
    {
        while (!AtCellEnd() && char.IsWhiteSpace(_text[_at]))
            _at++;
        var first = _at;
        if (!AtCellEnd() && _text[_at] == '"' && Quoted() is { } quoted)
            return quoted;
        while (!AtCellEnd())
            _at++;
        var value = _text.Substring(first, _at - first).TrimEnd();
        return new(value, file.Span(first, value.Length));
    }

    /// <summary>Null if more follows the closing quote, as in <c>"A" * 2</c>: the quotes then belong to the text.</summary>
    private MappedText? Quoted()
    {
        var first = _at;
        var value = new StringBuilder();
        var places = new List<CharacterPlace>();
        for (_at++; _at < _text.Length && (_text[_at] != '"' || (_at + 1 < _text.Length && _text[_at + 1] == '"')); _at++)
        {
            var length = _text[_at] == '"' ? 2 : 1;
            if (value.Length > 0 || !char.IsWhiteSpace(_text[_at]))
            {
                places.Add(new(_at, _at + length));
                value.Append(_text[_at]);
            }

            _at += length - 1;
        }

        if (_at >= _text.Length)
        {
            UnclosedQuote ??= file.Span(first, 1);
            _isRowBroken = true;
            _at = first;
            return null;
        }

        places.Add(new(_at, _at + 1));
        var span = file.Span(first, ++_at - first);
        while (!AtCellEnd() && char.IsWhiteSpace(_text[_at]))
            _at++;
        if (AtCellEnd())
            return new(value.ToString().TrimEnd(), span, () => [.. places]);
        _at = first;
        return null;
    }

    private bool AtCellEnd() => _at >= _text.Length || _text[_at] == separator || _text[_at] is '\r' or '\n';
}
