using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Symbols;

/// <summary>Works out the layout of a point that has an address.</summary>
internal sealed class RegisterDeclarer(MemberSymbol member, AddressResolver addresses)
{
    private readonly MemberSpec _spec = member.Spec;
    private readonly ModbusSpec _modbus = member.Device.Modbus;

    /// <summary>The shape is given even beside a mistake, wherever the keys settle it.</summary>
    public (RegisterLayout? Layout, Shape? Shape) Declare()
    {
        var place = addresses.Resolve(member);
        var holdsBits = (place?.Table ?? _spec.Table)?.HoldsBits() == true;
        if (_spec.Type is null && (_spec.IsBroken || (place is null && _spec.Table is null)) && !holdsBits)
            return default;

        var type = _spec.Type?.Value ?? (holdsBits ? WireType.Bool : AssumeType());
        var isFlag = _spec.Keys.ContainsKey("bit") && !holdsBits;
        type = isFlag && type == WireType.Bool ? WireType.UInt16 : type;
        var rawType = isFlag ? DataType.Bool : DataTypes.Of(type);
        var shape = new Shape(_spec.IsScaled && rawType.IsNumber() ? DataType.Float64 : rawType, _spec.Keys.ContainsKey("length"), _spec.Length?.Value);
        if (!(holdsBits ? CheckBitKeys(type) : CheckRegisterKeys(type, rawType)))
            return (null, shape);

        var width = _spec.Words?.Value ?? type.Registers();
        var (firstBit, lastBit) = _spec.Bit is { } bit ? (bit.Value, bit.Value) : _spec.Bits?.Value ?? (0, -1);
        var layout = new RegisterLayout(place?.Table ?? default, place?.Address ?? 0, type, width, _spec.Length?.Value ?? 1, _spec.Stride?.Value ?? width)
        {
            ByteOrder = holdsBits ? default : _spec.ByteOrder?.Value ?? _modbus.ByteOrder,
            TextBytes = _spec.Chars?.Value ?? default,
            FirstBit = firstBit,
            BitCount = lastBit - firstBit + 1,
            IsFlag = isFlag,
            Every = _spec.Every?.Value ?? 0,
        };
        layout = WithSentinels(layout);
        return (place is not null && CheckExtent(layout) && !_spec.IsBroken ? layout : null, shape);
    }

    private WireType AssumeType()
    {
        if (_spec.Words is not null && _spec.Chars is not null)
            return WireType.String;
        if (!_spec.Keys.ContainsKey("bit") && !_spec.Keys.ContainsKey("bits"))
            member.Report(Rule.AssumedType, _spec.Span, $"{member.QuotedName} has no 'type' and is read as uint16, which is wrong for a signed or longer value. Give its wire type.");
        return WireType.UInt16;
    }

    private bool Refuse(string reason, params string[] keys) => MemberDeclarer.Refuse(member, keys, reason);

    private bool Fail(Rule rule, SourceSpan span, string message)
    {
        member.Report(rule, span, message);
        return false;
    }

    private bool CheckBitKeys(WireType type) => type != WireType.Bool
        ? Fail(Rule.TypeMismatch, _spec.Type!.Span, $"A coil or discrete input is one bit, so its type is bool, not {Spellings.Of(type)}.{(_spec.Table is null ? " Its address was read as a Modicon reference; if it is not one, add a column 'table'." : "")}")
        : !Refuse("does not apply to a coil or discrete input, which is one bit", _spec.Words?.Value == 1 ? "" : "words", "chars", "byteOrder", "bit", "bits", "invalid", "scale", "offset", "scaleFactor", "decimals");

    private bool CheckRegisterKeys(WireType type, DataType rawType)
    {
        var name = Spellings.Of(type);
        if (type == WireType.String && !_spec.Keys.ContainsKey("words"))
            return !_spec.IsBroken && Fail(Rule.ConflictingKeys, _spec.Type!.Span, $"The string {member.QuotedName} needs 'words': the number of its registers.");
        if (type != WireType.String && _spec.Words is { } words && words.Value != type.Registers())
            return Fail(Rule.ConflictingKeys, words.Span, $"The type {name} takes {Wording.Count(type.Registers(), "register")}, not {words.Value}. For an array, use 'length'; for text, 'type: string'.");
        if ((type != WireType.String && Refuse("applies only to strings", "chars"))
            || (!type.IsInteger() && Refuse($"needs an integer type, not {name}", "bit", "bits"))
            || (_spec.Bit is not null && Refuse("does not go with 'bit'", "bits"))
            || (type is WireType.String or WireType.Bool && Refuse($"does not apply to a {name}", "invalid"))
            || (!rawType.IsNumber() && Refuse($"needs a number, but {member.QuotedName} is a {Spellings.Of(rawType)}", "scale", "offset", "scaleFactor", "decimals")))
        {
            return false;
        }

        var (highest, span) = _spec.Bit is { } bit ? (bit.Value, bit.Span) : (_spec.Bits?.Value.High ?? 0, _spec.Bits?.Span ?? default);
        return highest < type.Bits() || Fail(Rule.InvalidValue, span, $"The type {name} has the bits 0 to {type.Bits() - 1}, so there is no bit {highest}.");
    }

