namespace PointMap.Runtime;

/// <summary>
/// Loads and fails ranges that are not requests of the read plan. It pads the range to each block that it touches,
/// runs that block's generated decoder on a spare frame, and keeps only the values that the range held.
/// So there is one decoder for a point, however its registers arrive.
/// </summary>
internal sealed class PartialLoader(Frame frame, IGeneratedCode code)
{
    private readonly RegisterIndex _index = frame.Device.Info.Registers;
    private readonly Frame _spare = new(frame.Device);
    private readonly byte[]?[] _images = new byte[frame.Device.Info.Blocks.Count][];

    /// <summary>For a value that ranges cut: which of its registers have arrived since the last evaluation.</summary>
    private readonly Dictionary<(int Block, int Cell), bool[]> _arrived = [];

    /// <summary>By point: it or its scale factor arrived without the other, so the factor is applied again later.</summary>
    private readonly bool[] _parted = new bool[frame.Device.Info.Points.Count];

    private bool _anyParted;

    public void Load(RegisterTable table, int start, int count, ReadOnlySpan<byte> data)
    {
        var end = start + count;
        for (var block = 0; block < _index.Blocks.Length; block++)
        {
            if (!Touches(block, table, start, end))
                continue;
            code.DecodeBlock(block, _spare, Paste(block, start, end, data));
            KeepLoaded(block, start, end);
        }

        ApplyFactors(table, start, end);
    }

    public void Fail(RegisterTable table, int start, int count)
    {
        var end = start + count;
        for (var block = 0; block < _index.Blocks.Length; block++)
        {
            if (!Touches(block, table, start, end))
                continue;
            for (var i = 0; i < _index.Cells[block].Length; i++)
            {
                // A value that a planned request merely cuts has a request of its own, unless it is too long for one.
                var cell = _index.Cells[block][i];
                if (!cell.Overlaps(start, end) || (!cell.IsWithin(start, end) && HasOwnRequest(cell, table, start, count)))
                    continue;
                Forget(block, i);
                Fail(cell, cell.Slot);
                Fail(cell, cell.Point.Index);
            }
        }
    }

    public void FailAll()
    {
        for (var table = RegisterTable.Coil; table <= RegisterTable.Input; table++)
            Fail(table, 0, RegisterIndex.AddressCount);
    }

    public void EndCycle()
    {
        if (_anyParted)
        {
            for (var block = 0; block < _index.Blocks.Length; block++)
                ScaleParted(block);
            Array.Clear(_parted);
        }

        foreach (var arrived in _arrived.Values)
            Array.Clear(arrived);
        _anyParted = false;
    }

    private bool Touches(int block, RegisterTable table, int start, int end) =>
        _index.Blocks[block] is var range && range.Table == table && range.Address < end && start < range.Address + range.Count;

    private bool HasOwnRequest(RegisterCell cell, RegisterTable table, int failedStart, int failedCount)
    {
        var planned = false;
        var covered = false;
        var plan = frame.Device.Info.ReadPlan;
        for (var i = 0; i < plan.Count; i++)
        {
            planned |= plan[i].Table == table && plan[i].Address == failedStart && plan[i].Count == failedCount;
            covered |= plan[i].Table == table && cell.IsWithin(plan[i].Address, plan[i].Address + plan[i].Count);
        }

        return planned && covered;
    }

    private byte[] Paste(int block, int start, int end, ReadOnlySpan<byte> data)
    {
        var range = _index.Blocks[block];
        var image = _images[block] ??= new byte[range.Count * 2];
        var from = Math.Max(start, range.Address);
        var to = Math.Min(end, range.Address + range.Count);
        if (range.Table is RegisterTable.Holding or RegisterTable.Input)
        {
            data[((from - start) * 2)..((to - start) * 2)].CopyTo(image.AsSpan((from - range.Address) * 2));
            return image;
        }

        Array.Clear(image);
        for (var address = from; address < to; address++)
        {
            var source = address - start;
            var target = address - range.Address;
            image[target >> 3] |= (byte)(((data[source >> 3] >> (source & 7)) & 1) << (target & 7));
        }

        return image;
    }

