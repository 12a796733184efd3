using System.Globalization;
using System.Text;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

internal enum TokenKind
{
    End,
    Name,
    QuotedName,
    Literal,

    /// <summary>An <c>f'…'</c> of <c>formula</c>, whose inside the parser reads.</summary>
    Interpolation,
    Symbol,
}

/// <summary>Start and end are offsets in the expression, not in the file.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End, object? Value = null);

internal sealed class Lexer(MappedText source, Language language, SyntaxErrors errors, int start, int end)
{
    public const string AnyNull = "/*anynull*/";

    private static readonly string[] Pairs = ["<=", ">=", "<>", "!=", "==", "&&", "||", "?:", "?.", "**"];

    private readonly string _text = source.Value;
    private int _at = start;

    public SourceSpan? FirstTypographicQuote { get; private set; }

    /// <summary>A comment that takes the next line of the file too, because YAML has joined the two.</summary>
    public SourceSpan? FirstFoldedComment { get; private set; }

    private char this[int at] => at < end ? _text[at] : '\0';

    public Token Next()
    {
        SkipBlanks();
        var first = _at;
        if (_at >= end)
            return new(TokenKind.End, "", first, first);
        if (language == Language.Formula && this[_at] is 'f' or 'F' && Straight(this[_at + 1]) is '\'' or '"')
        {
            _at++;
            return new(TokenKind.Interpolation, Quoted(), first, _at);
        }

        if (Straight(this[_at]) is ('\'' or '"') and var quote)
        {
            var content = Quoted();
            return new(
                quote == '"' && language is Language.Map or Language.Rule ? TokenKind.QuotedName : TokenKind.Literal,
                content,
                first,
                _at,
                content);
        }

        if (IsDigit(this[_at]) || (this[_at] == '.' && IsDigit(this[_at + 1])))
            return Number();
        if (Skip(IsNamePart) > 0)
            return new(TokenKind.Name, _text.Substring(first, _at - first), first, _at);

        _at += string.Compare(_text, _at, AnyNull, 0, AnyNull.Length, StringComparison.OrdinalIgnoreCase) == 0
            && language == Language.Spel ? AnyNull.Length
            : (_at + 1 < end && Array.Exists(Pairs, pair => pair[0] == this[_at] && pair[1] == this[_at + 1]))
                || char.IsHighSurrogate(this[_at]) ? 2
            : 1;
        _at = Math.Min(_at, end);
        return new(TokenKind.Symbol, _text.Substring(first, _at - first), first, _at);
    }

    /// <summary>All the tokens of an expression, whatever mistakes it has.</summary>
    public static List<Token> Split(MappedText source, Language language) => Split(source, language, 0, source.Value.Length);

    /// <summary>The tokens of a part of an expression.</summary>
    public static List<Token> Split(MappedText source, Language language, int start, int end)
    {
        var lexer = new Lexer(source, language, new(new()), start, end);
        var tokens = new List<Token>();
        for (var token = lexer.Next(); token.Kind != TokenKind.End; token = lexer.Next())
            tokens.Add(token);
        return tokens;
    }

    /// <summary>Whether a text is read as one name.</summary>
    public static bool IsWord(string text) => text.Length > 0 && !IsDigit(text[0]) && text.All(IsNamePart);

    /// <summary>The expression with straight quotes in the literals that have typographic ones.</summary>
    public static string Straightened(MappedText source, Language language)
    {
        var text = source.Value.ToCharArray();
        foreach (var token in Split(source, language).Where(token => token.Kind is not (TokenKind.Name or TokenKind.Symbol)))
        {
            var opener = text[token.Kind == TokenKind.Interpolation ? token.Start + 1 : token.Start];
            for (var at = token.Start; at < token.End && opener != Straight(opener); at++)
                text[at] = Straight(text[at]);
        }

        return new(text);
    }

