using System.Globalization;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>The keys of attributes, points and metrics.</summary>
internal static class MemberReader
{
    private const Section Points = Section.Points, Values = Section.Attributes | Points, Computed = Points | Section.Metrics, All = Values | Computed;
    private const int Addresses = 65536;

    private static readonly (string Name, Section Sections, Action<MemberSpec, ValueReader> Read)[] Table =
    [
        ("holding", Points, (spec, value) => ReadAddress(spec, value, RegisterTable.Holding)),
        ("input", Points, (spec, value) => ReadAddress(spec, value, RegisterTable.Input)),
        ("coil", Points, (spec, value) => ReadAddress(spec, value, RegisterTable.Coil)),
        ("discrete", Points, (spec, value) => ReadAddress(spec, value, RegisterTable.Discrete)),
        ("map", Points, (spec, value) => ReadExpression(spec, value, Language.Map)),
        ("rule", Computed, (spec, value) => ReadExpression(spec, value, Language.Rule)),
        ("spel", Computed, (spec, value) => ReadExpression(spec, value, Language.Spel)),
        ("formula", Computed, (spec, value) => ReadExpression(spec, value, Language.Formula)),
        ("type", All, (spec, value) => spec.Type = value.Choice<WireType>()),
        ("default", Section.Attributes, (spec, value) => spec.Default = value.Node),
        ("length", Values, (spec, value) => spec.Length = value.Integer(1, Addresses)),
        ("stride", Points, (spec, value) => spec.Stride = value.Integer(1, Addresses - 1)),
        ("words", Points, (spec, value) => spec.Words = value.Integer(1, 4096)),
        ("chars", Points, (spec, value) => spec.Chars = value.Choice<TextBytes>()),
        ("byteOrder", Points, (spec, value) => spec.ByteOrder = value.Choice<ByteOrder>()),
        ("bit", Points, (spec, value) => spec.Bit = value.Integer(0, 63)),
        ("bits", Points, ReadBits),
        ("scale", Computed, ReadScale),
        ("offset", Computed, (spec, value) => spec.Offset = value.Decimal()),
        ("scaleFactor", Points, (spec, value) => spec.ScaleFactor = ReadFactor(value)),
        ("decimals", Computed, (spec, value) => spec.Decimals = value.Integer(0, 15)),
        ("invalid", Points, (spec, value) => spec.Invalid = ReadSentinels(value)),
        ("min", Values, (spec, value) => spec.Min = value.Real()),
        ("max", Values, (spec, value) => spec.Max = value.Real()),
        ("enum", Values, (spec, value) => spec.Enum = ReadCodes(value, "code")),
        ("flags", Values, (spec, value) => spec.Flags = ReadCodes(value, "bit")),
        ("access", Points, (spec, value) => spec.Access = value.Choice<PointAccess>()),
        ("control", Points, (spec, value) => spec.Control = value.Name()),
        ("every", Points, ReadEvery),
        ("kind", Points, (spec, value) => spec.Kind = value.Choice<PointKind>()),
        ("aggregate", Points, (spec, value) => spec.Aggregate = value.Choice<PointAggregate>()),
        ("unit", All, (spec, value) => spec.Unit = value.Text()),
        ("description", All, (spec, value) => spec.Description = value.Text()),
        ("property", All, (spec, value) => spec.Property = value.Name()),
        ("publish", All, (spec, value) => spec.Publish = value.Bool()),
        ("key", Computed, (spec, value) => spec.Key = value.Name()),
        ("window", Section.Metrics, ReadWindow),
        ("windowOffset", Section.Metrics, ReadWindowOffset),
        ("nowarn", All, (spec, value) => spec.NoWarn = [.. spec.NoWarn, .. ReadNoWarn(value)]),
    ];

    private static readonly Dictionary<string, int> Rows = Table.Select((row, index) => (row.Name, index)).ToDictionary(row => row.Name, row => row.index);
    private static readonly string[] Sources = ["holding", "input", "coil", "discrete", "map", "rule", "spel", "formula"];

    public static IEnumerable<string> KeysOf(Section section) => Table.Where(row => row.Sections.HasFlag(section)).Select(row => row.Name);

    public static bool IsKey(string word) => Rows.ContainsKey(word);

    public static bool IsSource(string key) => Sources.Contains(key);

