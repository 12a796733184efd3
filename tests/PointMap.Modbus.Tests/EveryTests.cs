namespace PointMap.Modbus.Tests;

public sealed class EveryTests : IDisposable
{
    private readonly FakeLine _line = new(Framing.Tcp, Paced.Definition);
    private readonly Paced _device = new();

    public EveryTests() => _line.Device.Set(Paced.Points.Name, "twelve bytes");

    public void Dispose() => _line.Dispose();

    [Fact]
    public void A_point_is_read_when_it_is_due_and_keeps_its_value_meanwhile()
    {
        Assert.Equal([0, 10, 20, 24], Poll());
        Assert.Equal([0], Poll(afterSeconds: 9));
        Assert.Equal([0, 10], Poll(afterSeconds: 0.999));
        Assert.Equal([0, 10], Poll(afterSeconds: 1_000_000));
        Assert.Equal("twelve bytes", _device.Name);
    }

    [Fact]
    public void A_long_string_is_read_again_whole_after_one_part_fails()
    {
        _line.Device.OnRequest = request => request.Address == 24 ? SimulatedFault.ExceptionReply(4) : default;
        Poll();
        Assert.Equal(Quality.Bad, _device.GetQuality(Paced.Points.Name));

        _line.Device.OnRequest = null;

        Assert.Equal([0, 20, 24], Poll());
        Assert.Equal("twelve bytes", _device.Name);
    }

    [Fact]
    public void An_outage_takes_every_value_away_and_all_are_read_again()
    {
        Poll();
        _line.OnCall = _ => { };
        Poll();
        Assert.Equal((null, null), (_device.Name, _device.Setting));

        _line.OnCall = call => call.Answer();

        Assert.Equal([0, 10, 20, 24], Poll());
    }

    [Fact]
    public void A_point_is_read_again_after_it_is_written()
    {
        Poll();

        _line.Unit.Write(_device.SettingControl, 77);
        _line.Unit.Write(_device.NameControl, "another name");
        Poll();

        Assert.Equal(((ushort)77, "another name"), (_device.Setting, _device.Name));
    }

    [Theory]
    [InlineData("Setting", 7)]
    [InlineData("Percent", 700)]
    [InlineData("Command", 7)]
    public void A_point_is_read_again_after_its_control_is_written(string written, int value)
    {
        using var line = new FakeLine(Framing.Tcp, Commanded.Definition);
        var device = new Commanded();
        line.Unit.Poll(device);

        line.Unit.Write(device, Commanded.Definition.Find(written)!, value);
        line.Device.SetRaw(RegisterTable.Holding, 0, line.Device.GetRaw(RegisterTable.Holding, 10));
        line.Unit.Poll(device);

        Assert.Equal((ushort)7, device.Setting);
    }

    [Fact]
    public void Another_unit_is_asked_for_everything()
    {
        Poll();

        Assert.Equal(4, _line.Client.Unit(2).Poll(_device).Succeeded);
    }

    [Fact]
    public void Poll_evaluates_at_the_clocks_time_and_Load_does_not()
    {
        Poll(afterSeconds: 5);
        _line.Advance(TimeSpan.FromSeconds(1));
        _line.Unit.Load(_device);

        Assert.Equal(DateTimeOffset.UnixEpoch.AddSeconds(5), _device.Time);
    }

    /// <summary>The addresses that a poll asks for.</summary>
    private int[] Poll(double afterSeconds = 0)
    {
        _line.Calls.Clear();
        _line.Advance(TimeSpan.FromSeconds(afterSeconds));
        _line.Unit.Poll(_device);
        return [.. _line.Calls.Select(call => call.Request.Address).Order()];
    }
}
