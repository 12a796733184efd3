using PointMap.Polling;

namespace PointMap.Writing;

/// <summary>One batch of writes: it reads what the values depend on, only then changes the device, and may read it back.</summary>
internal sealed class PointWriter(ModbusUnit unit, Device device, WriteBatch batch, bool blocking, CancellationToken cancellationToken)
{
    private readonly RegisterTable _table = batch.Writes[0].Route.Target.Register!.Table;
    private readonly WriteReads _reads = new(unit, device, batch.Writes[0].Route.Target, blocking, cancellationToken);
    private readonly Dictionary<string, int> _factors = [];

    private bool IsCoil => _table == RegisterTable.Coil;

    /// <summary>A coil takes one byte until it is sent.</summary>
    private int BytesPerAddress => IsCoil ? 1 : 2;

    private ModbusFunction Multiple => IsCoil ? ModbusFunction.WriteCoils : ModbusFunction.WriteRegisters;

    private int MostAddresses =>
        Math.Min(new ModbusRequest(Multiple, 0, 0).MaxCount, IsCoil ? device.Info.MaxBits : device.Info.MaxRegisters);

    /// <exception cref="WriteStoppedException">Nothing was written.</exception>
    public async ValueTask<WriteResult> WriteAsync()
    {
        foreach (var name in batch.Writes.SelectMany(write => write.Route.Factors).Distinct())
            _factors[name] = await _reads.ReadFactorAsync(name).ConfigureAwait(false);
        var stretches = batch.Neighbours is { } neighbours
            ? [await EncodeTogetherAsync(neighbours).ConfigureAwait(false)]
            : await EncodeAloneAsync(batch.Writes[0]).ConfigureAwait(false);

        var requests = stretches.SelectMany(RequestsFor).ToList();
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

        return await new WriteVerifier(_reads, name => _factors[name]).VerifyAsync(batch, stretches).ConfigureAwait(false);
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
        foreach (var cell in batch.Writes.SelectMany(write => write.Route.ReadingsIn(device.Info)).SelectMany(WireLayout.CellsOf))
            plan.Expire(ModbusRequest.Read(cell.Point.Register!.Table, cell.Start, cell.End - cell.Start));
    }

    private async ValueTask<List<WrittenStretch>> EncodeAloneAsync(RoutedWrite write)
    {
        var register = write.Route.Target.Register!;
        var elements = new List<WrittenStretch>();
        foreach (var value in write.Values)
        {
            var address = register.Address + (elements.Count * register.Stride);
            var sharesBits = SharesBits(write.Route.Target, address);
            var data = sharesBits
                ? await _reads.ReadAsync(_table, address, register.Width).ConfigureAwait(false)
                : new byte[register.Width * BytesPerAddress];
            Encode(write.Route, value, data, sharesBits);
            elements.Add(
                new(address, data, write.Route.Target.Type == DataType.String && register.Width > MostAddresses ? 1 : register.Width));
        }

        return register.Stride == register.Width
            ? [elements[0] with { Data = [.. elements.SelectMany(element => element.Data)] }]
            : elements;
    }

    private async ValueTask<WrittenStretch> EncodeTogetherAsync(PointInfo[] neighbours)
    {
        var start = neighbours[0].Register!.Address;
        var count = neighbours.Max(WritePlan.EndOf) - start;
        if (count > MostAddresses)
            throw WriteStoppedException.Refusal(
                batch.Writes[0].Route.Target, $"goes together with {count} addresses, and a request holds {MostAddresses}");
        var isWhole = batch.Writes.Count == neighbours.Length
            && !Array.Exists(neighbours, point => SharesBits(point, point.Register!.Address));
        var data = isWhole ? new byte[count * BytesPerAddress] : await _reads.ReadAsync(_table, start, count).ConfigureAwait(false);
        foreach (var (route, values, _) in batch.Writes)
        {
            var register = route.Target.Register!;
            for (var i = 0; i < values.Count; i++)
            {
                var address = register.Address + (i * register.Width);
                var place = data.AsSpan((address - start) * BytesPerAddress, register.Width * BytesPerAddress);
                Encode(route, values[i], place, SharesBits(route.Target, address));
            }
        }

        return new(start, data, count);
    }

    /// <summary>Whether the point's registers have other bits, which must be read and kept.</summary>
    private bool SharesBits(PointInfo point, int address)
    {
        if (point.Register is not { Type: WireType.Int8 or WireType.UInt8, BitCount: 0 })
            return point.Register!.BitCount > 0;
        return device.Info.Points.Any(other =>
            other != point
                && other.Register?.Table == _table
                && WireLayout.CellsOf(other).Any(cell => cell.Overlaps(address, address + 1)));
    }

    /// <summary>Puts one element into its registers, or into the byte of a coil.</summary>
    private void Encode(WriteRoute route, PointValue value, Span<byte> place, bool keepsOtherBits)
    {
        var register = route.Target.Register!;
        if (route.Target.Type == DataType.String)
        {
            TextCodec.Write(register, route.EncodeText(value), place);
            return;
        }

        var field = route.Encode(value, name => _factors[name]);
        if (IsCoil)
        {
            place[0] = (byte)field;
            return;
        }

        var whole = register is { Type: WireType.Int8, Sign: SignFormat.Complement } ? (ushort)(sbyte)field : field;
        if (keepsOtherBits)
        {
            var current = WireLayout.Read(register, place);
            if (register.BitCount > 0 && register.Invalid.Contains(current))
                throw WriteStoppedException.Refusal(
                    route.Target, "is in a register that reads as \"no value\", so its other bits are not known");
            whole = WireCodec.Merge(register, current, field);
            if (WireCodec.IsSentinel(register, whole))
                throw WriteStoppedException.Refusal(
                    route.Target, $"cannot hold {value}: its register would be 0x{whole:X}, which means \"no value\"");
        }

        WireLayout.Write(register, whole, place);
    }

    private IEnumerable<(ModbusRequest Request, byte[] Data)> RequestsFor(WrittenStretch stretch)
    {
        var info = device.Info;
        var single = IsCoil ? ModbusFunction.WriteCoil : ModbusFunction.WriteRegister;
        var most = info.WritesSingly ? 1 : Math.Max(MostAddresses / stretch.Width, 1) * stretch.Width;
        var end = stretch.Address + (stretch.Data.Length / BytesPerAddress);
        for (var address = stretch.Address; address < end;)
        {
            var leftInBlock = info.BlockSize is { } size ? size - (address % size) : int.MaxValue;
            var count = Math.Min(Math.Min(most, leftInBlock), end - address);
            var chunk = stretch.Data.AsSpan((address - stretch.Address) * BytesPerAddress, count * BytesPerAddress).ToArray();
            var packed = IsCoil ? [.. chunk.Chunk(8).Select(bits => (byte)bits.Select((bit, i) => bit << i).Sum())] : chunk;
            yield return (new(count == 1 && !info.WriteMultiple ? single : Multiple, address, count), packed);
            address += count;
        }
    }
}

/// <summary>The contents of addresses that follow one another.</summary>
/// <param name="Address">The first.</param>
/// <param name="Data">Two bytes for each register, or one for each coil.</param>
/// <param name="Width">The addresses of one value, which a request does not split.</param>
internal sealed record WrittenStretch(int Address, byte[] Data, int Width);
