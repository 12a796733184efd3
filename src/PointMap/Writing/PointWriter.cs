using PointMap.Polling;
using PointMap.Shared;

namespace PointMap.Writing;

/// <summary>One write: it checks the values, reads what they depend on, and only then changes the device.</summary>
/// <remarks>It leaves the device instance's values alone, so it may run while another thread polls.</remarks>
internal sealed class PointWriter(ModbusUnit unit, Device device, WriteRoute route, bool blocking, CancellationToken cancellationToken)
{
    private readonly RegisterInfo _register = route.Target.Register!;

    /// <exception cref="WriteStoppedException">The point or a value cannot be written.</exception>
    public static WriteRoute Check(DeviceInfo info, PointInfo point, PointValue[] values)
    {
        var route = WriteRoute.Find(info, point);
        if (values.Length != (route.Target.Length ?? 1))
            throw WriteStoppedException.Refusal(point, route.Target.Length is { } length ? $"takes {length} values, not {values.Length}" : $"takes one value, not {values.Length}");
        foreach (var value in values)
            route.Check(value);
        return route;
    }

    /// <exception cref="WriteStoppedException">Nothing was written.</exception>
    public async ValueTask<WriteResult> WriteAsync(PointValue[] values)
    {
        var factors = new Dictionary<string, int>();
        foreach (var name in route.Factors)
            factors[name] = await ReadFactorAsync(device.Info.Find(name)!).ConfigureAwait(false);
        var elements = new byte[values.Length][];
        for (var i = 0; i < values.Length; i++)
            elements[i] = await EncodeAsync(values[i], _register.Address + (i * _register.Stride), factors).ConfigureAwait(false);

        var requests = _register.Stride == _register.Width
            ? RequestsFor(_register.Address, [.. elements.SelectMany(element => element)]).ToList()
            : [.. elements.SelectMany((element, i) => RequestsFor(_register.Address + (i * _register.Stride), element))];
        for (var done = 0; done < requests.Count; done++)
        {
            var (request, data) = requests[done];
            var result = await SendAsync(request, data, isFirst: done == 0).ConfigureAwait(false);
            if (!result.IsOk)
            {
                return done == 0
                    ? new(OutcomeOf(result), $"{request}: {result}.", result)
                    : new(WriteOutcome.Unknown, $"{done} of {requests.Count} requests were done; {request}: {result}.", result);
            }
        }

        return new(WriteOutcome.Done);
    }

    private static WriteOutcome OutcomeOf(RequestResult result) => result switch
    {
        { Status: RequestStatus.Unreachable } or { ExceptionCode: RequestResult.GatewayHasNoRoute } => WriteOutcome.NotSent,
        { ExceptionCode: RequestResult.DeviceFailure or RequestResult.Acknowledge or RequestResult.GatewayGotNoReply } => WriteOutcome.Unknown,
        { Status: RequestStatus.ExceptionReply } => WriteOutcome.Refused,
        _ => WriteOutcome.Unknown,
    };

    private async ValueTask<RequestResult> SendAsync(ModbusRequest request, byte[] data, bool isFirst)
    {
        try
        {
            return await unit.RequestAsync(request, data, blocking, cancellationToken).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!isFirst)
        {
            return new(RequestStatus.Cancelled);
        }
        finally
        {
            ExpireReadings(request);
        }
    }

    /// <summary>Makes the next poll read all that a request may have changed, whatever its <c>every</c>.</summary>
    private void ExpireReadings(ModbusRequest request)
    {
        if (device.Poller?.Plan is not { } plan)
            return;
        plan.Expire(request);
        foreach (var cell in route.ReadingsIn(device.Info).SelectMany(WireLayout.CellsOf))
            plan.Expire(ModbusRequest.Read(cell.Point.Register!.Table, cell.Start, cell.End - cell.Start));
    }

