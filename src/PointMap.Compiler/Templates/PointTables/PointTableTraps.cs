using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>Finds the columns and words of a vendor's table that read without a mistake, yet mean something else to the vendor.</summary>
/// <param name="spec">With the table's points.</param>
/// <param name="columns">All, also those that are ignored.</param>
/// <param name="rows">Those that are points.</param>
internal sealed class PointTableTraps(TemplateSpec spec, List<TableColumn> columns, List<TableRow> rows)
{
    private readonly List<MemberSpec> _numbers = spec.Members.FindAll(
        member => member.Address is not null && member.Type is { Value: not WireType.String });

    public void Check()
    {
        WarnOfIgnoredColumns();
        if (_numbers.Find(member => member.Scale?.Value is -2 or -3 or -4) is { } scaled)
            spec.Diagnostics.Silencing(scaled.NoWarn).Report(scaled.Scale!.Span, Messages.ExponentAsScale(scaled.Scale.Value));
        WarnOfFactorsThatMayDivide();
        RefuseSizesAsLengths();
        RefuseAddressesAsOffsets();
        foreach (var member in _numbers.Where(member => member.Words is null))
            WarnOfNarrowerType(member, member.Type!);
    }

    private void WarnOfIgnoredColumns()
    {
        var ignored = new IgnoredColumns(columns, rows);
        var doubtful = ignored.Find().ToList();
        var isSetByApplication = spec.Members.TrueForAll(member => member is { Address: null, Expression: null, IsBroken: false });
        if (isSetByApplication && !spec.IsIncomplete && spec.Members.Find(member => !member.NoWarn.Contains(Rule.NoAddresses)) is { } first)
        {
            var likely = ignored.LikelyAddresses;
            spec.Diagnostics.Report(likely?.Heading.Span ?? first.Span, Messages.NoAddresses(likely?.Heading));
            doubtful.RemoveAll(entry => entry.Column == likely);
        }

        if (doubtful.Count > 0)
            spec.Diagnostics.Report(
                doubtful[0].Column.Heading.Span,
                Messages.IgnoredColumns([.. doubtful.Select(entry => (entry.Column.Heading, entry.Hint))]));
    }

    /// <summary>A device sends tenths far more often than tens, and many lists call that a factor of 10.</summary>
    private void WarnOfFactorsThatMayDivide()
    {
        if (columns.Find(column => column.Key == "scale") is not { } factors || PointTableColumns.IsOwnName(factors.Heading.Value, "scale"))
            return;
        var cells = rows.Select(row => row[factors]?.Value).OfType<string>().ToList();
        var scales = spec.Members.Where(member => member.Scale is not null && !member.NoWarn.Contains(Rule.MissingScale))
            .Select(member => member.Scale!.Value)
            .ToList();
        var arePowersOfTen = scales.TrueForAll(scale => scale is 1 or 10 or 100 or 1000 or 10_000 or 100_000 or 1_000_000);
        if (arePowersOfTen && scales.Exists(scale => scale > 1) && cells.TrueForAll(cell => PointTableCells.Ratio(cell) is null))
            spec.Diagnostics.Report(factors.Heading.Span, Messages.FactorMayDivide(factors.Heading.Value, scales.Find(scale => scale > 1)));
    }

    /// <summary>C# and a device's manual give these words different sizes, and the manual writes them with capitals.</summary>
    private void WarnOfNarrowerType(MemberSpec member, Located<WireType> type)
    {
        if (type.Span.Text.Trim('"', ' ') is not ("INT" or "UINT" or "Int" or "UInt" or "Uint" or "LONG" or "ULONG" or "Long" or "ULong" or "Ulong"))
            return;
        var stem = type.Value.IsSigned() ? "int" : "uint";
        var bits = type.Value.Bits();
        spec.Diagnostics.Silencing(member.NoWarn).Report(type.Span, Messages.AmbiguousTypeWord(stem, bits, bits / 2));
    }

    /// <summary>Vendors often head the count of registers or bytes 'Length', which here would turn every point into an array.</summary>
    private void RefuseSizesAsLengths()
    {
        bool Counts(int perRegister) =>
            _numbers.Count >= 2 && _numbers.TrueForAll(member => member.Length?.Value == member.Type!.Value.Registers() * perRegister);
        if (!columns.Exists(column => column.Key == "length") || (!Counts(1) && !Counts(2)))
            return;
        Refuse("length", Counts(1) ? Messages.RegistersAsLength() : Messages.BytesAsLength());
        spec.Members.ForEach(member => (member.Length, member.IsBroken) = (null, true));
    }

    /// <summary>Beside a Modicon reference, vendors often give the register's distance from the first one, in registers or bytes.</summary>
    private void RefuseAddressesAsOffsets()
    {
        var pairs = _numbers.Where(member => member.Offset is not null)
            .Select(member => (Address: member.Address!.Value.Real, Offset: (double)member.Offset!.Value))
            .Distinct()
            .ToList();
        bool Tracks(int perRegister) =>
            pairs.TrueForAll(pair => pair.Offset - pairs[0].Offset == (pair.Address - pairs[0].Address) * perRegister);
        if (pairs.Count >= 2 && (Tracks(1) || Tracks(2)))
            Refuse("offset", Messages.PositionsAsOffset());
    }

    private void Refuse(string key, Message message) =>
        spec.Diagnostics.Report(columns.Find(column => column.Key == key).Heading.Span, message);
}
