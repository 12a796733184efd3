using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Symbols;

/// <summary>Hands out C# names that differ from one another.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];
    private readonly Dictionary<string, int> _lastSuffixes = [];

    public bool TryTake(string identifier) => _taken.Add(identifier);

    public string Take(string identifier)
    {
        var name = identifier;
        var suffix = _lastSuffixes.TryGetValue(identifier, out var last) ? last : 1;
        while (!_taken.Add(name))
            name = $"{identifier}_{_lastSuffixes[identifier] = ++suffix}";
        return name;
    }
}

/// <summary>Names each member's C# property. A name that C# takes as it is never yields to one that had to be changed.</summary>
internal static class PropertyNames
{
    public static void Assign(DeviceSymbol device)
    {
        var typeName = device.Template.TypeName;
        var scope = new NameScope([typeName]);
        foreach (var member in device.Members)
        {
            if (member.Inherited(spec => spec.Property) is not { Value: var name } property)
                continue;
            if (Identifiers.IsValid(name) && !ReservedNames.IsReserved(name) && scope.TryTake(name))
                member.Identifier = name;
            else if (!Identifiers.IsValid(name))
                member.Report(property.Span, Messages.NotACSharpName(name, Identifiers.From(name)));
            else if (property == member.Spec.Property && property.Span.File.Equals(member.Spec.Span.File))
                member.Report(property.Span, Messages.PropertyTaken(name));
        }

        foreach (var member in device.Members.Where(member => member.Identifier.Length == 0))
            member.Identifier = Identifiers.IsValid(member.Name) && !ReservedNames.IsReserved(member.Name) && scope.TryTake(member.Name)
                ? member.Name
                : "";
        foreach (var member in device.Members.Where(member => member.Identifier.Length == 0))
        {
            var name = Identifiers.From(member.Name);
            member.Identifier = scope.Take(
                ReservedNames.IsAccessor(name) ? char.ToUpperInvariant(name[0]) + name.Substring(1)
                    : ReservedNames.IsReserved(name) || name == typeName ? name + "Value"
                    : name);
        }
    }
}
