using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>From the text of one file to its <see cref="TemplateSpec"/>.</summary>
internal static class TemplateReader
{
    private static readonly (string Name, TemplateKind? OnlyIn, Action<TemplateSpec, ValueReader> Read)[] Table =
    [
        ("$schema", null, (_, value) => value.Text()),
        ("nowarn", null, (spec, value) => spec.NoWarn = MemberReader.ReadNoWarn(value)),
        ("device", TemplateKind.Device, (spec, value) => spec.Name = value.Name() ?? spec.Name),
        ("model", TemplateKind.Model, (spec, value) => spec.Name = value.Name() ?? spec.Name),
        ("namespace", null, ReadNamespace),
        ("description", null, (spec, value) => spec.Description = value.Text()?.Value),
        ("implements", TemplateKind.Device, (spec, value) => spec.Implements = [.. value.Items.Select(item => item.Name()).OfType<Located<string>>()]),
        ("source", TemplateKind.Device, (spec, value) => spec.Source = value.Name()?.Value),
        ("timeZone", TemplateKind.Device, ReadTimeZone),
        ("modbus", TemplateKind.Device, (spec, value) => ModbusReader.Read(spec.Modbus, value)),
        ("children", null, ReadChildren),
        ("attributes", null, (spec, value) => ReadMembers(spec, value, Section.Attributes)),
        ("points", null, (spec, value) => ReadMembers(spec, value, Section.Points)),
        ("metrics", null, (spec, value) => ReadMembers(spec, value, Section.Metrics)),
    ];

    public static IEnumerable<string> KeysOf(TemplateKind kind) => Table.Where(row => (row.OnlyIn ?? kind) == kind).Select(row => row.Name);

    public static TemplateSpec Read(SourceFile file, CancellationToken cancellation)
    {
        var spec = new TemplateSpec(file);
        if (!IsReadable(file, spec.Diagnostics))
            spec.IsIncomplete = true;
        else if (spec.Kind == TemplateKind.PointTable)
            new PointTableReader(spec).Read(cancellation);
        else
            ReadYaml(spec, cancellation);
        spec.Streams =
        [
            .. spec.Members.Select(member => member.Expression).Where(expression => expression is { Language: Language.Spel, Syntax: not null })
                .SelectMany(expression => expression!.Syntax!.DescendantsAndSelf()).OfType<CallSyntax>().SelectMany(StreamUse.Of).Distinct(),
        ];
        return spec;
    }

    /// <summary>Past the limit the members are dropped, so that nothing slow follows.</summary>
    public static void RefuseTooMany(TemplateSpec spec, SourceSpan span)
    {
        spec.Diagnostics.Report(Rule.LimitExceeded, span, Limits.TooManyMembers);
        spec.Members.Clear();
        spec.IsIncomplete = true;
    }

    private static bool IsReadable(SourceFile file, DiagnosticBag diagnostics)
    {
        var text = file.Text;
        if (file.Decoding == Decoding.TooLarge || text.Length > Limits.FileBytes)
        {
            diagnostics.Report(Rule.LimitExceeded, file.Span(0), $"The file is larger than the limit of {Limits.FileBytes >> 20} MB. Split it into several devices.");
        }
        else if (file.Decoding == Decoding.Garbled)
        {
            var cure = text.StartsWith("PK", StringComparison.Ordinal) ? "It looks like a workbook. Save it as 'CSV UTF-8'." : "Save it as UTF-8.";
            diagnostics.Report(Rule.UnreadableEncoding, file.Span(text.IndexOfAny(['\uFFFD', '\0']), 1), $"The file is not text in a known encoding. {cure}");
        }
        else if (file.Decoding == Decoding.Windows1252)
        {
            var first = file.Span(text.TakeWhile(c => c < 128).Count(), 1);
            diagnostics.Report(Rule.LegacyEncoding, first, $"The file is not UTF-8, and is read as Windows-1252, which makes this character '{first.Text}'. Save it as UTF-8.");
        }

        return diagnostics.ErrorCount == 0;
    }

