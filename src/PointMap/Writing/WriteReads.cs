using PointMap.Polling;
using PointMap.Runtime;
using PointMap.Shared;

namespace PointMap.Writing;

/// <summary>The reads that a write depends on. They leave the device instance's values alone, so another thread may poll it.</summary>
/// <remarks>Each method throws <see cref="WriteStoppedException"/> if its read fails or is forbidden.</remarks>
internal sealed class WriteReads(ModbusUnit unit, Device device, PointInfo written, bool blocking, CancellationToken cancellationToken)
{
    /// <summary>Two bytes for each register, or one for each coil.</summary>
    public async ValueTask<byte[]> ReadAsync(RegisterTable table, int address, int count)
    {
        var request = RequestFor(table, address, address + count);
        var data = await SendAsync(request).ConfigureAwait(false);
        return table == RegisterTable.Coil
            ? [.. Enumerable.Range(address - request.Address, count).Select(bit => Registers.Bit(data, bit) ? (byte)1 : (byte)0)]
            : data;
    }

    public async ValueTask<int> ReadFactorAsync(string name)
    {
        var factor = await ReadValueAsync(device.Info.Find(name)!).ConfigureAwait(false);
        return factor.Real is { } value && double.IsInteger(value) && Math.Abs(value) <= Readings.LargestFactor
            ? (int)value
            : throw WriteStoppedException.Refusal(
                written, $"cannot be scaled, because its scale factor '{name}' has no value from -10 to 10");
    }

    /// <summary>Works a point out on a spare instance, from registers that are read now.</summary>
    public async ValueTask<PointValue> ReadValueAsync(PointInfo wanted)
    {
        var spare = device.Info.Create();
        foreach (var point in PointSources.Of(device.Info, wanted))
        {
            foreach (var cell in point.IsPolled ? WireLayout.CellsOf(point) : [])
            {
                var request = RequestFor(point.Register!.Table, cell.Start, cell.End);
                request.LoadInto(spare, await SendAsync(request).ConfigureAwait(false));
            }

            if (!point.IsPolled && point.Origin != PointOrigin.Expression && !point.IsArray)
                spare.SetValue(point, device.GetValue(point));
        }

        spare.Evaluate(unit.TimeProvider.GetUtcNow());
        return spare.GetValue(wanted);
    }

    private ModbusRequest RequestFor(RegisterTable table, int start, int end)
    {
        var first = table == RegisterTable.Coil ? Math.Min(device.Info.CoilsFrom ?? start, start) : start;
        return ModbusRequest.Read(table, first, end - first);
    }

    private async ValueTask<byte[]> SendAsync(ModbusRequest request)
    {
        var isAvoided = device.Info.Avoid.Any(range => request.Overlaps(range.Table, range.Address, range.Address + range.Count));
        if (request.Count > request.MaxCount || isAvoided)
            throw WriteStoppedException.Refusal(written, $"cannot be written without a request that the template forbids ({request})");
        var data = new byte[request.DataLength];
        var result = await unit.RequestAsync(request, data, blocking, cancellationToken).ConfigureAwait(false);
        if (result.IsOk)
            return data;
        var outcome = result.IsAnswer ? WriteOutcome.Refused : WriteOutcome.NotSent;
        throw new WriteStoppedException(new(outcome, $"{request}, which the write depends on: {result}.", result));
    }
}
