namespace PointMap.Modbus.Protocol;

/// <summary>What is put around a PDU. UDP uses the frames of TCP.</summary>
internal enum FrameKind
{
    Tcp,
    Rtu,
    Ascii,
}