    private void KeepLoaded(int block, int start, int end)
    {
        var cells = _index.Cells[block];
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].Overlaps(start, end) && Completes(block, i, start, end))
                Keep(cells[i]);
        }
    }

    /// <summary>Notes which of a value's registers a range brings, and tells whether they are now all here.</summary>
    private bool Completes(int block, int index, int start, int end)
    {
        var cell = _index.Cells[block][index];
        if (!cell.IsWithin(start, end))
        {
            if (!_arrived.TryGetValue((block, index), out var arrived))
            {
                arrived = new bool[cell.End - cell.Start];
                _arrived[(block, index)] = arrived;
            }

            arrived.AsSpan()[(Math.Max(start, cell.Start) - cell.Start)..(Math.Min(end, cell.End) - cell.Start)].Fill(true);
            if (arrived.AsSpan().Contains(false))
                return false;
        }

        Forget(block, index);
        return true;
    }

    private void Forget(int block, int index)
    {
        if (_arrived.Count > 0 && _arrived.TryGetValue((block, index), out var arrived))
            Array.Clear(arrived);
    }

    private void Keep(RegisterCell cell)
    {
        if (cell.Point.IsArray)
            frame.Array(cell.Slot).CopyElement(_spare.Array(cell.Slot), cell.Element);
        else
            frame.CopyValue(_spare, cell.Slot);
        frame.Mark(cell.Slot, _spare.QualityOf(cell.Slot));

        // The scaled value is of the reading before, until its factor is applied to this one.
        if (cell.Slot != cell.Point.Index)
            frame.Mark(cell.Point.Index, Quality.NoValue);
    }

    private void Fail(RegisterCell cell, int slot)
    {
        if (cell.Point.IsArray)
            frame.Array(slot).Mark(cell.Element, Quality.Bad);
        var hasOtherElements = cell.Point.IsArray && frame.IsGood(slot) && frame.Array(slot).HasReading();
        frame.Mark(slot, hasOtherElements ? Quality.Good : Quality.Bad);
    }

    private void ApplyFactors(RegisterTable table, int start, int end)
    {
        for (var block = 0; block < _index.Blocks.Length; block++)
        {
            if (!Touches(block, table, start, end))
                continue;
            var scaled = false;
            foreach (var (value, factor) in _index.Pairs[block])
            {
                var hasValue = Overlaps(value, start, end);
                var hasFactor = Overlaps(factor, start, end);

                // A reading that came with its own factor, or that is not read each poll, keeps the factor it had.
                var isSettled = (frame.IsFresh(value.Index) && !_parted[value.Index]) || value.Register!.Every != TimeSpan.Zero;
                if (!hasValue && !(hasFactor && (!isSettled || _parted[value.Index])))
                    continue;
                Scale(block, value, ref scaled);
                _parted[value.Index] = !(hasFactor && IsWithin(value, start, end));
                _anyParted |= _parted[value.Index];
            }
        }
    }

    private void ScaleParted(int block)
    {
        var scaled = false;
        foreach (var (value, _) in _index.Pairs[block])
        {
            if (_parted[value.Index])
                Scale(block, value, ref scaled);
        }
    }

    private void Scale(int block, PointInfo value, ref bool spareIsScaled)
    {
        if (!spareIsScaled)
        {
            _spare.CopyFrom(frame);
            code.RescaleBlock(block, _spare);
            spareIsScaled = true;
        }

        frame.CopyValue(_spare, value.Index);
        frame.SetQuality(value.Index, _spare.QualityOf(value.Index));
    }

    private static bool Overlaps(PointInfo point, int start, int end) => point.Register!.Address < end && start < EndOf(point);

    private static bool IsWithin(PointInfo point, int start, int end) => start <= point.Register!.Address && EndOf(point) <= end;

    private static int EndOf(PointInfo point) =>
        point.Register!.Address + (((point.Length ?? 1) - 1) * point.Register.Stride) + point.Register.Width;
}