    private static void ReadYaml(TemplateSpec spec, CancellationToken cancellation)
    {
        (var root, spec.IsIncomplete) = YamlReader.Read(spec.File, IsKey, spec.Diagnostics, cancellation);
        if (IsForeign(root))
        {
            var name = Path.GetFileName(spec.File.Path.Replace('\\', '/'));
            spec.Diagnostics.Report(Rule.MalformedFile, spec.File.Span(0), $"This file is named as a template, but has none of a template's keys. If it is something else, leave it out in the project file: <AdditionalFiles Remove=\"**/{name}\" />.");
            spec.IsIncomplete = true;
            return;
        }

        if (root is not MappingNode)
        {
            if (spec.Diagnostics.ErrorCount == 0)
                spec.Diagnostics.Report(Rule.MalformedFile, root?.Span ?? spec.File.Span(0), $"The file {(root is null ? "is empty" : "is not a set of keys")}. A template has at least 'points:', with a point on each line below it.");
            spec.IsIncomplete = true;
            return;
        }

        // 'nowarn' comes first because it applies to all that follows.
        var entries = new ValueReader(ScalarNode.Of("", root.Span), root, spec.Diagnostics).Entries("").OrderBy(entry => entry.Key.Value != "nowarn");
        foreach (var value in entries)
        {
            var row = Array.Find(Table, row => row.Name == value.Key.Value);
            if (row.Name is not null && (row.OnlyIn ?? spec.Kind) == spec.Kind)
                row.Read(spec, value);
            else if (row.Name is not null)
                spec.Diagnostics.Report(Rule.UnknownKey, value.Key.Span, $"'{row.Name}' belongs in a *.{Spellings.Of(row.OnlyIn!.Value)}.yaml file, and this is a {Spellings.Of(spec.Kind)}.");
            else if (ModbusReader.Keys.Contains(value.Key.Value) && spec.Kind == TemplateKind.Device)
                spec.Diagnostics.Report(Rule.UnknownKey, value.Key.Span, $"'{value.Key.Value}' is not a key of a template. Put it under 'modbus', as in modbus: {{ {value.Key.Value}: … }}.");
            else if (value.Node is MappingNode body && body.Entries.Exists(entry => MemberReader.KeysOf(Section.Points).Contains(entry.Key.Value)) && Wording.Nearest(value.Key.Value, KeysOf(spec.Kind)) is null)
                spec.Diagnostics.Report(Rule.UnknownKey, value.Key.Span, $"{Wording.Quote(value.Key.Value)} is not a key of a template. If it is a point, indent it under 'points:'.");
            else
                value.RefuseKey(KeysOf(spec.Kind).Skip(1), "a template");
            spec.IsIncomplete |= (row.Name is null && value.Node is MappingNode) || value.Node is BrokenNode;
        }
    }

    /// <summary>Other tools name their files <c>*.model.json</c> too. A misspelt or misplaced key still shows a template.</summary>
    private static bool IsForeign(DocumentNode? root)
    {
        if (root is not MappingNode { Entries.Count: > 0 } mapping)
            return root is SequenceNode { Span.File.Path: [.., 'j' or 'J', _, _, _] };
        string[] telling = ["points", "attributes", "metrics", "modbus", "children", "implements"];
        bool IsOurs((ScalarNode Key, DocumentNode Value) entry) => Wording.Nearest(entry.Key.Value, telling) is not null
            || (entry.Value is MappingNode body && body.Entries.Exists(inner => MemberReader.IsSource(inner.Key.Value)));
        return !mapping.Entries.Exists(IsOurs) && mapping.Entries.Count(entry => Wording.Nearest(entry.Key.Value, Table.Select(row => row.Name)) is null) > 1;
    }

    private static bool IsKey(string word) => Array.Exists(Table, row => row.Name == word) || MemberReader.IsKey(word) || ModbusReader.Keys.Contains(word);

    private static void ReadMembers(TemplateSpec spec, ValueReader value, Section section)
    {
        if (value.Node is MappingNode mapping && spec.Members.Count + mapping.Entries.Count > Limits.Members)
        {
            RefuseTooMany(spec, mapping.Entries[Limits.Members - spec.Members.Count].Key.Span);
            return;
        }

        foreach (var entry in value.Entries($"names with their keys, one a line{(value.Node is SequenceNode ? " and without '-'" : "")}, such as Power: {{ … }}"))
            spec.Members.Add(MemberReader.Read(entry.Key, entry.Node, section, spec));
        spec.IsIncomplete |= value.Node is not (MappingNode or ScalarNode { IsNull: true });
    }

    private static void ReadChildren(TemplateSpec spec, ValueReader value)
    {
        foreach (var entry in value.Entries("groups with their templates, such as { INV: Inverter }"))
        {
            if (entry.Name() is { } template)
                spec.Children.Add(new(entry.Key.Value, entry.Key.Span, template));
        }
    }

    private static void ReadNamespace(TemplateSpec spec, ValueReader value)
    {
        var name = value.Name()?.Value;
        spec.Namespace = name is null || name.Split('.').All(Identifiers.IsValid) ? name : value.Refuse<string>("a C# namespace, such as Acme.Solar")?.Value;
    }

    private static void ReadTimeZone(TemplateSpec spec, ValueReader value)
    {
        var name = value.Name()?.Value;
        spec.TimeZone = name is null || ZoneNames.IsKnown(name) ? name : value.Fail<string>(ZoneNames.Complaint(name))?.Value;
    }
}