    private static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool IsNamePart(char c) =>
        char.IsLetterOrDigit(c)
            || c == '_'
            || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    public static char Straight(char c) => c is '‘' or '’' or '‚' or '‛' ? '\'' : c is '“' or '”' or '„' or '‟' ? '"' : c;

    private int Skip(Func<char, bool> belongs)
    {
        var first = _at;
        while (_at < end && belongs(_text[_at]))
            _at++;
        return _at - first;
    }

    private void SkipBlanks()
    {
        Skip(char.IsWhiteSpace);
        while (language == Language.Rule && this[_at] == '-' && this[_at + 1] == '-')
        {
            var first = _at;
            Skip(c => c is not ('\n' or '\r'));
            var comment = source.SpanOf(first, first + _text.Substring(first, _at - first).TrimEnd().Length);
            if (comment.File.Locate(comment.End).Line >= comment.LineNumber)
                FirstFoldedComment ??= source.SpanOf(first, first + 2);
            Skip(char.IsWhiteSpace);
        }
    }

    /// <summary>Inside a literal that opens with a straight quote, typographic ones are ordinary characters.</summary>
    private string Quoted()
    {
        var first = _at;
        var quote = Straight(this[_at]);
        var content = new StringBuilder();
        var isTypographic = quote != this[_at];
        if (isTypographic)
            FirstTypographicQuote ??= source.SpanOf(_at, _at + 1);
        char Read(int at) => isTypographic ? Straight(this[at]) : this[at];
        for (_at++; Read(_at) != quote || Read(_at + 1) == quote; _at++)
        {
            if (_at >= end)
            {
                errors.Report(source.SpanOf(first, first + 1), Messages.OpenText(quote));
                return content.ToString();
            }

            content.Append(Read(_at));
            _at += Read(_at) == quote ? 1 : 0;
        }

        _at++;
        return content.ToString();
    }

    private Token Number()
    {
        var first = _at;
        var value = this[_at] == '0' && this[_at + 1] is 'x' or 'X' ? Hexadecimal() : Decimal();
        if (language == Language.Spel && this[_at] is 'L' or 'l' && value is not double)
            _at++;
        else if (language == Language.Spel && this[_at] is 'd' or 'D' or 'f' or 'F' && !IsNamePart(this[_at + 1]))
            (value, _at) = (value is null ? null : Convert.ToDouble(value, CultureInfo.InvariantCulture), _at + 1);

        var runsOn = Skip(IsNamePart) > 0;
        var text = _text.Substring(first, _at - first);
        if (runsOn || value is null)
            errors.Report(source.SpanOf(first, _at), runsOn ? NotANumber(text) : Messages.NumberOutOfRange());
        return new(TokenKind.Literal, text, first, _at, value ?? 0L);
    }

    private Message NotANumber(string word) => language switch
    {
        Language.Spel => Messages.NotANumberOrProperty(word),
        Language.Formula => Messages.NotANumber(word),
        _ => Messages.NotANumberOrBareName(word),
    };

    private object? Hexadecimal()
    {
        _at += 2;
        var digits = Skip(Uri.IsHexDigit);
        return ulong.TryParse(
            _text.Substring(_at - digits, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits)
            ? LiteralSyntax.Whole(bits)
            : null;
    }

    private object? Decimal()
    {
        var first = _at;
        Skip(IsDigit);

        // In "2.sqrt()" the dot starts a call; in "2." it ends the number.
        if (this[_at] == '.' && (IsDigit(this[_at + 1]) || !IsNamePart(this[_at + 1])))
        {
            _at++;
            Skip(IsDigit);
        }

        if (this[_at] is 'e' or 'E' && (this[_at + 1] is '+' or '-' ? 2 : 1) is var lead && IsDigit(this[_at + lead]))
        {
            _at += lead;
            Skip(IsDigit);
        }

        var text = _text.Substring(first, _at - first);
        return ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? LiteralSyntax.Whole(whole)
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) && !double.IsInfinity(real) ? real
            : null;
    }
}
