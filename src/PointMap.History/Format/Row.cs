using System.Text;
using PointMap.Runtime;

namespace PointMap.History.Format;

internal enum ColumnKind : byte
{
    Integer,
    Float32,
    Float64,

    /// <summary>A text or an array.</summary>
    Bytes,
}

/// <summary>The numbers are stored.</summary>
[Flags]
internal enum RowFlags
{
    None = 0,
    Connected = 1,
    Late = 2,
    Revision = 4,
}

/// <summary>One column of a row. The value counts only if the quality is Good.</summary>
internal struct Cell
{
    public long Bits;
    public byte[]? Bytes;
    public Quality Quality;
    public bool IsSampled;
}

/// <summary>One entry, decoded. Readers and writers fill the same one again and again.</summary>
internal sealed class Row(Layout layout)
{
    public Layout Layout { get; } = layout;

    public Cell[] Cells { get; } = new Cell[layout.Columns.Length];

    public long Position { get; set; }

    public long Ticks { get; set; }

    public long WindowTicks { get; set; }

    public RowFlags Flags { get; set; }

    public void Capture(Frame frame, ByteWriter spare)
    {
        Ticks = frame.Ticks;
        for (var slot = 0; slot < Cells.Length; slot++)
        {
            ref var cell = ref Cells[slot];
            cell.Quality = frame.QualityOf(slot);
            cell.IsSampled = frame.HasSample(slot);
            cell.Bits = frame.Bits(slot);
            if (cell.Quality != Quality.Good || Layout.Kinds[slot] != ColumnKind.Bytes)
                continue;
            spare.Clear();
            if (Layout.Columns[slot].IsArray)
                ArrayCodec.Write(spare, frame.Array(slot), Layout.Columns[slot].Type);
            else
                spare.Text(frame.Text(slot).Memory.Span);
            if (cell.Bytes is null || !spare.Written.SequenceEqual(cell.Bytes))
                cell.Bytes = spare.Written.ToArray();
        }
    }

    public void Capture(MetricWindow window)
    {
        (Ticks, WindowTicks) = (window.End.UtcTicks, (window.End - window.Start).Ticks);
        for (var i = 0; i < Cells.Length; i++)
        {
            var value = window.GetValue(window.Metrics[i]);
            var bits = StoredValues.ToBits(Layout.Columns[i], value);
            Cells[i] = new Cell
            {
                Bits = bits.GetValueOrDefault(),
                Bytes = value.Kind == PointValueKind.Text ? Encoding.UTF8.GetBytes(value.ToString()) : null,
                Quality = bits is null ? Quality.NoValue : Quality.Good,
                IsSampled = true,
            };
        }
    }
}
