using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Symbols;

/// <summary>What a device takes from its models, and what they demand of it.</summary>
internal static class ModelContracts
{
    public static void Inherit(DeviceSymbol device)
    {
        foreach (var model in device.Models)
        {
            var unmapped = new List<string>();
            foreach (var contract in model.Members)
            {
                var member = device.Find(contract.Name) ?? (contract.Origin == Origin.Application ? null : device.Add(contract.Spec));
                if (member is null)
                    unmapped.Add(contract.QuotedName);
                else if (member.Spec.Section != contract.Spec.Section)
                    member.Report(Rule.ModelMismatch, member.Spec.Span, $"{member.QuotedName} is {MemberReader.Noun(contract.Spec.Section)} in the model {model.Template.Name}, not {MemberReader.Noun(member.Spec.Section)}.");
                else
                    member.Contracts.Add(contract);
            }

            if (unmapped.Count > 0 && !device.IsIncomplete)
            {
                var span = device.Template.Main.Implements.First(name => name.Value == model.Template.Name).Span;
                device.Diagnostics.Report(Rule.ModelMismatch, span, $"The model {model.Template.Name} needs {Wording.List(unmapped, "and")}. Give each an address or an expression, or 'map: no_mapping' if the device lacks it.");
            }

            device.IsIncomplete |= unmapped.Count > 0;
        }
    }

    /// <summary>Gives a member its model's shape, if it declares none or is a register that widens to it.</summary>
    public static void Adopt(MemberSymbol member)
    {
        if (member.Contracts.Select(contract => contract.Shape).FirstOrDefault(shape => shape is not null) is not { } wanted)
            return;
        if (member.Shape is null && member.Origin != Origin.Register)
            member.Slot.Shape = member.Spec.Length is { } length ? wanted with { IsArray = true, Length = length.Value } : wanted;
        else if (member is { Origin: Origin.Register, Shape: { } own } && (own.Type.WidensTo(wanted.Type) || (member.Spec.IsScaled && wanted.Type.IsFloat())))
            member.Slot.Shape = own with { Type = wanted.Type };
        if (member.Shape is not null && member.Shape != wanted)
            (member.Misfit, member.Slot.Shape, member.Register) = (member.Shape, wanted, null);
    }

    /// <summary>After binding, when inferred types and writability are known.</summary>
    public static void Check(MemberSymbol member)
    {
        foreach (var contract in member.Contracts.Where(contract => contract.Spec != member.Spec))
        {
            if (Mismatch(member, contract) is var (rule, span, ours, theirs))
                member.Report(rule, span, $"{member.QuotedName} {ours} here, but {theirs} in the model {contract.Device.Template.Name}.");
        }
    }

    public static bool Fits(MemberSymbol member, MemberSymbol contract) => member.Shape is not null && member.Shape == contract.Shape;

    private static (Rule, SourceSpan, string Ours, string Theirs)? Mismatch(MemberSymbol member, MemberSymbol contract)
    {
        var spec = member.Spec;
        if ((member.Misfit ?? member.Shape) is { } shape && contract.Shape is { } wanted && shape != wanted)
        {
            return shape with { Type = wanted.Type } != wanted
                ? (Rule.ArrayMismatch, spec.Length?.Span ?? spec.Span, $"is {(shape.IsArray ? shape : "not an array")}", wanted.IsArray ? wanted.ToString() : "not an array")
                : (Rule.ModelMismatch, spec.Type?.Span ?? spec.Span, $"is {Spellings.Of(shape.Type)}", Spellings.Of(wanted.Type));
        }

        if (member.Unit is { } unit && contract.Unit is { } wantedUnit && !Units.AreSame(unit, wantedUnit))
            return (Rule.ModelMismatch, spec.Unit?.Span ?? spec.Span, $"has the unit {Wording.Quote(unit)}", Wording.Quote(wantedUnit));
        if (Differ(spec.Enum, contract.Spec.Enum) || Differ(spec.Flags, contract.Spec.Flags) || ((spec.Enum ?? spec.Flags) is not null && (contract.Spec.Enum ?? contract.Spec.Flags) is not null && spec.Enum is null != contract.Spec.Enum is null))
            return (Rule.ModelMismatch, spec.SpanOf(spec.Enum is null ? "flags" : "enum"), "names its codes one way (translate them with a 'rule' and CASE)", "another");
        if (member.Window != contract.Window && !spec.IsBroken)
            return (Rule.WindowMismatch, spec.SpanOf("window"), "has one window", "another");
        var optsOut = spec.Expression is { Language: Language.Map, Syntax: NameSyntax } && member.CopyOf is null;
        return contract.IsWritable && !member.IsWritable && !optsOut && !spec.IsBroken ? (Rule.ModelMismatch, spec.Span, "is read-only (add 'access: readWrite')", "writable") : null;
    }

    private static bool Differ(IReadOnlyList<NamedCode>? ours, IReadOnlyList<NamedCode>? theirs) =>
        ours is not null && theirs is not null && ours.Select(code => (code.Code, code.Name)).Except(theirs.Select(code => (code.Code, code.Name))).Any();
}
