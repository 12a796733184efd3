using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>Reads one attribute, point or metric.</summary>
internal static class MemberReader
{
    public static string Noun(Section section) => section switch
    {
        Section.Attributes => "an attribute",
        Section.Points => "a point",
        _ => "a metric",
    };

    public static MemberSpec Read(ScalarNode name, DocumentNode body, Section section, TemplateSpec template)
    {
        var spec = new MemberSpec(name.Value, name.Span, section) { NoWarn = template.NoWarn };
        var found = new DiagnosticBag();
        if (name.Value.Trim().Length == 0 || name.Value.Length > Limits.NameLength)
            found.Report(name.Span, Messages.NameLength(Noun(section)));
        foreach (var value in new ValueReader(name, body, found).Entries(Expected(section)))
        {
            ReadKey(spec, value);
            spec.IsBroken |= value.Node is BrokenNode;
        }

        spec.IsBroken |= found.ErrorCount > 0 || body is BrokenNode or MappingNode { IsDamaged: true } || template.IsIncomplete;
        spec.IsBroken |= template.HasRepairIn(name.Span.Start, (body as CollectionNode)?.End ?? body.Span.End);
        template.Diagnostics.Silencing(spec.NoWarn).AddRange(found);
        return spec;
    }

    private static string Expected(Section section) => section switch
    {
        Section.Attributes => "a set of keys, such as { type: float64, default: 1 }",
        Section.Points => "a set of keys, such as { holding: 0, type: uint16 } or { map: Other }",
        _ => "a set of keys, such as { rule: avg(Power) }",
    };

    private static void ReadKey(MemberSpec spec, ValueReader value)
    {
        var name = value.Key.Value;
        if (MemberKeys.Find(name) is not var (sections, key))
        {
            RefuseUnknownKey(spec.Section, value);
        }
        else if (!sections.HasFlag(spec.Section))
        {
            var owners = new[] { Section.Attributes, Section.Points, Section.Metrics }.Where(section => sections.HasFlag(section));
            value.Diagnostics.Report(value.Key.Span, Messages.KeyOfOtherSection(name, owners.Select(Spellings.Of), Noun(spec.Section)));
        }
        else if (key.IsSource && MemberKeys.Sources.FirstOrDefault(spec.Keys.ContainsKey) is { } first)
        {
            value.Diagnostics.Report(value.Key.Span, Messages.TwoSources(spec.Name, first, name));
        }
        else
        {
            spec.Keys[name] = value.Key.Span;
            key.Read(spec, value);
        }
    }

    private static void RefuseUnknownKey(Section section, ValueReader value)
    {
        var name = value.Key.Value;
        if (name is "address" or "adress" or "addr" or "table" or "register" && section == Section.Points)
        {
            var example = value.Node is ScalarNode { Value: [>= '0' and <= '9', ..] number } ? number : "0";
            value.Diagnostics.Report(value.Key.Span, Messages.ColumnAsKey(name, example));
        }
        else if (PointTableColumns.KeyOf(name) is { } meant && MemberKeys.NamesOf(section).Contains(meant))
        {
            value.Diagnostics.Report(value.Key.Span, Messages.UnknownKey(name, Noun(section)).Suggesting(new(name, meant)));
        }
        else
        {
            value.RefuseKey(MemberKeys.NamesOf(section), Noun(section));
        }
    }
}
