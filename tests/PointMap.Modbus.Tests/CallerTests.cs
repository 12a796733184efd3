namespace PointMap.Modbus.Tests;

/// <summary>What the calling code does wrong leaves no wrong value either, and is named.</summary>
public sealed class CallerTests : IDisposable
{
    private readonly FakeLine _line = new(Framing.Tcp, Blocks.Definition);
    private readonly Blocks _device = new();

    private uint?[] Values => [_device.A, _device.B, _device.C, _device.D, _device.E];

    public void Dispose() => _line.Dispose();

    [Fact]
    public void An_observer_that_throws_leaves_no_stale_value()
    {
        _line.Unit.Poll(_device);
        _line.OnCall = call => call.AnswerWords([0, 1]);
        _line.Unit.RequestCompleted += (_, request, _, _) => throw new IOException($"{request.Address}");

        Assert.Equal("0", Assert.Throws<IOException>(() => _line.Unit.Poll(_device)).Message);

        Assert.Equal([1, 1, 1, 1, 1], Values);
        Assert.Equal(2, _device.Sum);
    }

    [Fact]
    public void A_poll_that_is_cancelled_before_it_starts_leaves_no_stale_value()
    {
        _line.Unit.Poll(_device);

        Assert.ThrowsAny<OperationCanceledException>(() => _line.Unit.Poll(_device, new(canceled: true)));

        Assert.Equal([null, null, null, null, null], Values);
    }

    [Fact]
    public async Task A_second_poll_of_a_device_is_refused_while_the_first_runs()
    {
        using var loop = new Loopback(Blocks.Definition);
        var release = new TaskCompletionSource();
        loop.Device.OnRequest = _ => release.Task.Wait(Loopback.Generous) ? SimulatedFault.None : SimulatedFault.Disconnect;

        var first = loop.Unit.PollAsync(_device).AsTask();
        var second = loop.Unit.PollAsync(_device).AsTask();
        release.SetResult();

        Assert.Contains("being polled already", (await Assert.ThrowsAsync<InvalidOperationException>(() => second)).Message);
        Assert.Equal(5, (await first).Succeeded);
        Assert.Equal(5, (await loop.Unit.PollAsync(_device)).Succeeded);
    }

    [Theory]
    [InlineData("127.0.0.1:5020")]
    [InlineData("[::1]:5020")]
    [InlineData("tcp://127.0.0.1")]
    [InlineData("127.0.0.1 ")]
    public void A_host_with_more_than_a_name_is_refused(string host)
    {
        Assert.Contains($"'{host}' is not", Assert.Throws<ArgumentException>(() => ModbusClient.Tcp(host)).Message);
        Assert.Throws<ArgumentException>(() => ModbusClient.RtuOverTcp(host, 4001));
    }

    [Theory]
    [InlineData("::1", "[::1]:502")]
    [InlineData("[::1]", "[::1]:502")]
    [InlineData("roof_meter.invalid", "roof_meter.invalid:502")]
    public void A_name_or_an_address_is_a_host(string host, string printed)
    {
        using var client = ModbusClient.Tcp(host);

        Assert.Equal(printed, client.ToString());
    }

    [Fact]
    public void A_write_without_a_control_or_values_names_the_argument()
    {
        var device = new Controls();

        Assert.Throws<ArgumentException>("control", () => _line.Unit.Write(default(Control<double>), 1.5));
        Assert.Throws<ArgumentException>("control", () => _line.Unit.Write(default(Control<ushort>), 1L));
        Assert.Throws<ArgumentException>("control", () => _line.Unit.Write(default(ArrayControl<double>), [1.5]));
        Assert.Throws<ArgumentNullException>("values", () => _line.Unit.Write(device.CurveControl, null!));
        Assert.Throws<ArgumentNullException>("values", () => _line.Unit.Write(device, Controls.Points.Curve, (IReadOnlyList<PointValue>)null!));
    }

    [Fact]
    public void A_transport_cannot_report_success_with_an_exception_code() =>
        Assert.Throws<ArgumentException>("exceptionCode", () => new RequestResult(RequestStatus.Ok, 6));
}
