namespace PointMap.Modbus.Tests;

public sealed class RecoveryTests
{
    [Theory]
    [InlineData(Framing.Tcp, true)]
    [InlineData(Framing.Tcp, false)]
    [InlineData(Framing.Rtu, true)]
    [InlineData(Framing.Rtu, false)]
    public void A_failed_request_spoils_only_its_own_points(Framing framing, bool isSilent)
    {
        using var line = new FakeLine(framing, Blocks.Definition);
        var device = new Blocks();
        line.Unit.Poll(device);

        line.OnCall = call =>
        {
            if (call.Request.Address != 0)
                call.AnswerWords([0, 1]);
            else if (!isSilent)
                call.Refuse(4);
        };
        var poll = line.Unit.Poll(device);

        Assert.Equal((4, 1, 0), (poll.Succeeded, poll.Failed, poll.FailedRequest.Address));
        Assert.Equal([null, 1, 1, 1, 1], new[] { device.A, device.B, device.C, device.D, device.E });
        Assert.Equal((Quality.Bad, null, true), (device.GetQuality(Blocks.Points.A), device.Sum, device.Online));
    }

    [Fact]
    public void A_dead_device_costs_three_timeouts_and_then_one_for_each_poll()
    {
        using var line = new FakeLine(Framing.Rtu, Blocks.Definition) { OnCall = _ => { } };
        var device = new Blocks();

        Assert.Equal(5, line.Unit.Poll(device).Failed);
        Assert.Equal(FakeLine.Timeout * 3, line.Now);
        Assert.Equal(5, line.Unit.Poll(device).Failed);
        Assert.Equal(FakeLine.Timeout * 4, line.Now);
        Assert.False(device.Online);

        line.OnCall = call => call.Answer();
        Assert.Equal(5, line.Unit.Poll(device).Succeeded);
    }

    [Fact]
    public void Requests_that_are_never_answered_do_not_hide_those_behind_them()
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition);
        line.OnCall = call =>
        {
            if (call.Request.Address == 40)
                call.AnswerWords([0, 5]);
        };
        var device = new Blocks();

        var values = Enumerable.Range(0, 8).Select(_ => line.Unit.Poll(device).Succeeded).ToList();

        Assert.Equal([1, 1, 1, 1, 1, 1], values[2..]);
        Assert.Equal(5u, device.E);
    }

    [Theory]
    [InlineData(Framing.Tcp)]
    [InlineData(Framing.Rtu)]
    public void A_dead_unit_does_not_starve_the_others_and_is_found_when_it_returns(Framing framing)
    {
        using var line = new FakeLine(framing, Blocks.Definition);
        line.OnCall = call =>
        {
            if (call.Unit == 1)
                call.Answer(TimeSpan.FromMilliseconds(10));
        };
        var (live, dead, polls) = (new Blocks(), new Blocks(), 0);

        // Alone, the live unit would manage 1,200 polls; with a timeout in each round, 240.
        for (; line.Now < TimeSpan.FromMinutes(1); polls++)
        {
            Assert.False(line.Client.Unit(2).Poll(dead).IsOk);
            Assert.True(line.Unit.Poll(live).IsOk);
        }

        Assert.InRange(polls, 1100, 1200);
        line.OnCall = call => call.Answer();
        line.Advance(new ModbusClientOptions().MaxBackoff);
        Assert.True(line.Client.Unit(2).Poll(dead).IsOk);
    }

    [Fact]
    public void Reconnecting_backs_off_up_to_a_limit_and_starts_over_after_success()
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition, new() { MinBackoff = TimeSpan.FromSeconds(2), MaxBackoff = TimeSpan.FromSeconds(10) }) { RefusesConnections = true };
        var device = new Blocks();

        for (; line.Now < TimeSpan.FromSeconds(36); line.Advance(TimeSpan.FromSeconds(1)))
            Assert.Equal("unreachable (Connection refused)", line.Unit.Poll(device).Failure.ToString());
        Assert.Equal([0, 1, 3, 7, 15, 25, 35], line.ConnectionAttempts.Select(time => time.TotalSeconds));

        line.RefusesConnections = false;
        line.Advance(TimeSpan.FromSeconds(10));
        Assert.True(line.Unit.Poll(device).IsOk);
        line.Deliver([]);
        Assert.True(line.Unit.Poll(device).IsOk);
    }

    [Fact]
    public void A_write_does_not_wait_for_the_back_off()
    {
        using var line = new FakeLine(Framing.Tcp, Controls.Definition) { RefusesConnections = true };
        var device = new Controls();
        line.Unit.Poll(device);
        Assert.Equal(WriteOutcome.NotSent, line.Unit.Write(device.RatioControl, 1).Outcome);

        line.RefusesConnections = false;

        Assert.Equal(WriteOutcome.Done, line.Unit.Write(device.EnableControl, true).Outcome);
    }

    [Fact]
    public void A_connection_that_died_without_a_sign_is_replaced()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition);
        line.OnCall = call =>
        {
            if (line.ConnectionAttempts.Count > 1)
                call.Answer();
        };
        var device = new Solo();

        Assert.Equal([false, false, true], Enumerable.Range(0, 3).Select(_ => line.Unit.Poll(device).IsOk));
    }

    [Fact]
    public void The_first_request_of_each_connection_waits_and_each_poll_closes_its_own()
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition, new() { DelayAfterConnect = TimeSpan.FromSeconds(1.5), CloseAfterPoll = true });
        var device = new Blocks();

        line.Unit.Poll(device);
        Assert.False(line.IsOpen);
        line.Unit.Poll(device);

        Assert.Equal([0, 1.5], line.ConnectionAttempts.Select(time => time.TotalSeconds));
        Assert.Equal([1.5, 3], line.Calls.Select(call => call.Time.TotalSeconds).Distinct());
    }

    [Fact]
    public void The_bus_rests_only_when_the_unit_changes()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition, new() { UnitChangeGap = TimeSpan.FromMilliseconds(200) });

        foreach (var unit in new byte[] { 1, 1, 2, 2, 1 })
            line.Client.Unit(unit).Poll(new Solo());

        Assert.Equal([0, 0, 200, 200, 400], line.Calls.Select(call => call.Time.TotalMilliseconds));
    }

    [Fact]
    public void A_slow_unit_can_have_a_timeout_of_its_own()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition) { OnCall = call => call.Answer(TimeSpan.FromSeconds(5)) };
        line.Client.SetTimeout(2, TimeSpan.FromSeconds(10));

        Assert.Equal((true, false), (line.Client.Unit(2).Poll(new Solo()).IsOk, line.Unit.Poll(new Solo()).IsOk));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(10, false)]
    [InlineData(11, false)]
    public void An_exception_reply_shows_a_connection_unless_a_gateway_sent_it(byte code, bool isConnected)
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition) { OnCall = call => call.Refuse(code) };
        var device = new Blocks();

        Assert.Equal(code, line.Unit.Poll(device).Failure.ExceptionCode);
        Assert.Equal(isConnected, device.Online);
    }
}
