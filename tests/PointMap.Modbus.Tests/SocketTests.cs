using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PointMap.Modbus.Tests;

/// <summary>The client on real sockets and real time.</summary>
public sealed class SocketTests
{
    public static IEnumerable<object[]> Ways =>
        Enum.GetValues<Framing>().SelectMany(framing => new object[][] { [framing, true], [framing, false] });

    public static IEnumerable<object[]> Connections => Ways.Where(way => way[0] is not Framing.Udp);

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task All_four_tables_are_polled(Framing framing, bool blocking)
    {
        using var loop = new Loopback(Controls.Definition, framing);
        loop.Device.Set(Controls.Points.Label, "abc");
        loop.Device.Set(Controls.Points.Measured, 1234);
        loop.Device.Set(Controls.Points.Relay, true);
        loop.Device.Set(Controls.Points.Door, false);
        var device = new Controls();

        Assert.Equal("ok", (await loop.PollAsync(device, blocking)).ToString());
        Assert.Equal(("abc", (ushort)1234, true, false), (device.Label, device.Measured, device.Relay, device.Door));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task A_server_that_never_answers_gives_bad_points_and_the_next_poll_runs(Framing framing, bool blocking)
    {
        using var loop = new Loopback(Solo.Definition, framing);
        var device = new Solo();
        await loop.PollAsync(device, blocking);
        loop.Device.OnRequest = _ => SimulatedFault.Silence;
        loop.Client.SetTimeout(1, TimeSpan.FromMilliseconds(200));

        for (var poll = 0; poll < 2; poll++)
        {
            Assert.Equal(RequestStatus.Timeout, (await loop.PollAsync(device, blocking)).Failure.Status);
            Assert.Equal((Quality.Bad, false), (device.GetQuality(Solo.Points.Value), device.IsConnected));
        }

        loop.Device.OnRequest = null;
        loop.Client.SetTimeout(1, Loopback.Generous);
        Assert.True((await loop.PollAsync(device, blocking)).IsOk);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task A_reply_that_comes_after_the_next_request_is_dropped(Framing framing, bool blocking)
    {
        using var loop = new Loopback(Solo.Definition, framing);
        using var hasTimedOut = new ManualResetEventSlim();
        var (device, requests) = (new Solo(), 0);
        loop.Device.OnRequest = _ =>
        {
            hasTimedOut.Wait(Loopback.Generous);
            loop.Device.Set(Solo.Points.Value, ++requests == 1 ? 0x0011 : 0x0022);
            return requests == 1 ? SimulatedFault.Delay(TimeSpan.FromMilliseconds(100)) : default;
        };
        loop.Client.SetTimeout(1, TimeSpan.FromMilliseconds(50));
        await loop.PollAsync(device, blocking);
        loop.Client.SetTimeout(1, Loopback.Generous);
        hasTimedOut.Set();

        await loop.PollAsync(device, blocking);

        Assert.Equal((ushort)34, device.Value);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task Cancelling_ends_a_poll_at_once_and_leaves_no_stale_value(Framing framing, bool blocking)
    {
        using var loop = new Loopback(Blocks.Definition, framing);
        using var cancellation = new CancellationTokenSource();
        var device = new Blocks();
        await loop.PollAsync(device, blocking);
        loop.Device.OnRequest = request => request.Address == 10 ? Cancel(cancellation) : default;
        var watch = Stopwatch.StartNew();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => loop.PollAsync(device, blocking, cancellation.Token));

        Assert.True(watch.Elapsed < Loopback.Generous);
        Assert.Equal((true, null, null, null), (device.A.HasValue, device.B, device.E, device.Sum));
        loop.Device.OnRequest = null;
        Assert.True((await loop.PollAsync(device, blocking)).IsOk);
    }

    [Fact]
    public async Task A_write_that_is_cancelled_throws_before_it_is_sent_and_is_unknown_after()
    {
        using var loop = new Loopback(Solo.Definition);
        using var cancellation = new CancellationTokenSource();
        loop.Device.OnRequest = _ => Cancel(cancellation);
        var control = new Solo().ValueControl;

        Assert.Equal(WriteOutcome.Unknown, (await loop.Unit.WriteAsync(control, 1, cancellation.Token)).Outcome);
        Assert.ThrowsAny<OperationCanceledException>(() => loop.Unit.Write(control, 1, cancellation.Token));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Cancelling_ends_the_delay_after_connecting(bool blocking)
    {
        using var loop = new Loopback(Solo.Definition, options: new() { DelayAfterConnect = TimeSpan.FromHours(1) });
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => loop.PollAsync(new Solo(), blocking, cancellation.Token).WaitAsync(Loopback.Generous));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_gap_is_kept_in_real_time(bool blocking)
    {
        var gap = TimeSpan.FromMilliseconds(30);
        using var loop = new Loopback(Blocks.Definition, options: new() { RequestGap = gap });
        var arrivals = new List<long>();
        loop.Device.OnRequest = _ =>
        {
            arrivals.Add(Stopwatch.GetTimestamp());
            return default;
        };

        Assert.True((await loop.PollAsync(new Blocks(), blocking)).IsOk);
        Assert.All(arrivals.Zip(arrivals.Skip(1), Stopwatch.GetElapsedTime), time => Assert.True(time >= gap, $"{time}"));
    }

    [Theory]
    [MemberData(nameof(Connections))]
    public async Task A_dropped_connection_is_opened_again(Framing framing, bool blocking)
    {
        using var loop = new Loopback(Solo.Definition, framing, new() { MinBackoff = TimeSpan.Zero });
        var device = new Solo();
        await loop.PollAsync(device, blocking);

        loop.Simulator.DropConnections();
        Assert.True((await loop.PollAsync(device, blocking)).IsOk);
        loop.Device.OnRequest = _ => SimulatedFault.Disconnect;
        Assert.Equal(RequestStatus.ConnectionLost, (await loop.PollAsync(device, blocking)).Failure.Status);
        loop.Device.OnRequest = null;
        Assert.True((await loop.PollAsync(device, blocking)).IsOk);
    }

    [Fact]
    public async Task A_port_where_nothing_listens_is_unreachable()
    {
        using var taken = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        taken.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var client = ModbusClient.Tcp("127.0.0.1", ((IPEndPoint)taken.LocalEndPoint!).Port);

        Assert.Equal(RequestStatus.Unreachable, client.Unit(1).Poll(new Solo()).Failure.Status);
        Assert.Equal(RequestStatus.Unreachable, (await client.Unit(1).PollAsync(new Solo())).Failure.Status);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_udp_port_where_nothing_listens_fails_without_a_timeout(bool blocking)
    {
        using var loop = new Loopback(Solo.Definition, Framing.Udp);
        await loop.PollAsync(new Solo(), blocking: false);
        loop.Simulator.Dispose();

        Assert.Equal(RequestStatus.ConnectionLost, (await loop.PollAsync(new Solo(), blocking)).Failure.Status);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Empty_and_cut_datagrams_do_not_end_the_wait(bool blocking)
    {
        using var server = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var port = ((IPEndPoint)server.Client.LocalEndPoint!).Port;
        using var client = ModbusClient.Udp("localhost", port, new() { Timeout = Loopback.Generous });
        var device = new Solo();
        var poll = blocking ? Task.Run(() => client.Unit(1).Poll(device)) : client.Unit(1).PollAsync(device).AsTask();

        var request = await server.ReceiveAsync().WaitAsync(Loopback.Generous);
        byte[] reply = [.. request.Buffer[..2], 0, 0, 0, 5, 1, 3, 2, 0, 7];
        foreach (var datagram in new[] { [], reply[..^1], [9], reply })
            await server.SendAsync(datagram, request.RemoteEndPoint);

        Assert.True((await poll).IsOk);
        Assert.Equal((ushort)7, device.Value);
    }

    [Fact]
    public async Task The_simulator_drops_malformed_datagrams_and_serves_on()
    {
        using var loop = new Loopback(Solo.Definition, Framing.Udp);
        using var other = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));

        foreach (var datagram in new byte[][] { [], [1, 2, 3, 4], [0, 1, 0, 0, 0, 6, 1, 3], new byte[3000] })
            await other.SendAsync(datagram, new IPEndPoint(IPAddress.Loopback, loop.Port));

        Assert.True((await loop.Unit.PollAsync(new Solo())).IsOk);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task Disposing_ends_the_request_under_way_and_later_ones_throw(Framing framing, bool blocking)
    {
        using var loop = new Loopback(Solo.Definition, framing);
        loop.Device.OnRequest = _ =>
        {
            loop.Client.Dispose();
            return SimulatedFault.Silence;
        };

        Assert.Equal(RequestStatus.ConnectionLost, (await loop.PollAsync(new Solo(), blocking)).Failure.Status);
        await Assert.ThrowsAsync<ObjectDisposedException>(() => loop.PollAsync(new Solo(), blocking));
    }

    [Theory]
    [InlineData(Framing.Tcp)]
    [InlineData(Framing.Rtu)]
    [InlineData(Framing.Udp)]
    [InlineData(Framing.Ascii)]
    public async Task Units_on_one_connection_can_be_polled_from_many_threads(Framing framing)
    {
        using var loop = new Loopback(Solo.Definition, framing);

        await Task.WhenAll(Enumerable.Range(2, 6).Select(id => Task.Run(async () =>
        {
            loop.Simulator.Add(Solo.Definition, (byte)id).Set(Solo.Points.Value, id);
            var (unit, device) = (loop.Client.Unit((byte)id), new Solo());
            for (var poll = 0; poll < 50; poll++)
            {
                _ = id == 2 ? unit.Poll(device) : await unit.PollAsync(device);
                Assert.Equal((ushort)id, device.Value);
            }
        })));
    }

    [Fact]
    public async Task Writes_to_bits_of_one_register_do_not_undo_each_other()
    {
        using var loop = new Loopback(Controls.Definition);
        loop.Device.SetRaw(RegisterTable.Holding, 32, 0);
        var device = new Controls();

        await Task.WhenAll(loop.Unit.WriteAsync(device.EnableControl, true).AsTask(), loop.Unit.WriteAsync(device, Controls.Points.Level, 5).AsTask());

        Assert.Equal([0x58], loop.Device.GetRaw(RegisterTable.Holding, 32));
    }

    [Fact]
    public async Task An_observer_of_an_async_poll_sees_the_callers_context()
    {
        using var loop = new Loopback(Blocks.Definition);
        var (scope, seen) = (new AsyncLocal<string> { Value = "caller" }, new List<string?>());
        loop.Device.OnRequest = _ => SimulatedFault.Delay(TimeSpan.FromMilliseconds(2));
        loop.Unit.RequestCompleted += (_, _, _, _) => seen.Add(scope.Value);

        await loop.Unit.PollAsync(new Blocks());

        Assert.Equal(Enumerable.Repeat("caller", 5), seen);
    }

    [Fact]
    public void Bad_settings_and_ranges_are_refused_at_once()
    {
        using var loop = new Loopback(Solo.Definition);

        Assert.Throws<ArgumentOutOfRangeException>(() => ModbusClient.Tcp("127.0.0.1", 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => ModbusClient.Tcp("127.0.0.1", loop.Port, new() { Timeout = TimeSpan.Zero }));
        Assert.Throws<ArgumentOutOfRangeException>(() => ModbusClient.Serial(new("unused", baudRate: 0)));
        Assert.Throws<ArgumentException>(() => ModbusClient.Serial(new("unused") { DataBits = 7 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => ModbusClient.Udp("127.0.0.1", loop.Port, new() { Retries = -1 }));
        Assert.Throws<ArgumentException>(() => loop.Unit.Read(RegisterTable.Holding, 0, new ushort[126]));
        Assert.Throws<ArgumentOutOfRangeException>(() => loop.Unit.Read(RegisterTable.Holding, 65535, new ushort[2]));
    }

    private static SimulatedFault Cancel(CancellationTokenSource cancellation)
    {
        cancellation.Cancel();
        return SimulatedFault.Silence;
    }
}
