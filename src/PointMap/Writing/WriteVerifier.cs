using PointMap.Polling;

namespace PointMap.Writing;

/// <summary>Reads back the writes that have <c>verify</c>. Some devices confirm a write and then drop or clamp it.</summary>
internal sealed class WriteVerifier(WriteReads reads, Func<string, int> factorOf)
{
    /// <summary>The most addresses that are read back at once.</summary>
    private const int MostPerRead = 100;

    /// <summary>If it is not done, nobody knows what else the device made of the write, so the outcome is unknown.</summary>
    public async ValueTask<WriteResult> VerifyAsync(WriteBatch batch, List<WrittenStretch> written)
    {
        try
        {
            foreach (var write in batch.Writes.Where(write => write.IsVerified))
            {
                var problem = write.Route.Reading is { IsArray: false, Type: not DataType.String } reading && reading != write.Route.Target
                    ? await CompareValueAsync(write, reading).ConfigureAwait(false)
                    : await CompareRegistersAsync(write.Route.Target, written).ConfigureAwait(false);
                if (problem is not null)
                    return new(WriteOutcome.Unknown, $"The device confirmed the write, but did not keep it: {problem}.");
            }

            return new(WriteOutcome.Done);
        }
        catch (WriteStoppedException stop)
        {
            return new(
                WriteOutcome.Unknown,
                $"The device confirmed the write, but it could not be read back: {stop.Result.Reason}",
                stop.Result.Failure);
        }
        catch (OperationCanceledException)
        {
            return new(
                WriteOutcome.Unknown, "The device confirmed the write, but reading it back was cancelled.", new(RequestStatus.Cancelled));
        }
    }

    /// <summary>Where the value is read at another address than it is written to, in steps of its own.</summary>
    private async ValueTask<string?> CompareValueAsync(RoutedWrite write, PointInfo reading)
    {
        var (expected, writtenStep) = write.Route.ValueAt(reading, write.Values[0], factorOf);
        var found = await reads.ReadValueAsync(reading).ConfigureAwait(false);
        var exponent = reading.ScaleFactor is null ? 0 : await reads.ReadFactorAsync(reading.ScaleFactor).ConfigureAwait(false);
        var readStep = Math.Abs((double)(reading.Scale / reading.Divisor)) * Math.Pow(10, exponent);
        var isWhole = reading.Type is not (DataType.Float32 or DataType.Float64);
        var rounding = WireCodec.IsFloat(reading.Register!) || isWhole ? 0 : readStep / 2;
        var allowed = rounding + (writtenStep / 2) + (isWhole ? 0 : Math.Abs(expected) * 1e-6);
        if (found.Real is not { } real)
            return $"'{reading.Name}' has no value";
        return Math.Abs(real - expected) <= allowed ? null : $"'{reading.Name}' reads {found}";
    }

    private async ValueTask<string?> CompareRegistersAsync(PointInfo target, List<WrittenStretch> written)
    {
        var register = target.Register!;
        var size = register.Table == RegisterTable.Coil ? 1 : 2;
        foreach (var cell in WireLayout.CellsOf(target))
        {
            var stretch = written.FindLast(candidate => candidate.Address <= cell.Start)!;
            var sent = stretch.Data.AsSpan((cell.Start - stretch.Address) * size, register.Width * size).ToArray();
            var held = new List<byte>();
            for (var address = cell.Start; address < cell.End; address += MostPerRead)
                held.AddRange(
                    await reads.ReadAsync(register.Table, address, Math.Min(MostPerRead, cell.End - address)).ConfigureAwait(false));
            if (!AreSame(target, sent, [.. held]))
                return $"address {cell.Start} of '{target.Name}' holds 0x{Convert.ToHexString([.. held])}, not 0x{Convert.ToHexString(sent)}";
        }

        return null;
    }

    /// <summary>Only the point's own bits count, and a device may pad a text in its own way.</summary>
    private static bool AreSame(PointInfo target, byte[] sent, byte[] held)
    {
        var register = target.Register!;
        if (register.Table == RegisterTable.Coil)
            return sent[0] == held[0];
        if (target.Type == DataType.String)
            return TextCodec.Read(register, sent) == TextCodec.Read(register, held);
        var mask = WireLayout.MaskOf(register);
        var wanted = WireLayout.Read(register, sent) & mask;
        var found = WireLayout.Read(register, held) & mask;
        return register.Type == WireType.Bool ? wanted == 0 == (found == 0) : wanted == found;
    }
}
