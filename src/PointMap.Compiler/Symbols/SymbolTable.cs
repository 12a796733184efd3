using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Symbols;

/// <summary>Declares the templates of a unit as they are asked for: all that is known without looking at an expression.</summary>
internal sealed class SymbolTable(LinkedUnit unit)
{
    /// <summary>Each suggestion compares a name with all others, so a file full of mistakes gets only so many.</summary>
    private const int MostSuggestions = 200;

    private readonly Dictionary<Template, DeviceSymbol> _symbols = [];
    private int _suggestions;

    public LinkedUnit Unit { get; } = unit;

    public TemplateSet Templates { get; } = new(unit.Visible);

    public IEnumerable<DeviceSymbol> Declared => _symbols.Values;

    public DeviceSymbol Of(Template template) => _symbols.TryGetValue(template, out var known) ? known : _symbols[template] = Declare(template);

    public string Suggest(string typed, IEnumerable<string> candidates, string fallback = "") =>
        ++_suggestions <= MostSuggestions ? Wording.Suggest(typed, candidates, fallback) : fallback;

    /// <summary>The member that a key such as <c>scaleFactor</c> names.</summary>
    public MemberSymbol? FindFor(MemberSymbol member, Located<string>? name)
    {
        var found = name is null ? null : member.Device.Find(name.Value);
        if (name is not null && found is null && !member.Device.IsIncomplete)
            member.Report(Rule.UnknownName, name.Span, $"There is no point named {Wording.Quote(name.Value)}.{Suggest(name.Value, member.Device.Points.Select(point => point.Name))}");
        return found;
    }

    private DeviceSymbol Declare(Template template)
    {
        var device = new DeviceSymbol(template);
        device.Models.AddRange(Templates.ModelsOf(template).Select(Of));
        device.IsIncomplete |= device.Models.Exists(model => model.IsIncomplete) || template.Main.Implements.Any(model => Templates.Find(model.Value, template, true) is null);
        AddMembers(device);
        ModelContracts.Inherit(device);
        AddChildren(device);

        var addresses = new AddressResolver(device);
        foreach (var member in device.Members)
        {
            MemberDeclarer.Declare(member, addresses);
            member.ScaleFactor = FindFor(member, member.Spec.ScaleFactor);
            member.Control = FindFor(member, member.Spec.Control);
            if (member is { Register: { } register, ScaleFactor: not null, Shape: { } shape })
                member.RawSlot = device.AddHiddenSlot(member.Name + "Raw", shape with { Type = register.RawType });
        }

        CheckSize(device);
        PropertyNames.Assign(device);
        return device;
    }

    private static void AddMembers(DeviceSymbol device)
    {
        var firsts = new Dictionary<string, MemberSpec>();
        var keys = new Dictionary<string, MemberSpec>();
        foreach (var spec in device.Template.Members)
        {
            if (firsts.TryGetValue(spec.Name, out var first))
            {
                var place = first.Span.File.Equals(spec.Span.File) ? "" : $" of {Path.GetFileName(first.Span.File.Path)}";
                device.Diagnostics.Report(Rule.DuplicateName, spec.Span, $"{Wording.Quote(spec.Name)} is already {MemberReader.Noun(first.Section)}, in line {first.Span.LineNumber}{place}. Remove or rename one of them.");
                continue;
            }

            firsts[spec.Name] = spec;
            if (spec.Key is { } key && keys.TryGetValue(key.Value, out var owner))
                device.Diagnostics.Report(Rule.DuplicateName, key.Span, $"{Wording.Quote(owner.Name)} already has the key {Wording.Quote(key.Value)}.");
            else if (spec.Key is not null)
                keys[spec.Key.Value] = spec;
        }

        foreach (var spec in device.Template.Members.Where(spec => firsts[spec.Name] == spec).OrderBy(spec => spec.Section))
            device.Add(spec);
    }

    private void AddChildren(DeviceSymbol device)
    {
        foreach (var child in device.Template.Main.Children)
        {
            device.Children[child.Group] = Templates.Find(child.Template.Value, device.Template);
            if (device.Find(child.Group) is { } member)
                device.Diagnostics.Report(Rule.DuplicateName, child.Span, $"{member.QuotedName} is already {MemberReader.Noun(member.Spec.Section)}. Give the group another name.");
        }

        foreach (var group in device.Models.SelectMany(model => model.Children).Where(group => !device.Children.ContainsKey(group.Key)))
            device.Children[group.Key] = group.Value;
    }

    private static void CheckSize(DeviceSymbol device)
    {
        var elements = 0L;
        var tooMany = device.Members.Skip(Limits.Members).FirstOrDefault();
        if ((tooMany ?? device.Points.Find(point => (elements += point.Spec.Length?.Value ?? 0) > Limits.ArrayElements)) is not { } culprit)
            return;
        var limit = tooMany is null ? $"{Limits.ArrayElements:N0} array elements" : $"{Limits.Members:N0} points";
        culprit.Report(Rule.LimitExceeded, culprit.Spec.Span, $"The device has more than the limit of {limit}. Split it into several devices.");
        device.Points.ForEach(point => point.Register = null);
    }
}
