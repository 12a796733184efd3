using System.Globalization;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>Reads the values of those <see cref="MemberKeys"/> that need more than their form.</summary>
internal static class MemberValues
{
    public static List<Rule> ReadNoWarn(ValueReader value)
    {
        var rules = new List<Rule>();
        foreach (var item in value.Items)
        {
            foreach (var id in item.Text()?.Value.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [])
            {
                if (Rule.Find(id) is not { } rule)
                    item.Fail<Rule>(Messages.NotAWarning(id));
                else if (rule.IsError)
                    item.Fail<Rule>(Messages.ErrorCannotBeSilenced(rule));
                else
                    rules.Add(rule);
            }
        }

        return rules;
    }

    /// <summary>NaN never has a value, so naming it changes nothing.</summary>
    public static List<Located<NumberText>> ReadSentinels(ValueReader value) =>
    [
        .. value.Items
            .Where(item => (item.Node as ScalarNode)?.Value.ToUpperInvariant() is not ("NAN" or ".NAN"))
            .Select(item => item.Number())
            .OfType<Located<NumberText>>(),
    ];

    public static void ReadAddress(MemberSpec spec, ValueReader value, RegisterTable table)
    {
        spec.Table = table;
        spec.Address = value.WholeNumber();
    }

    public static void ReadExpression(MemberSpec spec, ValueReader value, Language language)
    {
        if (value.Node is not ScalarNode scalar || scalar.Value.Trim().Length == 0)
        {
            value.Refuse<MappedText>("an expression");
            spec.Expression = new(language, new MappedText("", value.Node.Span), null);
            return;
        }

        var complaints = new DiagnosticBag();
        var parsed = ExpressionParser.Parse(scalar.Text, language, language == Language.Map ? complaints : value.Diagnostics);
        spec.Expression = new(language, scalar.Text, parsed.Root) { Error = parsed.Error, Complaints = [.. complaints] };
    }

    public static void ReadScale(MemberSpec spec, ValueReader value)
    {
        var scale = value.Decimal();
        spec.Scale = scale?.Value == 0 ? value.Fail<decimal>(Messages.ZeroScale()) : scale;
    }

    public static void ReadDivisor(MemberSpec spec, ValueReader value)
    {
        var divisor = value.Decimal();
        spec.Divisor = divisor?.Value == 0 ? value.Fail<decimal>(Messages.ZeroDivisor()) : divisor;
    }

    public static void ReadFactor(MemberSpec spec, ValueReader value)
    {
        var isNumber = value.Node is ScalarNode { IsPlain: true } scalar
            && ValueReader.ParseNumber(scalar.Value.Replace(',', '.')) is not null;
        spec.ScaleFactor = isNumber ? value.Fail<string>(Messages.NumberAsScaleFactor()) : value.Name();
    }

    public static void ReadBits(MemberSpec spec, ValueReader value)
    {
        if (value.WholeRange() is var (low, high))
            spec.Bits = low.Value.Whole >= 0 && high.Value.Whole < 64
                ? value.At(((int)low.Value.Real, (int)high.Value.Real))
                : value.Refuse<(int, int)>("a range within 0..63");
    }

    public static void ReadEvery(MemberSpec spec, ValueReader value)
    {
        const string Examples = "10s, 5m or once";
        var every = (value.Node as ScalarNode)?.Value.ToLowerInvariant() == "once" ? value.At(MemberSpec.Once) : value.Duration(Examples);
        spec.Every = every?.Value <= 0 ? value.Refuse<long>($"more than zero, such as {Examples}") : every;
    }

    public static void ReadRefresh(MemberSpec spec, ValueReader value)
    {
        var refresh = value.Duration("30s");
        var isValid = refresh is null or { Value: >= 100 * TimeSpan.TicksPerMillisecond and <= TimeSpan.TicksPerDay };
        spec.Refresh = isValid ? refresh : value.Refuse<long>("from 100ms to 1d");
    }

    public static void ReadDeadband(MemberSpec spec, ValueReader value)
    {
        var band = value.Real();
        var isUsable = band is null || (band.Value >= 0 && !double.IsInfinity(band.Value));
        spec.Deadband = isUsable ? band : value.Refuse<double>("0 or more, in the point's unit");
    }

    public static void ReadMaxRate(MemberSpec spec, ValueReader value)
    {
        var rate = value.Real();
        spec.MaxRate = rate?.Value <= 0 ? value.Refuse<double>("more than 0, in the point's unit an hour") : rate;
    }

    public static void ReadRollover(MemberSpec spec, ValueReader value)
    {
        const decimal Most = ulong.MaxValue + 1m;
        if (value.WholeNumber()?.Value.Whole is { } counts)
            spec.Rollover = counts is >= 4 and <= Most
                ? value.At(counts)
                : value.Refuse<decimal>("a number of raw counts from 4 to 2^64, such as 65536");
    }

    public static void ReadSteps(MemberSpec spec, ValueReader value)
    {
        const string Expected = "a list of points with their values, such as [{ Unlock: 1234 }, { Limit: value }]";
        var errors = value.Diagnostics.ErrorCount;
        var steps = new List<StepSpec>();
        foreach (var entry in value.Items.SelectMany(item => item.Entries(Expected)))
        {
            // JSON has no words without quotes.
            var isGiven = entry.Node is ScalarNode { Value: "value" } word && (word.IsPlain || word.Span.File.IsJson);
            if (entry.Text() is { } text)
                steps.Add(new(new(entry.Key.Value, entry.Key.Span), isGiven ? null : text));
        }

        if (steps.Count == 0 && value.Diagnostics.ErrorCount == errors)
            value.Refuse<int>(Expected);
        spec.Steps = steps;
    }

    public static void ReadWindow(MemberSpec spec, ValueReader value)
    {
        var window = value.Duration("15m or PT15M");
        var isValid = window is null
            || (window.Value is >= TimeSpan.TicksPerSecond and <= TimeSpan.TicksPerDay * 7 && window.Value % TimeSpan.TicksPerSecond == 0);
        spec.Window = isValid ? window : value.Refuse<long>("whole seconds from 1s to 1w");
    }

    public static void ReadWindowOffset(MemberSpec spec, ValueReader value)
    {
        string[] formats = ["yyyy-MM-dd'T'HH:mmzz", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:sszz", "yyyy-MM-dd'T'HH:mm:ssK"];
        var text = (value.Node as ScalarNode)?.Value;
        if (DateTimeOffset.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var instant))
            spec.WindowOffset = value.At((instant.UtcTicks, true));
        else if (value.Duration("18h, PT18H or 00:03:00") is { } offset)
            spec.WindowOffset = value.At((offset.Value, false));
    }
}
