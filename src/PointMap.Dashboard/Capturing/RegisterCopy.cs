namespace PointMap.Dashboard.Capturing;

/// <summary>The registers and bits of a device's read plan, each as it was last read. A bit is a word of 0 or 1.</summary>
internal sealed class RegisterCopy
{
    private const int Unread = -1;

    /// <summary>In order, and none touches another.</summary>
    private readonly Stretch[] _stretches;
    private readonly int[] _words;

    public RegisterCopy(DeviceInfo info)
        : this(Join(info.ReadPlan))
    {
    }

    private RegisterCopy(Stretch[] stretches)
    {
        _stretches = stretches;
        _words = new int[stretches.Sum(stretch => stretch.End - stretch.Start)];
        Array.Fill(_words, Unread);
    }

    /// <summary>Null if it was never read.</summary>
    public ushort? this[RegisterTable table, int address]
    {
        get
        {
            var key = KeyOf(table, address);
            var at = FirstEndingAfter(key);
            if (at == _stretches.Length || key < _stretches[at].Start)
                return null;
            var word = _words[_stretches[at].Offset + key - _stretches[at].Start];
            return word == Unread ? null : (ushort)word;
        }
    }

    public RegisterCopy CreateEmpty() => new(_stretches);

    public void CopyFrom(RegisterCopy source) => source._words.CopyTo(_words, 0);

    public void Store(ModbusRequest request, ReadOnlySpan<byte> data)
    {
        var start = KeyOf(request.Table, request.Address);
        var end = start + request.Count;
        for (var at = FirstEndingAfter(start); at < _stretches.Length && _stretches[at].Start < end; at++)
        {
            var stretch = _stretches[at];
            for (var key = Math.Max(start, stretch.Start); key < Math.Min(end, stretch.End); key++)
                _words[stretch.Offset + key - stretch.Start] = request.ValueIn(data, key - start);
        }
    }

    /// <summary>Lays the tables end to end, with room between them.</summary>
    private static int KeyOf(RegisterTable table, int address) => ((int)table << 17) + address;

    private static Stretch[] Join(IEnumerable<ReadRequest> plan)
    {
        List<Stretch> joined = [];
        foreach (var read in plan.OrderBy(read => KeyOf(read.Table, read.Address)))
        {
            var start = KeyOf(read.Table, read.Address);
            var last = joined.LastOrDefault();
            if (start <= last.End)
                joined[^1] = last with { End = Math.Max(last.End, start + read.Count) };
            else
                joined.Add(new(start, start + read.Count, last.Offset + last.End - last.Start));
        }

        return [.. joined];
    }

    private int FirstEndingAfter(int key)
    {
        var low = 0;
        var high = _stretches.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_stretches[middle].End > key)
                high = middle;
            else
                low = middle + 1;
        }

        return low;
    }

    private readonly record struct Stretch(int Start, int End, int Offset);
}
