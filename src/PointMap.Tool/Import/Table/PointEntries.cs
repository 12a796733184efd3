using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>Writes the points of one unit into a draft.</summary>
internal sealed class PointEntries(TemplateDraft draft, List<ListedPoint> points, ByteOrder order, Remarks remarks)
{
    private const int LongestText = 300;

    private readonly ILookup<string, ListedPoint> _byTitle = points.ToLookup(point => point.Title);
    private readonly ILookup<string, ListedPoint> _byAddress = points.ToLookup(point => $"{point.Listed?.First}");

    public void AddAll()
    {
        var group = "";
        foreach (var point in points)
        {
            DraftEntry? entry = null;
            point.Try(_ => entry = Carry(point));
            entry ??= LeaveOut(point);
            if (point.Group != group && point.Group.Length > 0)
                entry.Heading = Cut(point.Group);
            group = point.Group;
            draft.Points.Add(entry);
        }
    }

    private static string Cut(string text) =>
        text.Length > LongestText ? string.Concat(text.EnumerateRunes().Take(LongestText)) + "…" : text;

    private static string? Unless(decimal number, decimal usual) => number == usual ? null : CellValues.Spell(number);

    private DraftEntry LeaveOut(ListedPoint point)
    {
        remarks.Warn(point, $"Left out. {point.Refusal}");
        var cells = string.Join(" | ", point.Row.Texts.Select(Cut)).TrimEnd(' ', '|');
        return new DraftEntry(point.Name) { IsLeftOut = true, Remark = point.Refusal }
            .With("row", $"{point.Row.Number}").WithText("cells", cells);
    }

    private DraftEntry Carry(ListedPoint point)
    {
        var table = point.Table!.Value;
        var entry = new DraftEntry(point.Name).With(Spellings.Of(table), $"{point.WireAddress}");
        if (point.Listed!.First != point.WireAddress)
            entry.Remark = $"{point.Listed.First}";
        if (!table.HoldsBits())
        {
            AddLayout(entry, point);
            AddScaling(entry, point);
            AddCodes(entry, point);
        }

        entry.With("length", point.Length is { } length ? Yaml.Number(length) : null);
        foreach (var (key, yaml) in point.Keys)
            entry.With(key, yaml);
        if (point.Access != PointAccess.Read && table is RegisterTable.Holding or RegisterTable.Coil)
            entry.With("access", Spellings.Of(point.Access));
        var saysMore = Spellings.Normalize(point.Title).Length > Spellings.Normalize(point.Name).Length
            || point.Title.Any("%+-<>/(".Contains);
        var title = saysMore ? point.Title : "";
        return entry.WithText("unit", Cut(point.Unit))
            .WithText("description", Cut(point.Description.Length > 0 ? point.Description : title));
    }

    private void AddLayout(DraftEntry entry, ListedPoint point)
    {
        var type = point.Type;
        var isBit = point.Bits is var (low, high) && low == high && !point.IsScaled && point.Codes is null && type.FieldBits is null;
        var wire = type.Wire == WireType.Bool && point.Bits is not null ? WireType.UInt16 : type.Wire;
        entry.With("type", Spellings.Of(wire)).With("words", type.Wire == WireType.String ? $"{type.Words}" : null);

        // The order of words means nothing to a single register or to a string.
        var hasWords = point.IsNumber && wire.Registers() > 1;
        if (type.Order is { } own && (hasWords ? own != order : SwapsBytes(own) != SwapsBytes(order)))
            entry.With("byteOrder", Spellings.Of(own));
        if (point.Bits is var (first, last))
            entry.With(isBit ? "bit" : "bits", isBit ? $"{first}" : $"{first}..{last}");

        static bool SwapsBytes(ByteOrder order) => order is ByteOrder.BADC or ByteOrder.DCBA;
    }

    private void AddScaling(DraftEntry entry, ListedPoint point)
    {
        // A divisor is kept as the list has it, unless a scale says the same more plainly.
        var scale = point.Scale * Math.Sign(point.Divisor);
        var divisor = Math.Abs(point.Divisor);
        if (divisor < 1 && scale / divisor * divisor == scale && scale / divisor % 1 == 0)
        {
            scale /= divisor;
            divisor = 1;
        }

        entry.With("scale", Unless(scale, 1)).With("divisor", Unless(divisor, 1)).With("offset", Unless(point.Offset, 0));
        if (point.ScaleFactor is { } reference)
            entry.With("scaleFactor", Yaml.Scalar(FindFactor(reference, point).Name));
        CheckSign(point);
        CheckEnergyUnit(point);
        var min = point.Min;
        var max = point.Max;
        if (point.AreLimitsRaw == true && (min ?? max) is not null)
        {
            if (point.ScaleFactor is not null)
            {
                remarks.Warn(point, "Raw limits cannot be kept beside a scale factor that the device sets.");
                return;
            }

            min = Scaled(scale < 0 ? point.Max : point.Min, MidpointRounding.ToNegativeInfinity);
            max = Scaled(scale < 0 ? point.Min : point.Max, MidpointRounding.ToPositiveInfinity);
        }

        entry.With("min", min is null ? null : CellValues.Spell(min.Value)).With("max", max is null ? null : CellValues.Spell(max.Value));

        // Rounding outward keeps the limit's own reading within it.
        decimal? Scaled(decimal? raw, MidpointRounding outward) => raw is null ? null : Math.Round(point.Scaled(raw.Value), 9, outward);
    }

