namespace PointMap;

/// <summary>Sees what a poll did with one request.</summary>
/// <param name="device">The device being polled.</param>
/// <param name="request">A request of its read plan, or a part of one that was split.</param>
/// <param name="result">How it ended.</param>
/// <param name="data">What was loaded, as on the wire; empty after a failure.</param>
public delegate void PollObserver(Device device, ModbusRequest request, RequestResult result, ReadOnlySpan<byte> data);
