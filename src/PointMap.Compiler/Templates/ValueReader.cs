using System.Globalization;
using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;
using PointMap.Shared;

namespace PointMap.Compiler.Templates;

/// <summary>Reads the value of one key. Each method reports what is wrong and then gives null.</summary>
internal sealed class ValueReader(ScalarNode key, DocumentNode node, DiagnosticBag diagnostics)
{
    private static readonly Regex Range = new(@"^(\w+) *(?:\.\.|-) *(\w+)$");

    public ScalarNode Key { get; } = key;

    public DocumentNode Node { get; } = node;

    public DiagnosticBag Diagnostics { get; } = diagnostics;

    /// <summary>The items of a list, or the value itself as a list of one.</summary>
    public IEnumerable<ValueReader> Items =>
        (Node is SequenceNode list ? list.Items : [Node]).Select(item => new ValueReader(Key, item, Diagnostics));

    private string? Word => (Node as ScalarNode)?.Value.Trim();

    public static NumberText? ParseNumber(string text)
    {
        if (ValueSyntax.Number(text) is not var (digits, real, isHex))
            return null;
        var isWhole = decimal.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole);
        return new(isWhole ? whole : null, real, isHex, text.Length);
    }

    public Located<string>? Text() => Node is ScalarNode { IsNull: false } scalar ? At(scalar.Value) : Refuse<string>("text");

    public Located<string>? Name() =>
        Word is { Length: > 0 and <= Limits.NameLength } ? At(((ScalarNode)Node).Value) : Refuse<string>("a name");

    public Located<bool>? Bool() => ValueSyntax.Truth(Word ?? "") is { } truth ? At(truth) : Refuse<bool>("true or false");

    public Located<T>? Choice<T>()
        where T : struct, Enum
    {
        if (Word is not null && Spellings.Find<T>(Word) is { } value)
            return At(value);
        if (typeof(T) == typeof(WireType) && TypeWords.Read(Word ?? "") is { } written)
            return Fail<T>(
                Messages.TypeInSeveralKeys(Word!, Spellings.Of(written.Type), written.Order?.ToString(), written.Words, written.Length));

        // A suggestion must not change a value, and one order is as near to a slip as another.
        var candidates = typeof(T) == typeof(ByteOrder) ? []
            : Spellings.AllOf<T>().Where(choice => typeof(T) != typeof(WireType) || TypeWords.IsSameButForSlip(Word ?? "", choice));
        if (Wording.Respell(Word ?? "", candidates) is { } suggestion)
            return Fail<T>(Messages.UnknownChoice(Key.Value, Word!).Suggesting(suggestion));
        return Refuse<T>(typeof(T) == typeof(ByteOrder) ? Messages.ByteOrders : Wording.List(Spellings.AllOf<T>()));
    }

    public Located<NumberText>? Number() => Word is not null && ParseNumber(Word) is { } number ? At(number)
        : Refuse<NumberText>(Expected("a number"));

    public Located<NumberText>? WholeNumber() =>
        Word is not null && ParseNumber(Word) is { Whole: not null } number ? At(number) : Refuse<NumberText>(Expected("a whole number"));

    public Located<int>? Integer(int min, int max) =>
        Word is not null && ParseNumber(Word)?.Whole is { } whole && whole >= min && whole <= max
            ? At((int)whole)
            : Refuse<int>($"a whole number from {min} to {max}");

    public Located<double>? Real() => Number() is { } number ? At(number.Value.Real) : null;

    /// <summary>Exact, with at most 18 digits, so that its product with any raw value is exact too.</summary>
    public Located<decimal>? Decimal()
    {
        if (Number()?.Value is not { } number)
            return null;
        var value = number.Whole ?? (decimal.TryParse(Word, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) ? parsed : 0);
        var digits = value.ToString(CultureInfo.InvariantCulture).Replace(".", "").Trim('-', '0').Length;
        return digits <= 18 && Math.Abs((double)value - number.Real) <= Math.Abs(number.Real) * 1e-12
            ? At(value)
            : Refuse<decimal>("a number of at most 18 digits, from 1e-28 to 1e28");
    }

    /// <summary>One number or <c>first..last</c>.</summary>
    public (Located<NumberText> First, Located<NumberText> Last)? WholeRange()
    {
        var ends = Range.Match(Word ?? "") is { Success: true } range
            ? (range.Groups[1].Value, range.Groups[2].Value)
            : (Word ?? "", Word ?? "");
        if (ParseNumber(ends.Item1) is { Whole: not null } first && ParseNumber(ends.Item2) is { Whole: not null } last)
            return first.Whole <= last.Whole ? (At(first), At(last)) : (At(last), At(first));
        Refuse<int>("a whole number or a range such as 4..7");
        return null;
    }

    /// <summary>In ticks.</summary>
    public Located<long>? Duration(string examples) =>
        DurationSyntax.Parse(Word ?? "") is { } duration ? At(duration.Ticks) : Refuse<long>($"a length of time, such as {examples}");

    /// <summary>The entries of a mapping. A key that is there twice is reported and left out.</summary>
    public IEnumerable<ValueReader> Entries(string expected)
    {
        if (Node is not MappingNode mapping)
        {
            if (Node is not ScalarNode { IsNull: true })
                Refuse<int>(expected);
            yield break;
        }

        var seen = new Dictionary<string, SourceSpan>();
        foreach (var (name, value) in mapping.Entries.Where(entry => entry.Value is not UnfinishedNode))
        {
            if (seen.TryGetValue(name.Value, out var first))
                Diagnostics.Report(name.Span, Messages.GivenTwice(name.Value, first.LineNumber));
            else
                yield return new ValueReader(name, value, Diagnostics);
            seen[name.Value] = first.File is null ? name.Span : first;
        }
    }

    public void RefuseKey(IEnumerable<string> known, string place) => Diagnostics.Report(Key.Span, Key.Value switch
    {
        var text when text.IndexOf(':') > 0 => Messages.KeyRunsIntoValue(Key.Span, text),
        var text when text.IndexOf('=') > 0 => Messages.EqualsAfterKey(Key.Span, text),
        var text => Messages.UnknownKey(text, place).Suggesting(Wording.RespellKey(text, known), Messages.FewKeys([.. known])),
    });

    public Located<T>? Refuse<T>(string expected) => Fail<T>(Messages.MustBe(Key.Value, expected, Word));

    public Located<T>? Fail<T>(Message message)
    {
        if (Node is not BrokenNode)
            Diagnostics.Report(Word is "" ? Key.Span : Node.Span, message);
        return null;
    }

    public Located<T> At<T>(T value) => new(value, Node.Span);

    /// <summary>What a number must be, with the way to write what was probably meant.</summary>
    private string Expected(string number) => Word switch
    {
        null => number,
        _ when Regex.IsMatch(Word, "^-?[1-9][0-9]{0,2}(,[0-9]{3})+$") => $"{number} without a comma, such as {Word.Replace(",", "")}",
        _ when Regex.IsMatch(Word, "^[0-9A-Fa-f]{1,16}[hH]?$") =>
            $"{number} with 0x before hexadecimal digits, such as 0x{Word.TrimEnd('h', 'H')}",
        _ when number == "a number" && Word.IndexOfAny([',', '/']) > 0 => "a number with a decimal point, such as 0.1",
        _ => number,
    };
}