    public static string Noun(Section section) => section switch { Section.Attributes => "an attribute", Points => "a point", _ => "a metric" };

    public static MemberSpec Read(ScalarNode name, DocumentNode body, Section section, TemplateSpec template)
    {
        var (spec, found) = (new MemberSpec(name.Value, name.Span, section) { NoWarn = template.NoWarn }, new DiagnosticBag());
        if (name.Value.Trim().Length == 0 || name.Value.Length > Limits.NameLength)
            found.Report(Rule.InvalidValue, name.Span, $"The name of {Noun(section)} must have 1 to {Limits.NameLength} characters.");
        var example = section == Section.Attributes ? "{ type: float64, default: 1 }" : section == Points ? "{ holding: 0, type: uint16 } or { map: Other }" : "{ rule: avg(Power) }";
        foreach (var value in new ValueReader(name, body, found).Entries($"a set of keys, such as {example}"))
        {
            ReadKey(spec, value);
            spec.IsBroken |= value.Node is BrokenNode;
        }

        spec.IsBroken |= found.ErrorCount > 0 || body is BrokenNode or MappingNode { IsDamaged: true } || template.IsIncomplete;
        template.Diagnostics.Silencing(spec.NoWarn).AddRange(found);
        return spec;
    }

    public static List<Rule> ReadNoWarn(ValueReader value)
    {
        var rules = new List<Rule>();
        foreach (var item in value.Items)
        {
            foreach (var id in item.Text()?.Value.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [])
            {
                if (Rule.All.FirstOrDefault(rule => rule.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) is not { } rule)
                    item.Fail<Rule>($"{Wording.Quote(id)} is not the id of a warning, such as {Rule.Overlap.Id}.");
                else if (rule.IsError)
                    item.Fail<Rule>($"{rule.Id} is an error, and only warnings can be silenced.");
                else
                    rules.Add(rule);
            }
        }

        return rules;
    }

    /// <summary>NaN never has a value, so naming it changes nothing.</summary>
    public static List<Located<NumberText>> ReadSentinels(ValueReader value) =>
        [.. value.Items.Where(item => (item.Node as ScalarNode)?.Value.ToUpperInvariant() is not ("NAN" or ".NAN")).Select(item => item.Number()).OfType<Located<NumberText>>()];

    private static void ReadKey(MemberSpec spec, ValueReader value)
    {
        var key = value.Key.Value;
        if (!Rows.TryGetValue(key, out var row))
        {
            if (key is "address" or "table" or "register" && spec.Section == Points)
                value.Diagnostics.Report(Rule.UnknownKey, value.Key.Span, $"'{key}' is a column of point tables. In YAML the table is the key, as in holding: {(value.Node is ScalarNode { Value: [>= '0' and <= '9', ..] number } ? Wording.Shorten(number) : "0")}.");
            else if (PointTableColumns.KeyOf(key) is { } meant && KeysOf(spec.Section).Contains(meant))
                value.Diagnostics.Report(Rule.UnknownKey, value.Key.Span, $"{Wording.Quote(key)} is not a key of {Noun(spec.Section)}. Did you mean '{meant}'?");
            else
                value.RefuseKey(KeysOf(spec.Section), Noun(spec.Section));
        }
        else if (!Table[row].Sections.HasFlag(spec.Section))
        {
            var owners = new[] { Section.Attributes, Points, Section.Metrics }.Where(section => Table[row].Sections.HasFlag(section)).Select(Spellings.Of);
            value.Diagnostics.Report(Rule.UnknownKey, value.Key.Span, $"'{key}' is a key of {Wording.List(owners, "and")}, not of {Noun(spec.Section)}.");
        }
        else if (Sources.Contains(key) && Array.Find(Sources, spec.Keys.ContainsKey) is { } first)
        {
            value.Diagnostics.Report(Rule.ConflictingKeys, value.Key.Span, $"{Wording.Quote(spec.Name)} can have only one source, but has both '{first}' and '{key}'. Give each a point of its own.");
        }
        else
        {
            spec.Keys[key] = value.Key.Span;
            Table[row].Read(spec, value);
        }
    }

    private static void ReadAddress(MemberSpec spec, ValueReader value, RegisterTable table) => (spec.Table, spec.Address) = (table, value.WholeNumber());

