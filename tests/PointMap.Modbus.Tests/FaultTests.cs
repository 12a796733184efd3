namespace PointMap.Modbus.Tests;

/// <summary>Under any fault, a point is right or has no value.</summary>
public sealed class FaultTests
{
    public enum Damage
    {
        Crc,
        Unit,
        Function,
        ByteCount,
        TooLong,
        TooShort,
        LengthAbove,
        LengthBelow,
        Protocol,
        Cut,
        ExceptionCodeZero,
    }

    public static IEnumerable<object[]> Damages =>
        from framing in Enum.GetValues<Framing>()
        from damage in Enum.GetValues<Damage>()
        where framing is Framing.Tcp or Framing.Udp
            ? damage != Damage.Crc
            : damage is not (Damage.LengthAbove or Damage.LengthBelow or Damage.Protocol)
        select new object[] { framing, damage };

    public static IEnumerable<object[]> LateReplies =>
        from line in new[] { (Framing.Tcp, Probes.Echoed), (Framing.Rtu, Probes.Echoed), (Framing.Rtu, Probes.Refused), (Framing.Rtu, Probes.Ignored) }
        from lateness in new[] { 201, 300, 399 }
        select new object[] { line.Item1, line.Item2, lateness };

    [Theory]
    [MemberData(nameof(LateReplies))]
    public void A_late_reply_is_never_taken_for_the_next_polls(Framing framing, Probes probes, int lateness)
    {
        using var line = new FakeLine(framing, Solo.Definition) { Probes = probes };
        line.OnCall = call => call.AnswerWords([call.Number == 0 ? (ushort)0x0011 : (ushort)0x0022], TimeSpan.FromMilliseconds(call.Number == 0 ? lateness : 5));
        var device = new Solo();

        Assert.Equal(RequestStatus.Timeout, line.Unit.Poll(device).Failure.Status);
        Assert.Null(device.Value);
        line.Unit.Poll(device);
        Assert.Equal((ushort)34, device.Value);

        for (ushort next = 50; next < 55; next++)
        {
            line.OnCall = call => call.AnswerWords([next]);
            line.Unit.Poll(device);
            Assert.Equal(next, device.Value);
        }
    }

    [Theory]
    [MemberData(nameof(LateReplies))]
    public void A_late_reply_is_never_taken_for_another_address_even_if_the_device_drops_that_request(Framing framing, Probes probes, int lateness)
    {
        using var line = new FakeLine(framing, Blocks.Definition) { Probes = probes };
        line.OnCall = call =>
        {
            if (call.Number != 1)
                call.AnswerWords([0, (ushort)call.Request.Address], TimeSpan.FromMilliseconds(call.Number == 0 ? lateness : 0));
        };
        var device = new Blocks();

        line.Unit.Poll(device);

        Assert.Equal([null, framing == Framing.Rtu ? 10 : null, 20, 30, 40], new[] { device.A, device.B, device.C, device.D, device.E });
    }

    [Theory]
    [InlineData(Probes.Echoed)]
    [InlineData(Probes.Refused)]
    [InlineData(Probes.Ignored)]
    public void A_unit_that_is_always_slower_than_the_timeout_gives_no_wrong_value(Probes probes)
    {
        var slow = FakeLine.Timeout * 1.5;
        using var line = new FakeLine(Framing.Rtu, Blocks.Definition) { Probes = probes, OnProbe = call => call.Answer(slow) };
        line.OnCall = call => call.AnswerWords([0, (ushort)call.Request.Address], slow);
        var device = new Blocks();

        for (var poll = 0; poll < 20; poll++)
        {
            line.Unit.Poll(device);
            Assert.All(new[] { device.A, device.B, device.C, device.D, device.E }, (value, i) => Assert.True(value is null || value == i * 10, $"Block {i} is {value}."));
        }
    }

    [Theory]
    [InlineData(Framing.Tcp)]
    [InlineData(Framing.Rtu)]
    public void A_device_that_stays_busy_gives_no_value_for_that_poll_only(Framing framing)
    {
        using var line = new FakeLine(framing, Solo.Definition);
        var device = new Solo();
        ushort? Poll(Action<Call> behaviour)
        {
            line.OnCall = behaviour;
            line.Unit.Poll(device);
            return device.Value;
        }

        Assert.Equal([100, null, 101], new[] { Poll(call => call.AnswerWords([0x0064])), Poll(call => call.Refuse(6)), Poll(call => call.AnswerWords([0x0065])) });
        Assert.Equal(1 + 4 + 1, line.Calls.Count);
    }

