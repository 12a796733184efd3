namespace PointMap.Modbus.Tests;

/// <summary>Writes and reads that take several requests, or put several points in one.</summary>
public sealed class SequenceTests : IDisposable
{
    private readonly FakeLine _line = new(Framing.Tcp, Battery.Definition);
    private readonly Battery _device = new();

    private string Written => string.Join(" ", _line.Calls.Where(call => call.Request.IsWrite).Select(call => Convert.ToHexString(call.Pdu)));

    public void Dispose() => _line.Dispose();

    [Theory]
    [InlineData("Charge", "12.5", "06000004D2 0600010002 060002007D")]
    [InlineData("Kilowatts", "1.5", "06000004D2 0600010002 0600023A98")]
    [InlineData("Stop", "true", "06000004D2 0600010000")]
    public void Steps_are_written_in_order(string point, string value, string pdus)
    {
        Assert.True(_line.Unit.Write(_device, _device.Info.Find(point)!, value).IsDone);
        Assert.Equal(pdus, Written);
    }

    [Theory]
    [InlineData("Charge", "5001", "maximum of 5000")]
    [InlineData("Charge", "-1", "does not fit")]
    [InlineData("Stop", "false", "only true")]
    [InlineData("Key", "1", "'Code', which cannot be read")]
    public void What_a_later_step_would_refuse_is_refused_before_the_first(string point, string value, string reason)
    {
        var result = _line.Unit.Write(_device, _device.Info.Find(point)!, value);

        Assert.Equal(WriteOutcome.Refused, result.Outcome);
        Assert.Contains(reason, result.Reason);
        Assert.Empty(_line.Calls);
    }

    [Theory]
    [InlineData(0, WriteOutcome.Refused, "06000004D2")]
    [InlineData(1, WriteOutcome.Unknown, "06000004D2 0600010002")]
    public void Steps_stop_at_the_first_that_is_not_done(int refusedAddress, WriteOutcome outcome, string pdus)
    {
        _line.OnCall = call => (call.Request.Address == refusedAddress ? () => call.Refuse(3) : (Action)(() => call.Answer()))();

        Assert.Equal(outcome, _line.Unit.Write(_device.ChargeControl, 10).Outcome);
        Assert.Equal(pdus, Written);
    }

    [Fact]
    public async Task No_other_write_comes_between_the_steps()
    {
        using var loop = new Loopback(Battery.Definition);
        var addresses = new List<int>();
        loop.Device.OnRequest = request =>
        {
            if (request.IsWrite)
                addresses.Add(request.Address);
            return SimulatedFault.None;
        };

        await Task.WhenAll(Enumerable.Range(0, 40).Select(i => Task.Run(() =>
            i % 2 == 0 ? loop.Unit.Write(_device.ChargeControl, i) : loop.Unit.Write(_device.KeptControl, 1))));

        Assert.Matches("^(012|3){40}$", string.Concat(addresses));
    }

    [Theory]
    [InlineData("Kept", "holds 0x0000, not 0x0005")]
    [InlineData("Charge", "1 of 3 steps were done; 'Mode'")]
    [InlineData("Shown", "'Shown' reads 0")]
    public void A_write_that_is_confirmed_but_not_kept_is_not_done(string point, string reason)
    {
        _line.Device.SetRaw(RegisterTable.Holding, 1, [0, 0, 0, 0]);
        _line.OnCall = call => _line.Deliver(call.Wrap(call.Request.IsWrite ? call.Pdu : call.Reply()));

        var result = _line.Unit.Write(_device, _device.Info.Find(point)!, 5);

        Assert.Equal(WriteOutcome.Unknown, result.Outcome);
        Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void A_write_that_reads_back_at_its_own_address_or_at_another_is_done()
    {
        _line.Device.SetRaw(RegisterTable.Holding, 3, [0xAB00, 5]);

        Assert.True(_line.Unit.Write(_device.KeptControl, 7).IsDone);
        Assert.True(_line.Unit.Write(_device.ShownControl, 5).IsDone);
        Assert.Equal("060003AB07 0600050032", Written);
    }

    [Fact]
    public void Neighbours_are_written_in_one_request_with_the_others_as_they_are()
    {
        _line.Device.SetRaw(RegisterTable.Holding, 10, [1, 2, 0xF0]);

        Assert.True(_line.Unit.Write(_device.PowerControl, -20).IsDone);
        Assert.True(_line.Unit.WriteAll(_device, [_device.FanControl.To(true), _device.StartControl.To(6), _device.PumpControl.To(true)]).IsDone);
        Assert.True(_line.Unit.WriteAll(_device, [_device.CodeControl.To(2), _device.KeyControl.To(1)]).IsDone);

        Assert.Equal("10000A0003060001FFFE00F0 10000A0003060006FFFE00F3 10001400020400010002", Written);
    }

    [Fact]
    public void No_write_crosses_a_block()
    {
        Assert.True(_line.Unit.Write(_device.CurveControl, new ushort[] { 1, 2, 3 }).IsDone);
        Assert.Equal("10002600020400010002 0600280003", Written);
    }

    [Fact]
    public void A_device_may_take_only_single_writes()
    {
        using var line = new FakeLine(Framing.Tcp, Simple.Definition);
        var device = new Simple();

        line.Unit.Write(device.PresetControl, 70_000);
        line.Unit.Write(device.LampsControl, [true, false]);

        Assert.Equal(["0600000001", "0600011170", "050000FF00", "0500010000"], line.Calls.Select(call => Convert.ToHexString(call.Pdu)));
    }

    [Fact]
    public void A_carry_between_any_two_requests_never_tears_what_goes_together()
    {
        var seen = new HashSet<long?>();
        for (var carryAfter = 0; carryAfter < 20; carryAfter++)
        {
            var device = new Battery();
            _line.Calls.Clear();
            _line.Device.SetRaw(RegisterTable.Input, 10, [12]);
            _line.Device.SetRaw(RegisterTable.Input, 90, [999]);
            _line.OnCall = call =>
            {
                call.Answer();
                if (call.Number != carryAfter)
                    return;
                _line.Device.SetRaw(RegisterTable.Input, 10, [13]);
                _line.Device.SetRaw(RegisterTable.Input, 90, [0]);
            };

            _line.Unit.Poll(device);
            seen.Add(device.Energy);
        }

        Assert.Equal([null, 12_999, 13_000], seen.Order());
    }
}
