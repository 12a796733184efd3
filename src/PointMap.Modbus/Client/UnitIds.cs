namespace PointMap.Modbus.Client;

/// <summary>Tells which unit a reply is from, where a device may put any unit id in it.</summary>
internal sealed class UnitIds
{
    private readonly Unit[] _units = new Unit[byte.MaxValue + 1];
    private byte _asked;

    public void NoteRequest(byte unit)
    {
        _asked = unit;
        _units[unit].WasAsked = true;
        _units[unit].OwesReply = true;
    }

    public void NoteAnswer(byte unit, byte named)
    {
        _units[unit].OwesReply = false;
        _units[unit].AnswersAs = named;
    }

    /// <summary>A reply is from the unit that was asked last, unless it names another one that may well have sent it.</summary>
    public byte SenderOf(byte named)
    {
        var usual = _units[_asked].AnswersAs;
        if (named == usual || !_units[named].WasAsked)
            return _asked;
        return _units[named].OwesReply || usual is not null ? named : _asked;
    }

    /// <summary>Whether a late reply of one unit could pass for that of another, or of itself.</summary>
    public bool MayBeTakenFor(byte late, byte unit) => unit == late || _units[late].AnswersAs != late || _units[unit].AnswersAs == late;

    private struct Unit
    {
        public bool WasAsked;
        public bool OwesReply;
        public byte? AnswersAs;
    }
}