    [Fact]
    public void A_busy_request_succeeds_on_a_retry()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition);
        line.OnCall = call => (call.Number < 3 ? () => call.Refuse(6) : new Action(() => call.AnswerWords([7])))();
        var device = new Solo();

        Assert.True(line.Unit.Poll(device).IsOk);
        Assert.Equal((ushort)7, device.Value);
    }

    [Theory]
    [InlineData(Framing.Tcp, 100, true)]
    [InlineData(Framing.Rtu, 100, true)]
    [InlineData(Framing.Tcp, 0, false)]
    public void A_device_that_is_deaf_for_80_ms_after_a_reply_needs_the_gap(Framing framing, int gap, bool isRead)
    {
        using var line = new FakeLine(framing, Blocks.Definition, new() { RequestGap = TimeSpan.FromMilliseconds(gap) });
        var (deafUntil, latency) = (TimeSpan.Zero, TimeSpan.FromMilliseconds(50));
        line.OnCall = call =>
        {
            if (call.Time < deafUntil)
                return;
            call.Answer(latency);
            deafUntil = call.Time + latency + TimeSpan.FromMilliseconds(80);
        };
        var device = new Blocks();

        Assert.Equal((isRead, isRead), (line.Unit.Poll(device).Succeeded == 5, line.Unit.Poll(device).Succeeded == 5));
    }

    [Theory]
    [MemberData(nameof(Damages))]
    public void A_damaged_reply_gives_no_value_and_the_next_poll_is_right(Framing framing, Damage damage)
    {
        using var line = new FakeLine(framing, Solo.Definition) { OnCall = call => call.AnswerWords([1]) };
        var device = new Solo();
        line.Unit.Poll(device);

        line.OnCall = call => line.Deliver(Damaged(call, damage));
        Assert.False(line.Unit.Poll(device).IsOk);
        Assert.Equal(Quality.Bad, device.GetQuality(Solo.Points.Value));

        line.OnCall = call => call.AnswerWords([3]);
        Assert.True(line.Unit.Poll(device).IsOk);
        Assert.Equal((ushort)3, device.Value);
    }

    [Theory]
    [InlineData(Framing.Tcp, false)]
    [InlineData(Framing.Rtu, false)]
    [InlineData(Framing.Rtu, true)]
    [InlineData(Framing.Ascii, false)]
    [InlineData(Framing.Ascii, true)]
    public void A_reply_that_comes_a_byte_at_a_time_is_read(Framing framing, bool echoes)
    {
        using var line = new FakeLine(framing, Solo.Definition) { Echoes = echoes };
        line.OnCall = call =>
        {
            foreach (var (index, part) in call.Wrap([3, 2, 0x12, 0x34]).Index())
                line.Deliver([part], TimeSpan.FromMilliseconds(10 * index));
        };
        var device = new Solo();

        Assert.True(line.Unit.Poll(device).IsOk);
        Assert.Equal((ushort)0x1234, device.Value);
    }

    private static byte[] Damaged(Call call, Damage damage)
    {
        var right = call.Wrap([3, 2, 0, 2]);
        return damage switch
        {
            Damage.Crc => [.. right[..^1], (byte)~right[^1]],
            Damage.Unit => call.Wrap([3, 2, 0, 2], unit: 2),
            Damage.Function => call.Wrap([4, 2, 0, 2]),
            Damage.ByteCount => call.Wrap([3, 4, 0, 2]),
            Damage.TooLong => call.Wrap([3, 4, 0, 2, 0, 2]),
            Damage.TooShort => call.Wrap([3, 1, 2]),
            Damage.LengthAbove => [.. right[..5], 6, .. right[6..]],
            Damage.LengthBelow => [.. right[..5], 4, .. right[6..]],
            Damage.Protocol => [.. right[..3], 1, .. right[4..]],
            Damage.Cut => right[..^1],
            _ => call.Wrap([0x83, 0]),
        };
    }
}
