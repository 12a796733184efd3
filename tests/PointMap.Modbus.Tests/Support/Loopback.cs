namespace PointMap.Modbus.Tests;

/// <summary>A simulator and a client, joined by a real socket.</summary>
internal sealed class Loopback : IDisposable
{
    /// <summary>For a wait that should never run out, however busy the machine is.</summary>
    public static readonly TimeSpan Generous = TimeSpan.FromSeconds(60);

    public Loopback(DeviceInfo info, Framing framing = Framing.Tcp, ModbusClientOptions? options = null, TimeProvider? clock = null)
    {
        Simulator = new ModbusSimulator(clock);
        Device = Simulator.Add(info, unit: 1);
        options = (options ?? new()) with { Timeout = Generous, ConnectTimeout = Generous };
        Port = framing switch
        {
            Framing.Tcp => Simulator.ListenTcp().Port,
            Framing.Udp => Simulator.ListenUdp().Port,
            Framing.Rtu => Simulator.ListenRtuOverTcp().Port,
            _ => Simulator.ListenAsciiOverTcp().Port,
        };
        Client = framing switch
        {
            Framing.Tcp => ModbusClient.Tcp("127.0.0.1", Port, options),
            Framing.Udp => ModbusClient.Udp("127.0.0.1", Port, options),
            Framing.Rtu => ModbusClient.RtuOverTcp("127.0.0.1", Port, options),
            _ => ModbusClient.AsciiOverTcp("127.0.0.1", Port, options),
        };
    }

    public ModbusSimulator Simulator { get; }

    public SimulatedDevice Device { get; }

    public int Port { get; }

    public ModbusClient Client { get; }

    public ModbusUnit Unit => Client.Unit(1);

    public async Task<PollResult> PollAsync(Device device, bool blocking, CancellationToken cancellation = default) =>
        blocking ? await Task.Run(() => Unit.Poll(device, cancellation), CancellationToken.None) : await Unit.PollAsync(device, cancellation);

    public void Dispose()
    {
        Client.Dispose();
        Simulator.Dispose();
    }
}

/// <summary>Tests that measure the whole process's memory.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
