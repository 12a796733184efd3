using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Shared;

namespace PointMap.Compiler.Symbols;

/// <summary>Checks that a member's keys go together, and gives it the shape that they declare.</summary>
internal static class MemberDeclarer
{
    private static readonly string[] WireKeys =
        ["stride", "words", "chars", "encoding", "sign", "radix", "byteOrder", "bit", "bits", "invalid", "every"];
    private static readonly string[] CounterKeys = ["maxRate", "rollover"];
    public static readonly string[] ScalingKeys = ["scale", "divisor", "offset", "scaleFactor", "decimals"];

    public static void Declare(MemberSymbol member, AddressResolver addresses)
    {
        var spec = member.Spec;
        var usual = spec.Control is null ? PointAccess.Read : PointAccess.ReadWrite;
        member.Access = spec.Steps is null ? spec.Access?.Value ?? usual : PointAccess.Write;
        if (member.Origin == Origin.Register && member.Device.Template.IsModel)
            member.Report(spec.Address?.Span ?? spec.Span, Messages.AddressInModel());
        else if (member.Origin == Origin.Register)
            (member.Register, member.Slot.Shape) = new RegisterDeclarer(member, addresses).Declare();
        else
            DeclareWithoutAddress(member);
        if (member.Register is { Type: not WireType.Float64 })
            member.Slot.Magnitude = Readings.Largest;

        if (spec is { Min: { } min, Max: { } max } && min.Value > max.Value)
            member.Report(max.Span, Messages.MaxBelowMin(member.Name));
        if (spec is { Enum: not null, Flags: not null })
            Refuse(member, ["flags"], Messages.KeyBesideEnum);
        else if (spec.Enum is not null || spec.Flags is not null)
            Refuse(member, [.. ScalingKeys, "deadband"], Messages.KeyBesideNames);
        ModelContracts.Adopt(member);
        if (member.Origin == Origin.Application
            && member.Shape is null
            && member.Contracts.Count == 0
            && spec is { IsBroken: false, Steps: null }
            && !(HintOfBase(member) is not null && member.Diagnostics.ErrorCount > 0))
            member.Report(spec.Span, Messages.NoSource(member.Name).And(HintOfBase(member)));
        if (member.Origin == Origin.Attribute && member.Misfit is null)
            AttributeDefaults.Read(member);
        if (member.Origin == Origin.Metric)
            DeclareMetric(member);
    }

    /// <summary>Reports the first of some keys that the member has.</summary>
    public static bool Refuse(MemberSymbol member, IEnumerable<string> keys, Func<string, Message> complaint)
    {
        var key = keys.FirstOrDefault(member.Spec.Keys.ContainsKey);
        if (key is not null && !member.Spec.IsBroken)
            member.Report(member.Spec.Keys[key], complaint(key));
        return key is not null;
    }

    /// <summary>The checks that need the value's type, which an expression gives only when it is bound.</summary>
    public static void CheckAgainstShape(MemberSymbol member)
    {
        if (member.Shape is not { Type: var type } || member.Misfit is not null)
            return;
        var spec = member.Spec;
        if (type != DataType.Bool && spec.IsInverted)
            Refuse(member, ["invert"], key => Messages.KeyNeedsBool(key, member.Name, Spellings.Of(type)));
        if (!type.IsNumber())
            Refuse(member, ["min", "max", "deadband", .. CounterKeys], key => Messages.KeyNeedsNumber(key, member.Name, Spellings.Of(type)));
        else if (member.Shape.IsArray || member.Kind != PointKind.Accumulating)
            Refuse(member, CounterKeys, Messages.KeyNeedsCounter);
        if (!type.IsNumber() && spec.Kind?.Value == PointKind.Accumulating)
            Refuse(member, ["kind"], key => Messages.CounterNeedsNumber(key, member.Name, Spellings.Of(type)));
        if (type == DataType.String && spec.Aggregate?.Value is PointAggregate.Avg or PointAggregate.Sum or PointAggregate.Increase)
            Refuse(member, ["aggregate"], Messages.AggregateOfText);
        if (!type.IsInteger())
        {
            if (!spec.IsScaled)
                Refuse(member, ["enum", "flags"], key => Messages.KeyNeedsInteger(key, member.Name, Spellings.Of(type)));
            return;
        }

        var bits = member.Register is { } register ? (register.BitCount > 0 ? register.BitCount : register.Type.Bits()) : type.Bits();
        var (min, max) = member.Register is { BitCount: > 0 } field
            ? (field.Type.IsSigned() ? (-1L << (bits - 1), (1UL << (bits - 1)) - 1) : (0, ulong.MaxValue >> (64 - bits)))
            : type.Range();
        foreach (var code in (spec.Enum ?? []).Where(code => code.Code < min || code.Last > max))
            member.Report(code.Span, Messages.CodeOutsideType(member.Name, code.Code < min ? code.Code : code.Last, min, max));
        foreach (var flag in (spec.Flags ?? []).Where(flag => flag.Code < 0 || flag.Code >= bits))
            member.Report(flag.Span, Messages.FlagOutsideType(member.Name, flag.Code, bits - 1));
    }

    /// <summary>For a variant that gives only the keys in which its point differs.</summary>
    private static string? HintOfBase(MemberSymbol member) =>
        member.Device.Template.Base is { } parent && parent.Members.Any(other => other.Name == member.Name && other != member.Spec)
            ? Messages.ReplacesWhole(parent.Name)
            : null;

    private static void DeclareWithoutAddress(MemberSymbol member)
    {
        var spec = member.Spec;
        Refuse(member, WireKeys, key => Messages.KeyNeedsAddress(key, member.Name).And(HintOfBase(member)));
        if (member.Origin == Origin.Application)
            Refuse(member, [.. ScalingKeys, "invert"], key => Messages.KeyNeedsSource(key, member.Name).And(HintOfBase(member)));
        if (spec.Type is not { } type)
            return;
        if (type.Value.IsWireOnly())
            member.Report(type.Span, Messages.WireOnlyType(Spellings.Of(type.Value), Spellings.Of(DataTypes.Of(type.Value))));
        if (spec.Length is not null || !spec.Keys.ContainsKey("length"))
            member.Slot.Shape = new(DataTypes.Of(type.Value), spec.Length is not null, spec.Length?.Value);
    }

    private static void DeclareMetric(MemberSymbol member)
    {
        var spec = member.Spec;
        if (spec.Expression is null && !spec.IsBroken)
            member.Report(spec.Span, Messages.MetricWithoutExpression(member.Name));
        if (spec.Window is not { Value: var length })
        {
            Refuse(member, ["windowOffset"], Messages.KeyNeedsWindow);
            return;
        }

        var (offset, isInstant) = spec.WindowOffset?.Value ?? default;
        if (isInstant && member.Device.Template.TimeZone is not (null or "UTC"))
            member.Report(spec.WindowOffset!.Span, Messages.InstantAsWindowOffset());

        // The runtime counts weeks from the first tick, a Monday, and other windows from the Unix epoch.
        offset -= isInstant && length != TimeSpan.TicksPerDay * 7 ? new DateTime(1970, 1, 1).Ticks : 0;
        member.Window = (length, ((offset % length) + length) % length);
    }
}