    /// <summary>With the wrong sign, the readings at one end of the range would have no value, which shows only when they come.</summary>
    private void CheckSign(ListedPoint point)
    {
        var wire = point.Type.Wire;
        if (!point.IsNumber || !wire.IsInteger())
            return;
        var limits = new[] { point.Min, point.Max }.OfType<decimal>().Select(limit => RawLimit(point, limit)).ToList();
        var isNegative = limits.Exists(limit => limit <= -1);
        var half = Math.Pow(2, wire.Bits() - 1);
        var needsTopBit = point.ScaleFactor is null && limits.Exists(limit => limit > half && limit < 2 * half);
        if (!wire.IsSigned() && isNegative)
            remarks.Warn(point, "Its limits need a signed type, but it is unsigned. Check the type, or negative readings are lost.");
        else if (wire.IsSigned() && needsTopBit && !isNegative)
            remarks.Warn(point, "Its limits need an unsigned type, but it is signed. Check the type, or large readings turn negative.");
    }

    /// <summary>32 bits of such steps would be full at 4,295 kWh. More likely the unit is the register's, and the scale gives kWh.</summary>
    private void CheckEnergyUnit(ListedPoint point)
    {
        var isShortInteger = point.IsNumber && point.Type.Wire.IsInteger() && point.Type.Wire.Bits() <= 32;
        var isThousandth = point.Scale == point.Divisor / 1000;
        if (isShortInteger && isThousandth && point.Unit.ToUpperInvariant() is "WH" or "VARH" or "VAH")
            remarks.Warn(point, $"It would count thousandths of a {point.Unit}. If the scale is to give k{point.Unit}, change the unit.");
    }

    private static double RawLimit(ListedPoint point, decimal limit) => point.AreLimitsRaw == true
        ? (double)limit
        : ((double)limit - (double)point.Offset) * (double)point.Divisor / (double)point.Scale;

    private ListedPoint FindFactor(string reference, ListedPoint point)
    {
        var rows = _byTitle[reference].Concat(_byAddress[reference])
            .Where(row => row.Refusal is null && row.Table == point.Table).ToList();
        return rows is [var only] ? only : throw new RowException("No single row is its scale factor.");
    }

    private void AddCodes(DraftEntry entry, ListedPoint point)
    {
        if (point.Codes is not { Count: > 0 } codes)
            return;
        var bits = point.Bits is var (first, last) ? last - first + 1 : point.Type.Wire.Bits();
        var count = (decimal)((UInt128)1 << Math.Min(bits, 64));
        var least = point.Type.Wire.IsSigned() && !point.Type.IsFlags ? -count / 2 : 0;
        var end = point.Type.IsFlags ? bits : least + count;
        var numbers = codes.ConvertAll(code => CellValues.Parse(code.Code));
        var fits = numbers.TrueForAll(number => number % 1 == 0 && number >= least && number < end)
            && numbers.Distinct().Count() == codes.Count;
        var names = codes.ConvertAll(code => code.Name);
        var areNames = names.TrueForAll(name =>
            name.Length <= 100 && name.Any(char.IsLetterOrDigit) && !name.AsSpan().ContainsAny('=', ':'))
            && names.DistinctBy(Spellings.Normalize).Count() == (point.Type.IsFlags ? names.Count : names.Distinct().Count());

        // A lone code marks a special value of a number, as in "0 = off".
        if (!fits || !areNames || point.IsScaled || !point.Type.Wire.IsInteger() || codes.Count == 1)
        {
            remarks.Warn(point, "Its codes make no enum, so it stays a number.");
            return;
        }

        point.Unit = "";
        var pairs = numbers.Zip(names, (number, name) => (CellValues.Spell(number!.Value), Yaml.Scalar(name)));
        entry.With(point.Type.IsFlags ? "flags" : "enum", Yaml.Mapping(pairs));
    }
}