    private bool CheckExtent(RegisterLayout layout)
    {
        if (_spec.Length is null && Refuse("is the distance between an array's elements, and needs 'length'", "stride"))
            return false;
        if (layout.Stride < layout.Width)
            return Fail(Rule.InvalidValue, _spec.Stride!.Span, $"Each element takes {layout.Width} registers, so 'stride' must be at least that.");
        if (layout.Address + ((layout.Count - 1L) * layout.Stride) + layout.Width > AddressResolver.AddressCount)
            return Fail(Rule.InvalidAddress, _spec.Address!.Span, $"{member.QuotedName} starts at wire address {layout.Address} and runs past the last one, 65535.");
        if (member.IsWritable && _spec.Control is null && layout.Table is RegisterTable.Input or RegisterTable.Discrete)
            return Fail(Rule.NotWritable, _spec.Access!.Span, $"The {Spellings.Of(layout.Table)} table is read-only. Use {(layout.Table.HoldsBits() ? "'coil'" : "'holding'")}, or name the point that takes the writes with 'control'.");
        if (member.Access == PointAccess.Write && Refuse("does not apply to a point that is never read", "every"))
            return false;
        return layout.Type == WireType.String || layout.Width <= _modbus.MaxRegisters || member.Access == PointAccess.Write
            || Fail(Rule.ConflictingKeys, _spec.Type?.Span ?? _spec.Span, $"The type {Spellings.Of(layout.Type)} takes {layout.Width} registers and is never split, but 'maxRegisters' is {_modbus.MaxRegisters}.");
    }

    private RegisterLayout WithSentinels(RegisterLayout layout)
    {
        var (whole, fields) = (new List<ulong>(), new List<ulong>());
        foreach (var sentinel in _spec.Invalid ?? (_modbus.Invalid.TryGetValue(layout.Type, out var defaults) ? defaults : []))
        {
            if (_spec is { Invalid: not null, Bits: not null } && IntegerBits(sentinel.Value, layout.BitCount) is { } field && (sentinel.Value.Real >= 0 || layout.Type.IsSigned()))
                fields.Add(field);
            else if (BitsOf(sentinel.Value, layout.Type) is { } bits)
                whole.Add(bits);
            else
                member.Report(Rule.InvalidValue, sentinel.Span, $"No {Spellings.Of(layout.Type)} can be {Wording.Shorten(sentinel.Span.Text)}. 'invalid' takes a raw value of the wire type, before scaling.");
        }

        return layout with { Invalid = [.. whole.Distinct()], InvalidFields = [.. fields.Distinct()] };
    }

    /// <summary>Hexadecimal gives the bits themselves. A decimal number gives a float's or BCD's value, if it can be one.</summary>
    private static ulong? BitsOf(NumberText number, WireType type)
    {
        if (number.IsHex || type.IsInteger())
            return IntegerBits(number, type.Bits());
        return type switch
        {
            WireType.Float64 => (ulong)BitConverter.DoubleToInt64Bits(number.Real),
            WireType.Float32 => float.IsInfinity((float)number.Real) ? null : BitConverter.ToUInt32(BitConverter.GetBytes((float)number.Real), 0),
            WireType.Float16 => HalfBits(number.Real),
            _ when number.Whole >= 0 && number.Real < Math.Pow(10, type.Bits() / 4) => Convert.ToUInt64($"{number.Whole}", 16),
            _ => IntegerBits(number, type.Bits()),
        };
    }

    private static ulong? IntegerBits(NumberText number, int bits)
    {
        var mask = ulong.MaxValue >> (64 - bits);
        return number.Whole is { } whole && whole <= mask && whole >= -1L << (bits - 1) ? (whole < 0 ? unchecked((ulong)(long)whole) : (ulong)whole) & mask : null;
    }

    private static ulong? HalfBits(double value)
    {
        var exponent = -14;
        while (Math.Abs(value) >= Math.Pow(2, exponent + 1) && exponent < 16)
            exponent++;
        var bits = ((exponent + 14) << 10) + Math.Round(Math.Abs(value) / Math.Pow(2, exponent - 10));
        return bits < 0x7C00 ? (ulong)bits | (value < 0 ? 0x8000u : 0) : null;
    }
}
