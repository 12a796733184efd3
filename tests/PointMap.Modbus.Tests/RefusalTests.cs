namespace PointMap.Modbus.Tests;

/// <summary>A reply that is not taken says what came, what was awaited, and what would accept it.</summary>
public sealed class RefusalTests
{
    private const string Lenient = "; Lenient or --lenient accepts it)";

    [Theory]
    [InlineData(Framing.Tcp, "01F5000000050103020007", "no reply in time (transaction id 501 came, 1 was awaited" + Lenient)]
    [InlineData(Framing.Tcp, "0001000000050903020007", "invalid reply (unit 9 answered, unit 1 was awaited" + Lenient)]
    [InlineData(Framing.Udp, "0001000000040103020007", "invalid reply (header length 4 came, 5 was awaited" + Lenient)]
    [InlineData(Framing.Tcp, "0001000000050104020007", "invalid reply (function 4 came, function 3 was awaited)")]
    [InlineData(Framing.Tcp, "0001000000050103040007", "invalid reply (byte count 4 came, 2 was awaited)")]
    [InlineData(Framing.Tcp, "FF", "no reply in time")]
    [InlineData(Framing.Rtu, "01030200FA3808", "invalid reply (01 03 02 00 FA 38 08 came, an RTU frame with a right CRC was awaited)")]
    public void The_result_says_why(Framing framing, string reply, string text) => Assert.Equal(text, ResultOf(framing, reply));

    [Theory]
    [InlineData(Framing.Tcp, "01030200FA3807", "--rtu-over-tcp")]
    [InlineData(Framing.Rtu, "3A3031303330323030464130300D0A", "--ascii-over-tcp")]
    [InlineData(Framing.Ascii, "0001000000050103020007", "--tcp")]
    public void A_reply_in_another_framing_names_that_framing(Framing framing, string reply, string flag) =>
        Assert.Contains(flag, ResultOf(framing, reply));

    [Fact]
    public void A_late_reply_is_not_blamed_on_its_transaction_id()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition) { OnCall = call => call.Answer(FakeLine.Timeout * 1.5) };
        line.Unit.Poll(new Solo());

        Assert.Contains("a longer Timeout", line.Unit.Poll(new Solo()).ToString());
    }

    [Fact]
    public void Another_unit_on_a_line_is_named()
    {
        using var line = new FakeLine(Framing.Rtu, Solo.Definition);
        line.OnCall = call => line.Deliver(call.Wrap(call.Reply(), unit: 9));

        Assert.Equal("no reply in time (unit 9 answered, unit 1 was awaited)", line.Unit.Poll(new Solo()).Failure.ToString());
    }

    private static string ResultOf(Framing framing, string reply)
    {
        using var line = new FakeLine(framing, Solo.Definition);
        line.OnCall = _ => line.Deliver(Convert.FromHexString(reply));
        return line.Unit.Poll(new Solo()).Failure.ToString();
    }
}