    private static void ReadExpression(MemberSpec spec, ValueReader value, Language language)
    {
        var text = value.Node is ScalarNode scalar && scalar.Value.Trim().Length > 0 ? scalar.Text : value.Refuse<MappedText>("an expression")?.Value;
        var complaints = new DiagnosticBag();
        var syntax = text is null ? null : ExpressionParser.Parse(text, language, language == Language.Map ? complaints : value.Diagnostics);
        spec.Expression = new(language, text ?? new MappedText("", value.Node.Span), syntax) { Complaints = [.. complaints] };
    }

    private static void ReadBits(MemberSpec spec, ValueReader value)
    {
        if (value.WholeRange() is var (low, high))
            spec.Bits = low.Value.Whole >= 0 && high.Value.Whole < 64 ? value.At(((int)low.Value.Real, (int)high.Value.Real)) : value.Refuse<(int, int)>("a range within 0..63");
    }

    private static void ReadScale(MemberSpec spec, ValueReader value) =>
        spec.Scale = value.Decimal() is var scale && scale?.Value == 0 ? value.Fail<decimal>("A 'scale' of 0 would make every value 0. Leave it out for no scaling.") : scale;

    private static Located<string>? ReadFactor(ValueReader value) => value.Node is ScalarNode { IsPlain: true } scalar && ValueReader.ParseNumber(scalar.Value.Replace(',', '.')) is not null
        ? value.Fail<string>("'scaleFactor' names the point that holds a power of ten, and a number could be a multiplier or an exponent. Give the multiplier as 'scale', as in 'scale: 0.1' for -1.")
        : value.Name();

    private static void ReadEvery(MemberSpec spec, ValueReader value)
    {
        const string Examples = "10s, 5m or once";
        var every = (value.Node as ScalarNode)?.Value.ToLowerInvariant() == "once" ? value.At(MemberSpec.Once) : value.Duration(Examples);
        spec.Every = every?.Value <= 0 ? value.Refuse<long>($"more than zero, such as {Examples}") : every;
    }

    private static void ReadWindow(MemberSpec spec, ValueReader value)
    {
        var window = value.Duration("15m or PT15M");
        var isValid = window is null || (window.Value is >= TimeSpan.TicksPerSecond and <= TimeSpan.TicksPerDay * 7 && window.Value % TimeSpan.TicksPerSecond == 0);
        spec.Window = isValid ? window : value.Refuse<long>("whole seconds from 1s to 1w");
    }

    private static void ReadWindowOffset(MemberSpec spec, ValueReader value)
    {
        string[] formats = ["yyyy-MM-dd'T'HH:mmzz", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:sszz", "yyyy-MM-dd'T'HH:mm:ssK"];
        if (DateTimeOffset.TryParseExact((value.Node as ScalarNode)?.Value, formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var instant))
            spec.WindowOffset = value.At((instant.UtcTicks, true));
        else if (value.Duration("18h, PT18H or 00:03:00") is { } offset)
            spec.WindowOffset = value.At((offset.Value, false));
    }

    private static List<NamedCode>? ReadCodes(ValueReader value, string what)
    {
        var (codes, errors) = (new List<NamedCode>(), value.Diagnostics.ErrorCount);
        var (numbers, names) = (new HashSet<decimal>(), new HashSet<string>());
        var expected = $"{what}s with their names, such as {{ 0: Off, 1: On }}";
        foreach (var entry in value.Entries(expected))
        {
            if (ValueReader.ParseNumber(entry.Key.Value)?.Whole is not { } code)
                value.Diagnostics.Report(Rule.InvalidValue, entry.Key.Span, $"{Wording.Quote(entry.Key.Value)} is not a {what}. '{value.Key.Value}' takes {expected}.");
            else if (entry.Name() is not { } name)
                continue;
            else if (!numbers.Add(code))
                value.Diagnostics.Report(Rule.DuplicateName, entry.Key.Span, $"The {what} {code} already has a name.");
            else if (!names.Add(name.Value))
                value.Diagnostics.Report(Rule.DuplicateName, name.Span, $"{Wording.Quote(name.Value)} already names another {what}. Give each its own name.");
            else
                codes.Add(new(code, name.Value, entry.Key.Span));
        }

        if (codes.Count == 0 && value.Diagnostics.ErrorCount == errors)
            value.Refuse<int>(expected);
        return codes.Count > 0 ? codes : null;
    }
}