    /// <summary>An element's registers, or one byte for a coil.</summary>
    private async ValueTask<byte[]> EncodeAsync(PointValue value, int address, Dictionary<string, int> factors)
    {
        var registers = new byte[_register.Width * 2];
        if (route.Target.Type == DataType.String)
        {
            TextCodec.Write(_register, route.EncodeText(value), registers);
            return registers;
        }

        var field = route.Encode(value, name => factors[name]);
        if (_register.Table == RegisterTable.Coil)
            return [(byte)field];
        var whole = _register is { Type: WireType.Int8, Sign: SignFormat.Complement } ? (ushort)(sbyte)field : field;
        if (_register.BitCount > 0 || (_register.Type is WireType.Int8 or WireType.UInt8 && SharesHighByte(address)))
        {
            var current = WireLayout.Read(_register, await ReadAsync(ModbusRequest.Read(_register.Table, address, _register.Width)).ConfigureAwait(false));
            if (_register.BitCount > 0 && _register.Invalid.Contains(current))
                throw WriteStoppedException.Refusal(route.Target, "is in a register that reads as \"no value\", so its other bits are not known");
            whole = WireCodec.Merge(_register, current, field);
            if (WireCodec.IsSentinel(_register, whole))
                throw WriteStoppedException.Refusal(route.Target, $"cannot hold {value}: its register would be 0x{whole:X}, which means \"no value\"");
        }

        WireLayout.Write(_register, whole, registers);
        return registers;
    }

    private bool SharesHighByte(int address) =>
        device.Info.Points.Any(other => other != route.Target && other.Register?.Table == _register.Table && WireLayout.CellsOf(other).Any(cell => cell.Overlaps(address, address + 1)));

    private IEnumerable<(ModbusRequest Request, byte[] Data)> RequestsFor(int address, byte[] data)
    {
        var isCoil = _register.Table == RegisterTable.Coil;
        var (single, multiple) = isCoil ? (ModbusFunction.WriteCoil, ModbusFunction.WriteCoils) : (ModbusFunction.WriteRegister, ModbusFunction.WriteRegisters);
        var most = Math.Min(new ModbusRequest(multiple, 0, 0).MaxCount, isCoil ? device.Info.MaxBits : device.Info.MaxRegisters);
        if (route.Target.Type != DataType.String || _register.Width <= most)
            most = Math.Max(most / _register.Width, 1) * _register.Width;
        foreach (var chunk in data.Chunk(isCoil ? most : most * 2))
        {
            var count = isCoil ? chunk.Length : chunk.Length / 2;
            var packed = isCoil ? [.. chunk.Chunk(8).Select(bits => (byte)bits.Select((bit, i) => bit << i).Sum())] : chunk;
            yield return (new(count == 1 && !device.Info.WriteMultiple ? single : multiple, address, count), packed);
            address += count;
        }
    }

    /// <summary>Works a factor out on a spare instance, from registers that are read now.</summary>
    private async ValueTask<int> ReadFactorAsync(PointInfo factor)
    {
        var spare = device.Info.Create();
        foreach (var point in PointSources.Of(device.Info, factor))
        {
            if (point.IsPolled)
                await LoadAsync(spare, point).ConfigureAwait(false);
            else if (point.Origin != PointOrigin.Expression && !point.IsArray)
                spare.SetValue(point, device.GetValue(point));
        }

        spare.Evaluate(unit.TimeProvider.GetUtcNow());
        return spare.GetValue(factor).Real is { } value && double.IsInteger(value) && Math.Abs(value) <= Readings.LargestFactor
            ? (int)value
            : throw WriteStoppedException.Refusal(route.Target, $"cannot be scaled, because its scale factor '{factor.Name}' has no value from -10 to 10");
    }

    private async ValueTask LoadAsync(Device spare, PointInfo point)
    {
        var table = point.Register!.Table;
        foreach (var cell in WireLayout.CellsOf(point))
        {
            var start = table == RegisterTable.Coil ? Math.Min(device.Info.CoilsFrom ?? cell.Start, cell.Start) : cell.Start;
            var request = ModbusRequest.Read(table, start, cell.End - start);
            request.LoadInto(spare, await ReadAsync(request).ConfigureAwait(false));
        }
    }

    private async ValueTask<byte[]> ReadAsync(ModbusRequest request)
    {
        if (request.Count > request.MaxCount || device.Info.Avoid.Any(range => request.Overlaps(range.Table, range.Address, range.Address + range.Count)))
            throw WriteStoppedException.Refusal(route.Target, $"cannot be written without a request that the template forbids ({request})");
        var data = new byte[request.DataLength];
        var result = await unit.RequestAsync(request, data, blocking, cancellationToken).ConfigureAwait(false);
        return result.IsOk
            ? data
            : throw new WriteStoppedException(new(result.IsAnswer ? WriteOutcome.Refused : WriteOutcome.NotSent, $"{request}, which the write depends on: {result}.", result));
    }
}
