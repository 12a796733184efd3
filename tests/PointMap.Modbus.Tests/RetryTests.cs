namespace PointMap.Modbus.Tests;

public sealed class RetryTests
{
    public static IEnumerable<object[]> Losses =>
        Enum.GetValues<Framing>().SelectMany(framing => new object[][] { [framing, true], [framing, false] });

    [Theory]
    [MemberData(nameof(Losses))]
    public void A_read_is_asked_again_after_a_lost_or_damaged_reply(Framing framing, bool isDamaged)
    {
        using var line = new FakeLine(framing, Solo.Definition, new() { Retries = 1 });
        line.OnCall = call =>
        {
            if (call.Number > 0)
                call.AnswerWords([7]);
            else if (isDamaged)
                line.Deliver(call.Wrap([3, 2, 0, 1])[..^1]);
        };
        var device = new Solo();

        Assert.True(line.Unit.Poll(device).IsOk);
        Assert.Equal((ushort)7, device.Value);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_silent_device_is_asked_once_more_than_there_are_retries(int retries)
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition, new() { Retries = retries }) { OnCall = _ => { } };

        Assert.Equal(RequestStatus.Timeout, line.Unit.Poll(new Solo()).Failure.Status);
        Assert.Equal(retries + 1, line.Calls.Count);
    }

    [Fact]
    public void Neither_a_write_nor_a_refused_read_is_repeated()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition, new() { Retries = 3 }) { OnCall = _ => { } };
        var device = new Solo();

        Assert.Equal(WriteOutcome.Unknown, line.Unit.Write(device.ValueControl, 5).Outcome);
        line.OnCall = call => call.Refuse(4);
        line.Unit.Poll(device);

        Assert.Equal("write holding 0, read holding 0", line.TakeCalls());
    }
}
