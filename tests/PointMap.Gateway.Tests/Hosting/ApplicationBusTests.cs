namespace PointMap.Gateway.Tests;

public sealed class ApplicationBusTests : GatewayTest
{
    private readonly List<OwnUnit> _units = [];

    public ApplicationBusTests() => Set("", ("Interval", "50ms"));

    [Fact]
    public async Task Devices_are_polled_and_written_through_the_applications_units_which_are_then_disposed()
    {
        AddDevice("inv/1", "Inverter", ("Bus", "own"), ("Unit", "7"), ("Controls:Limit", "limit"));
        AddDevice("inv/2", "Inverter", ("Bus", "OWN"), ("Unit", "9"));
        AddDevice("inv/3", "Inverter", ("Bus", "own"), ("Unit", "7"));

        await StartAsync(gateway => gateway.AddBus("own", Create));
        await UntilAsync(() => Stored("inv/1").Count > 0 && Stored("inv/2").Count > 0);

        Assert.Equal((7, 9), (ValueOf(Stored("inv/1")[0], "Power"), ValueOf(Stored("inv/2")[0], "Power")));
        Assert.True((await Gateway.SetControlAsync("limit", "12.5")).IsDone);
        await StopAsync();
        Assert.Equal([(7, 125, 1), (9, 0, 1)], _units.Select(unit => ((int)unit.Id, unit.Written, unit.Disposals)));
        Assert.Contains(Logs.Lines, line => line.Contains("own did not stop cleanly", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_name_that_the_settings_also_have_is_a_mistake()
    {
        Set("Buses:Own", ("Tcp", "127.0.0.1"));
        AddIdleDevice();

        var error = await Assert.ThrowsAsync<GatewayConfigurationException>(() => StartAsync(gateway => gateway.AddBus("own", Create)));

        Assert.Contains("Buses:own: is also the name of a bus", Assert.Single(error.Errors), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_unit_with_another_id_stops_the_start()
    {
        AddDevice("inv/1", "Inverter", ("Bus", "own"), ("Unit", "7"));

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync(setup => setup.AddBus("own", _ => Create(1))));

        Assert.EndsWith("returned unit 1 for the id 7.", error.Message, StringComparison.Ordinal);
        Assert.Equal(1, _units[0].Disposals);
    }

    private OwnUnit Create(byte id)
    {
        _units.Add(new(id));
        return _units[^1];
    }

    /// <summary>Its first register holds its id, and it does not close cleanly.</summary>
    private sealed class OwnUnit(byte id) : ModbusUnit(id), IDisposable
    {
        public int Written { get; private set; }

        public int Disposals { get; private set; }

        public void Dispose()
        {
            Disposals++;
            throw new IOException("The port is gone.");
        }

        protected override ValueTask<RequestResult> SendAsync(
            ModbusRequest request, Memory<byte> data, bool blocking, CancellationToken cancellationToken)
        {
            if (request.IsWrite)
            {
                Written = data.Span[1];
                return default;
            }

            data.Span.Clear();
            data.Span[1] = Id;
            return default;
        }
    }
}
