namespace PointMap.Modbus.Client;

/// <summary>One request on its way through a client.</summary>
internal readonly record struct Exchange(
    BusUnit Unit, ModbusRequest Request, Memory<byte> Data, bool Blocking, CancellationToken CancellationToken);
