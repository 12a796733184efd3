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
            member.Report(_spec.Span, Messages.AssumedUInt16(member.Name));
        return WireType.UInt16;
    }

    private bool Refuse(Func<string, Message> complaint, params string[] keys) => MemberDeclarer.Refuse(member, keys, complaint);

    private bool Fail(SourceSpan span, Message message)
    {
        member.Report(span, message);
        return false;
    }

    private bool CheckBitKeys(WireType type)
    {
        if (type != WireType.Bool)
            return Fail(_spec.Type!.Span, Messages.BitIsBool(Spellings.Of(type), isTableInferred: _spec.Table is null));
        var words = _spec.Words?.Value == 1 ? "" : "words";
        return !Refuse(Messages.KeyOfOneBit, [words, "chars", "byteOrder", "bit", "bits", "invalid", .. MemberDeclarer.ScalingKeys]);
    }

    private bool CheckRegisterKeys(WireType type, DataType rawType)
    {
        var name = Spellings.Of(type);
        if (type == WireType.String && !_spec.Keys.ContainsKey("words"))
            return !_spec.IsBroken && Fail(_spec.Type!.Span, Messages.StringNeedsWords(member.Name));
        if (type != WireType.String && _spec.Words is { } words && words.Value != type.Registers())
            return Fail(words.Span, Messages.WordsUnlikeType(name, type.Registers(), words.Value));
        if ((type != WireType.String && Refuse(Messages.KeyNeedsString, "chars"))
            || (!type.IsInteger() && Refuse(key => Messages.KeyNeedsIntegerType(key, name), "bit", "bits"))
            || (_spec.Bit is not null && Refuse(Messages.KeyBesideBit, "bits"))
            || (type is WireType.String or WireType.Bool && Refuse(key => Messages.KeyOfOtherType(key, name), "invalid"))
            || (!rawType.IsNumber() && Refuse(key => Messages.KeyNeedsNumber(key, member.Name, Spellings.Of(rawType)), MemberDeclarer.ScalingKeys)))
        {
            return false;
        }

        var (highest, span) = _spec.Bit is { } bit ? (bit.Value, bit.Span) : (_spec.Bits?.Value.High ?? 0, _spec.Bits?.Span ?? default);
        return highest < type.Bits() || Fail(span, Messages.NoSuchBitOfType(name, type.Bits() - 1, highest));
    }

    private bool CheckExtent(RegisterLayout layout)
    {
        if (_spec.Length is null && Refuse(Messages.StrideNeedsLength, "stride"))
            return false;
        if (layout.Stride < layout.Width)
            return Fail(_spec.Stride!.Span, Messages.StrideTooShort(layout.Width));
        if (layout.Address + ((layout.Count - 1L) * layout.Stride) + layout.Width > AddressResolver.AddressCount)
            return Fail(_spec.Address!.Span, Messages.PastLastAddress(member.Name, layout.Address));
        if (member.IsWritable && _spec.Control is null && layout.Table is RegisterTable.Input or RegisterTable.Discrete)
            return Fail(_spec.Access!.Span, Messages.ReadOnlyTable(Spellings.Of(layout.Table), layout.Table.HoldsBits() ? "coil" : "holding"));
        if (member.Access == PointAccess.Write && Refuse(Messages.KeyNeedsReading, "every"))
            return false;
        return layout.Type == WireType.String || layout.Width <= _modbus.MaxRegisters || member.Access == PointAccess.Write
            || Fail(_spec.Type?.Span ?? _spec.Span, Messages.WiderThanRequest(Spellings.Of(layout.Type), layout.Width, _modbus.MaxRegisters));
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
                member.Report(sentinel.Span, Messages.SentinelOutsideType(Spellings.Of(layout.Type), sentinel.Span.Text));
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
