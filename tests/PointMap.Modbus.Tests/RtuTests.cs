using PointMap.Modbus.Links;

namespace PointMap.Modbus.Tests;

public sealed class RtuTests
{
    [Fact]
    public void A_request_has_the_standards_bytes()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition) { OnCall = _ => { } };

        line.Unit.Read(RegisterTable.Holding, 0, new ushort[10]);

        Assert.Equal("01030000000AC5CD", Convert.ToHexString(line.Calls[0].Frame));
    }

    [Theory]
    [InlineData("01030200FA3807", "ok", 250)]
    [InlineData("00FF01030200FA380700", "ok", 250)]
    [InlineData("018302C0F1", "exception 2 (illegal address)", 0)]
    public void A_reply_is_found_by_its_crc_even_amid_noise(string reply, string result, int value)
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition);
        line.OnCall = _ => line.Deliver(Convert.FromHexString(reply));
        var values = new ushort[1];

        Assert.Equal((result, value), (line.Unit.Read(RegisterTable.Holding, 0, values).ToString(), (int)values[0]));
    }

    [Fact]
    public void Data_that_looks_like_a_frame_is_not_taken_for_one()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition);
        line.OnCall = call => Array.ForEach([.. call.Wrap([3, 6, 0x01, 0x83, 0x02, 0xC0, 0xF1, 0x00]).Chunk(1)], part => line.Deliver(part));
        var values = new ushort[3];

        Assert.True(line.Unit.Read(RegisterTable.Holding, 0, values).IsOk);
        Assert.Equal([0x0183, 0x02C0, 0xF100], values);
    }

    [Fact]
    public void A_reply_from_another_unit_does_not_end_the_wait()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition);
        line.OnCall = call =>
        {
            line.Deliver(call.Wrap([3, 2, 0, 17], unit: 9));
            call.AnswerWords([34], FakeLine.Timeout / 2);
        };
        var device = new Solo();

        line.Unit.Poll(device);

        Assert.Equal((ushort)34, device.Value);
    }

    [Theory]
    [InlineData(9600, 4010)]
    [InlineData(19200, 2005)]
    [InlineData(115200, 1750)]
    public void Frames_are_three_and_a_half_characters_apart(int baud, int microseconds)
    {
        using var port = new SerialLink(new SerialSettings("unused", baud));
        using var line = new FakeLine(Framing.Rtu, Blocks.Definition, frameGap: port.FrameGap);

        line.Unit.Poll(new Blocks());

        Assert.Equal(microseconds, (line.Calls[1].Time - line.Calls[0].Time).TotalMicroseconds, tolerance: 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_adapters_echo_does_not_pass_for_a_writes_confirmation(bool isConfigured)
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition, knownToEcho: isConfigured) { Echoes = true };
        var device = new Solo();
        if (!isConfigured)
            line.Unit.Poll(device);

        Assert.Equal(WriteOutcome.Done, line.Unit.Write(device.ValueControl, 5).Outcome);
        line.OnCall = call => call.Refuse(3);
        Assert.Equal(WriteOutcome.Refused, line.Unit.Write(device.ValueControl, 6).Outcome);
        line.OnCall = _ => { };
        Assert.Equal(WriteOutcome.Unknown, line.Unit.Write(device.ValueControl, 7).Outcome);
    }

    [Fact]
    public void The_late_confirmation_of_a_write_does_not_confirm_the_next()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition);
        line.OnCall = call =>
        {
            if (call.Number == 0)
                call.Answer(FakeLine.Timeout * 1.5);
        };
        var device = new Solo();

        Assert.Equal(WriteOutcome.Unknown, line.Unit.Write(device.ValueControl, 5).Outcome);
        Assert.Equal(WriteOutcome.Unknown, line.Unit.Write(device.ValueControl, 5).Outcome);
        Assert.Equal(2, line.Calls.Count);
    }

    [Fact]
    public void Each_broadcast_takes_one_timeout_and_no_probe_is_broadcast()
    {
        var probes = 0;
        using var line = new FakeLine(Framing.Rtu, Solo.Definition) { OnCall = _ => { }, OnProbe = _ => probes++ };
        var control = new Solo().ValueControl;

        Assert.All([1, 2, 3], value => Assert.Equal(WriteOutcome.Unknown, line.Client.Unit(0).Write(control, value).Outcome));

        Assert.Equal((0, 3, FakeLine.Timeout * 3), (probes, line.Calls.Count, line.Now));
    }

    [Fact]
    public void A_unit_that_stops_answering_probes_is_trusted_again_in_the_end()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition);
        var device = new Solo();
        IEnumerable<bool> PollsAfterAnOutage()
        {
            line.OnCall = _ => { };
            line.Unit.Poll(device);
            line.OnCall = call => call.Answer();
            return [.. Enumerable.Range(0, 6).Select(_ => line.Unit.Poll(device).IsOk)];
        }

        Assert.DoesNotContain(false, PollsAfterAnOutage());
        line.OnProbe = _ => { };
        Assert.Equal([false, false, false, false, true, true], PollsAfterAnOutage());
    }

    [Fact]
    public void A_line_that_never_stops_talking_does_not_hold_a_poll()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition, frameGap: TimeSpan.FromMilliseconds(4)) { OnCall = _ => { } };
        for (var i = 0; i < 10_000; i++)
            line.Deliver([0x55], TimeSpan.FromMilliseconds(i));

        Assert.False(line.Unit.Poll(new Solo()).IsOk);
        Assert.InRange(line.Now, FakeLine.Timeout, FakeLine.Timeout * 3);
    }

    [Fact]
    public void A_port_that_does_not_exist_makes_points_bad_and_says_why()
    {
        using var client = ModbusClient.Serial(new SerialSettings(Path.Combine(Path.GetTempPath(), "no-such-port")));

        var poll = client.Unit(1).Poll(new Solo());

        Assert.Equal(RequestStatus.Unreachable, poll.Failure.Status);
        Assert.Contains("no-such-port", poll.ToString());
    }
}
