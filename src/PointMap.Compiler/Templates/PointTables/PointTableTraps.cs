using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>Finds the columns and words of a vendor's table that read without a mistake, yet mean something else to the vendor.</summary>
/// <param name="spec">With the table's points.</param>
/// <param name="headings">By column.</param>
/// <param name="keys">By column; null for one that is ignored.</param>
internal sealed class PointTableTraps(TemplateSpec spec, List<MappedText> headings, string?[] keys)
{
    private static readonly Regex Multiplier = new(@"^[x×*]?\s*0[.,]0*1$");
    private static readonly Regex AboutOrder = new("swap|endian|(byte|word).?order", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    private readonly List<MemberSpec> _numbers = spec.Members.FindAll(member => member.Address is not null && member.Type is { Value: not WireType.String });

    public void Check(List<List<MappedText>> rows)
    {
        for (var column = 0; column < keys.Length; column++)
        {
            if (PointTableColumns.KeyOf(headings[column].Value) is null && AdviceForIgnored(column, rows) is { } advice)
                spec.Diagnostics.Report(headings[column].Span, advice);
        }

        if (_numbers.Find(member => member.Scale?.Value is -2 or -3 or -4) is { } scaled)
            spec.Diagnostics.Silencing(scaled.NoWarn).Report(scaled.Scale!.Span, Messages.ExponentAsScale(scaled.Scale.Value));
        RefuseSizesAsLengths();
        RefuseAddressesAsOffsets();
        foreach (var member in _numbers.Where(member => member.Words is null))
            WarnOfNarrowerType(member, member.Type!);
    }

    /// <summary>C# and a device's manual give these words different sizes, and the manual writes them with capitals.</summary>
    private void WarnOfNarrowerType(MemberSpec member, Located<WireType> type)
    {
        if (type.Span.Text.Trim('"', ' ') is not ("INT" or "UINT" or "Int" or "UInt" or "Uint" or "LONG" or "ULONG" or "Long" or "ULong" or "Ulong"))
            return;
        var (stem, bits) = (type.Value.IsSigned() ? "int" : "uint", type.Value.Bits());
        spec.Diagnostics.Silencing(member.NoWarn).Report(type.Span, Messages.AmbiguousTypeWord(stem, bits, bits / 2));
    }

    private Message? AdviceForIgnored(int column, List<List<MappedText>> rows)
    {
        var heading = headings[column].Value;
        if (PointTableColumns.NearestKey(heading) is { } key && !keys.Contains(key))
            return Messages.MisspeltColumn(heading, key);
        var cells = rows.Where(row => column < row.Count).Select(row => row[column].Value).Where(cell => !PointTableCells.IsEmpty(cell));
        if (!keys.Contains("scale") && cells.Any(Multiplier.IsMatch))
            return Messages.IgnoredMultipliers(heading);
        var word = Spellings.Normalize(heading);
        if (!keys.Contains("scale") && word is "exponent" or "exp" or "poweroften" && cells.Any())
            return Messages.IgnoredExponents(heading);
        if (word is "signed" or "sign" or "unsigned" && _numbers.Exists(IsTypedAsWord))
            return Messages.IgnoredSigns(heading);
        return !keys.Contains("byteOrder") && AboutOrder.IsMatch(heading) && cells.Any() ? Messages.IgnoredOrder(heading) : null;
    }

    private static bool IsTypedAsWord(MemberSpec member) =>
        member.Type!.Span.Text.Trim('"', ' ').EndsWith("WORD", StringComparison.OrdinalIgnoreCase);

    /// <summary>Vendors often head the count of registers or bytes 'Length', which here would turn every point into an array.</summary>
    private void RefuseSizesAsLengths()
    {
        bool Counts(int perRegister) => _numbers.Count >= 2 && _numbers.TrueForAll(member => member.Length?.Value == member.Type!.Value.Registers() * perRegister);
        if (!Counts(1) && !Counts(2))
            return;
        Refuse("length", Counts(1) ? Messages.RegistersAsLength() : Messages.BytesAsLength());
        spec.Members.ForEach(member => (member.Length, member.IsBroken) = (null, true));
    }

    /// <summary>Beside a Modicon reference, vendors often give the register's distance from the first one, in registers or bytes.</summary>
    private void RefuseAddressesAsOffsets()
    {
        var pairs = _numbers.Where(member => member.Offset is not null).Select(member => (Address: member.Address!.Value.Real, Offset: (double)member.Offset!.Value)).Distinct().ToList();
        bool Tracks(int perRegister) => pairs.TrueForAll(pair => pair.Offset - pairs[0].Offset == (pair.Address - pairs[0].Address) * perRegister);
        if (pairs.Count >= 2 && (Tracks(1) || Tracks(2)))
            Refuse("offset", Messages.PositionsAsOffset());
    }

    private void Refuse(string key, Message message) => spec.Diagnostics.Report(headings[Array.IndexOf(keys, key)].Span, message);
}
