namespace PointMap.Modbus.Tests;

public sealed class SplitTests : IDisposable
{
    private readonly FakeLine _line = new(Framing.Tcp, Gappy.Definition);
    private readonly Gappy _device = new();

    public SplitTests() => _line.Device.SetRaw(RegisterTable.Holding, 0, 1, 2, 3, 0, 0, 0x1388, 0, 0, 0xFFFF, 0, 0, 4);

    private (uint?, ushort?, double?, ushort?) Values => (_device.First, _device.Second, _device.Power, _device.Last);

    public void Dispose() => _line.Dispose();

    [Fact]
    public void A_request_refused_for_a_hole_is_split_at_once_and_stays_split()
    {
        _line.Device.AddHole(RegisterTable.Holding, 3);

        Assert.True(_line.Unit.Poll(_device).IsOk);
        Assert.Equal((0x10002u, (ushort)3, 500.0, (ushort)4), Values);
        _line.TakeCalls();
        _line.Unit.Poll(_device);

        Assert.Equal("read holding 0..2, read holding 5..11", _line.TakeCalls());
    }

    [Fact]
    public void A_request_refused_for_its_length_is_split_without_cutting_a_number_or_parting_a_factor()
    {
        _line.Device.OnRequest = request => request.Count > 4 ? SimulatedFault.ExceptionReply(3) : default;

        _line.Unit.Poll(_device);
        _line.TakeCalls();
        _line.Unit.Poll(_device);

        Assert.Equal("read holding 0..2, read holding 5..8, read holding 11", _line.TakeCalls());
        Assert.Equal((0x10002u, (ushort)3, 500.0, (ushort)4), Values);
    }

