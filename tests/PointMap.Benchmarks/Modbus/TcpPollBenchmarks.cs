using System.Net.Sockets;
using BenchmarkDotNet.Attributes;
using PointMap.Modbus;

namespace PointMap.Benchmarks.Modbus;

/// <summary>A whole poll, beside a loop that sends the same request and does nothing with its reply.</summary>
public class TcpPollBenchmarks : IDisposable
{
    private const int Registers = 40;

    private readonly byte[] _request = [0, 1, 0, 0, 0, 6, 1, 3, 0, 0, 0, Registers];
    private readonly byte[] _reply = new byte[9 + (2 * Registers)];
    private readonly ModbusSimulator _simulator = new();
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly PolledMeter _meter = new();
    private ModbusClient? _client;
    private ModbusUnit _unit = null!;

    [GlobalSetup]
    public void Connect()
    {
        _simulator.Add(PolledMeter.Definition).IsMoving = false;
        var server = _simulator.ListenTcp();
        _socket.Connect(server);
        _client = ModbusClient.Tcp(server.Address.ToString(), server.Port);
        _unit = _client.Unit(1);
        if (PolledMeter.Definition.ReadPlan is not [{ Count: Registers }] || Poll() != 1)
            throw new InvalidOperationException("The two loops do not do the same work.");
    }

    [Benchmark(Baseline = true)]
    public int BareSocket()
    {
        _socket.Send(_request);
        var received = 0;
        while (received < _reply.Length)
            received += _socket.Receive(_reply.AsSpan(received));
        return received;
    }

    [Benchmark]
    public int Poll() => _unit.Poll(_meter).Succeeded;

    [Benchmark]
    public ValueTask<PollResult> PollAsync() => _unit.PollAsync(_meter);

    [GlobalCleanup]
    public void Dispose()
    {
        _client?.Dispose();
        _socket.Dispose();
        _simulator.Dispose();
        GC.SuppressFinalize(this);
    }
}