    [Fact]
    public void A_point_that_the_device_lacks_is_bad_alone()
    {
        _line.Device.AddHole(RegisterTable.Holding, 2);

        Assert.Equal("read holding 2", _line.Unit.Poll(_device).FailedRequest.ToString());
        Assert.Equal((0x10002u, null, 500.0, (ushort)4), Values);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_split_of_which_no_part_worked_is_undone(byte code)
    {
        _line.OnCall = call => call.Refuse(code);
        _line.Unit.Poll(_device);
        _line.Unit.Poll(_device);
        _line.OnCall = call => call.Answer();
        _line.TakeCalls();

        Assert.True(_line.Unit.Poll(_device).IsOk);
        Assert.Equal("read holding 0..11", _line.TakeCalls());
        Assert.Equal((0x10002u, (ushort)3, 500.0, (ushort)4), Values);
    }

    [Fact]
    public void A_block_that_stays_refused_is_not_halved_again_until_a_value_of_it_works()
    {
        _line.OnCall = call => call.Refuse(2);
        _line.Unit.Poll(_device);
        _line.TakeCalls();
        _line.Unit.Poll(_device);
        Assert.Equal([12], _line.Calls.Select(call => call.Request.Count).Where(count => count > 2));

        _line.OnCall = call => call.Answer();
        _line.Device.AddHole(RegisterTable.Holding, 3);
        for (var poll = 0; poll < 3; poll++)
        {
            _line.TakeCalls();
            _line.Unit.Poll(_device);
            Assert.Equal((0x10002u, (ushort)3, 500.0, (ushort)4), Values);
        }

        Assert.Equal("read holding 0..2, read holding 5..11", _line.TakeCalls());
    }

    [Fact]
    public void A_split_is_undone_when_the_device_falls_silent_in_it()
    {
        _line.OnCall = call =>
        {
            if (call.Number == 0)
                call.Refuse(2);
        };
        _line.Unit.Poll(_device);
        _line.OnCall = call => call.Answer();
        _line.TakeCalls();

        Assert.True(_line.Unit.Poll(_device).IsOk);
        Assert.Equal("read holding 0..11", _line.TakeCalls());
    }

    [Fact]
    public void Undoing_the_split_of_a_part_keeps_the_split_that_worked()
    {
        _line.Device.OnRequest = request => request.Address + request.Count > 3 ? SimulatedFault.ExceptionReply(2) : default;
        _line.Unit.Poll(_device);
        Assert.Equal((0x10002u, (ushort)3, null, null), Values);
        _line.Device.OnRequest = null;
        _line.TakeCalls();

        _line.Unit.Poll(_device);

        Assert.Equal("read holding 0..2, read holding 5..11", _line.TakeCalls());
        Assert.Equal((0x10002u, (ushort)3, 500.0, (ushort)4), Values);
    }

    [Fact]
    public void Other_exceptions_split_nothing()
    {
        _line.OnCall = call => call.Refuse(4);

        _line.Unit.Poll(_device);

        Assert.Equal("read holding 0..11", _line.TakeCalls());
    }

    [Theory]
    [InlineData(new int[0])]
    [InlineData(new[] { 3 })]
    [InlineData(new[] { 4, 9 })]
    public void A_value_and_its_factor_that_flip_at_each_request_are_always_500(int[] holes)
    {
        Array.ForEach(holes, hole => _line.Device.AddHole(RegisterTable.Holding, hole));
        FlipEvery(1);

        for (var poll = 0; poll < 10; poll++)
        {
            _line.Unit.Poll(_device);
            Assert.Equal(500, _device.Power);
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(11, true)]
    [InlineData(1000, true)]
    public void A_value_that_a_hole_parts_from_its_flipping_factor_is_500_or_nothing(int period, bool isEverRead)
    {
        _line.Device.AddHole(RegisterTable.Holding, 6);
        FlipEvery(period);

        var powers = Enumerable.Range(0, 30).Select(_ => (Poll: _line.Unit.Poll(_device), _device.Power)).ToList();

        Assert.All(powers, entry => Assert.Equal(entry.Poll.Failure.Status == RequestStatus.ScaleFactorChanged ? null : 500, entry.Power));
        Assert.Equal(isEverRead, powers.Exists(entry => entry.Power == 500));
    }

    [Fact]
    public void A_factor_that_an_expression_applies_stays_with_its_value_too()
    {
        using var line = new FakeLine(Framing.Tcp, Indirect.Definition);
        line.Device.OnRequest = request => request.Count > 3 ? SimulatedFault.ExceptionReply(3) : default;
        var device = new Indirect();

        line.Unit.Poll(device);

        Assert.Equal("read holding 0..3, read holding 0, read holding 1..3", line.TakeCalls());
    }

    [Fact]
    public void A_factor_that_the_plan_reads_apart_costs_no_request_until_it_changes()
    {
        using var line = new FakeLine(Framing.Tcp, Apart.Definition);
        var device = new Apart();
        void Store(ushort power, ushort factor)
        {
            line.Device.SetRaw(RegisterTable.Holding, 500, power);
            line.Device.SetRaw(RegisterTable.Holding, 0, factor);
        }

        Store(0x1388, 0xFFFF);
        line.Unit.Poll(device);
        Assert.Equal((500, 2), (device.Power, line.Calls.Count));

        // Between the two requests of the second poll.
        line.OnCall = call =>
        {
            call.Answer();
            Store(0x01F4, 0);
        };
        line.Unit.Poll(device);
        Assert.Null(device.Power);
        line.Unit.Poll(device);
        Assert.Equal(500, device.Power);
    }

    [Fact]
    public void A_factor_that_an_outage_put_before_its_value_is_still_guarded()
    {
        using var line = new FakeLine(Framing.Tcp, Distant.Definition) { OnCall = _ => { } };
        var device = new Distant();
        line.Device.AddHole(RegisterTable.Holding, 600);
        line.Unit.Poll(device);
        line.Unit.Poll(device);

        // The factor changes right after the request that reads it.
        var isFine = true;
        line.OnCall = call =>
        {
            line.Device.SetRaw(RegisterTable.Holding, 500, isFine ? (ushort)0x1388 : (ushort)0x01F4);
            line.Device.SetRaw(RegisterTable.Holding, 0, isFine ? (ushort)0xFFFF : (ushort)0);
            call.Answer();
            isFine ^= call.Request.Address == 0;
        };

        for (var poll = 0; poll < 3; poll++)
        {
            line.Unit.Poll(device);
            Assert.Contains(device.Power, new double?[] { null, 500 });
        }

        line.OnCall = call => call.Answer();
        line.Unit.Poll(device);
        Assert.Equal(500, device.Power);
    }

    [Fact]
    public void A_request_that_its_factor_spoils_is_counted_once_and_reported()
    {
        using var line = new FakeLine(Framing.Tcp, Apart.Definition);
        var (device, reports) = (new Apart(), new List<string>());
        line.Unit.Poll(device);
        line.Device.SetRaw(RegisterTable.Holding, 0, 1);
        line.Unit.RequestCompleted += (_, request, result, _) => reports.Add($"{request.Address} {result.Status}");

        var poll = line.Unit.Poll(device);

        Assert.Equal((1, 1), (poll.Succeeded, poll.Failed));
        Assert.Equal(["500 Ok", "0 Ok", "500 ScaleFactorChanged"], reports);
    }

    [Fact]
    public void The_parts_of_a_coil_request_start_where_the_template_says()
    {
        using var line = new FakeLine(Framing.Tcp, Picky.Definition);
        line.Device.Set(Picky.Points.Near, true);
        line.Device.Set(Picky.Points.Top, 9);
        line.Device.AddHole(RegisterTable.Coil, 4);
        var device = new Picky();

        line.Unit.Poll(device);

        Assert.Equal((true, null, (ushort)9), (device.Near, device.Far, device.Top));
        Assert.All(line.Calls.Where(call => call.Request.Table == RegisterTable.Coil), call => Assert.Equal(0, call.Request.Address));
    }

    private void FlipEvery(int requests) => _line.OnCall = call =>
    {
        var isFine = call.Number / requests % 2 == 0;
        _line.Device.SetRaw(RegisterTable.Holding, 5, isFine ? (ushort)0x1388 : (ushort)0x01F4, 0, 0, isFine ? (ushort)0xFFFF : (ushort)0);
        call.Answer();
    };
}
