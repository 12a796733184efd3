namespace PointMap.Modbus.Tests;

/// <summary>Devices that bend the framing of Modbus TCP.</summary>
public sealed class HeaderTests
{
    private static readonly uint?[] Addresses = [0, 10, 20, 30, 40];
    private static readonly ModbusClientOptions Lenient = new() { Lenient = true };

    public enum Quirk
    {
        IdZero,
        IdOne,
        IdOfPreviousRequest,
        IdSwapped,
        OtherUnit,
        LengthShort,
        LengthLong,
        LengthZero,
        LengthSwapped,
    }

    public static IEnumerable<object[]> Quirks =>
        Enum.GetValues<Quirk>().SelectMany(quirk => new object[][] { [Framing.Tcp, quirk], [Framing.Udp, quirk] });

    [Theory]
    [InlineData("FF", false)]
    [InlineData("00", false)]
    [InlineData("0000000000000000", false)]
    [InlineData("6865617274626561740D0A", false)]
    [InlineData("FF", true)]
    [InlineData("0000", true)]
    [InlineData("6865617274626561740D0A", true)]
    public void Stray_bytes_between_frames_cost_no_value_no_request_no_time_and_no_connection(string hex, bool lenient)
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition, new() { Lenient = lenient });
        var stray = Convert.FromHexString(hex);
        line.OnCall = call =>
        {
            var frame = call.Wrap(AddressIn(call));
            byte[][] pieces = (call.Number % 3) switch
            {
                0 => [[.. stray, .. frame]],
                1 => [[.. frame, .. stray]],
                _ => [frame, stray],
            };
            Array.ForEach(pieces, piece => line.Deliver(piece));
        };

        // Enough for each transaction id to have its turn.
        for (var poll = 0; poll < 13_200; poll++)
            Assert.Equal(Addresses, Poll(line));
        Assert.Equal((66_000, TimeSpan.Zero, 1), (line.Calls.Count, line.Now, line.ConnectionAttempts.Count));
    }

    [Fact]
    public void A_stray_byte_does_not_shift_a_header_whose_fields_are_all_alike()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition, Lenient) { ReplyId = _ => 0 };
        line.OnCall = call => line.Deliver([0xFF, .. call.Wrap([4, 4, 1, 2, 3, 4])]);
        var values = new ushort[2];

        Assert.True(line.Client.Unit(4).Read(RegisterTable.Input, 0, values).IsOk);
        Assert.Equal([0x0102, 0x0304], values);
    }

    [Fact]
    public void A_reply_that_is_cut_and_sent_again_gives_no_wrong_value()
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition);
        line.OnCall = call => line.Deliver([.. call.Wrap([3, 2, 7, 7])[..^1], .. call.Wrap([3, 2, 7, 7])]);

        Assert.Equal(RequestStatus.InvalidReply, line.Unit.Poll(new Solo()).Failure.Status);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(6)]
    public void An_exceptions_length_comes_from_its_function_code(byte stated)
    {
        using var line = new FakeLine(Framing.Tcp, Gappy.Definition);
        line.Device.Set(Gappy.Points.Last, 4);
        line.Device.AddHole(RegisterTable.Holding, 2);
        line.OnCall = call =>
        {
            var frame = call.Wrap(call.Reply());
            line.Deliver(frame[7] > 0x80 ? [.. frame[..5], stated, .. frame[6..]] : frame);
        };
        var device = new Gappy();

        Assert.Equal(2, line.Unit.Poll(device).Failure.ExceptionCode);
        Assert.Equal((null, (ushort)4, TimeSpan.Zero), (device.Second, device.Last, line.Now));
    }

    [Theory]
    [MemberData(nameof(Quirks))]
    public void A_wrong_header_is_refused_with_advice_and_accepted_when_lenient(Framing framing, Quirk quirk)
    {
        using var strict = new FakeLine(framing, Blocks.Definition);
        using var lenient = new FakeLine(framing, Blocks.Definition, Lenient);
        strict.OnCall = call => strict.Deliver(Bent(call.Wrap(AddressIn(call)), quirk));
        lenient.OnCall = call => lenient.Deliver(Bent(call.Wrap(call.Request.IsWrite ? call.Pdu : AddressIn(call)), quirk));

        Assert.Contains("Lenient or --lenient accepts it", strict.Unit.Poll(new Blocks()).ToString());
        for (var poll = 0; poll < 3; poll++)
            Assert.Equal(Addresses, Poll(lenient));
        Assert.Equal(WriteOutcome.Done, lenient.Unit.Write(new Solo().ValueControl, 5).Outcome);
        Assert.Equal((16, TimeSpan.Zero), (lenient.Calls.Count, lenient.Now));
    }

    [Theory]
    [InlineData(Probes.Echoed)]
    [InlineData(Probes.Refused)]
    [InlineData(Probes.Ignored)]
    public void A_late_reply_that_a_converter_gives_the_next_id_is_dropped_when_lenient(Probes probes)
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition, Lenient) { IsConverter = true, Probes = probes };
        line.OnCall = call => line.Deliver(call.Wrap(AddressIn(call)), FakeLine.Timeout * (call.Number == 2 ? 1.5 : 0.1));

        Assert.Equal([0, 10, null, 30, 40], Poll(line));
    }

    [Fact]
    public void A_reply_that_follows_a_converters_own_exception_is_dropped_when_lenient()
    {
        using var line = new FakeLine(Framing.Tcp, Blocks.Definition, Lenient) { IsConverter = true };
        line.OnCall = call =>
        {
            if (call.Number == 2)
                call.Refuse(11);
            line.Deliver(call.Wrap(AddressIn(call)), FakeLine.Timeout / 10);
        };

        Assert.Equal([0, 10, null, 30, 40], Poll(line));
    }

    [Theory]
    [InlineData(null)]
    [InlineData((byte)1)]
    [InlineData((byte)255)]
    public void A_late_reply_is_not_taken_for_another_units_when_lenient(byte? named)
    {
        using var line = new FakeLine(Framing.Tcp, Solo.Definition, Lenient) { IsConverter = true };
        line.OnProbe = call => line.Deliver(call.Wrap(call.Reply(), named));
        line.OnCall = call => line.Deliver(call.Wrap([3, 2, 0, call.Unit], named), FakeLine.Timeout * (call.Number is 0 or 8 ? 1.5 : 0.1));
        var values = new List<(int Unit, ushort? Value)>();

        for (var poll = 0; poll < 12; poll++)
        {
            var unit = (byte)(2 - (poll % 2));
            var device = new Solo();
            line.Client.Unit(unit).Poll(device);
            values.Add((unit, device.Value));
        }

        Assert.All(values, entry => Assert.Equal(entry.Unit, entry.Value ?? entry.Unit));
        Assert.Equal(2, values.Count(entry => entry.Value is null));
    }

    [Theory]
    [InlineData(Framing.Tcp, false, false)]
    [InlineData(Framing.Tcp, true, false)]
    [InlineData(Framing.Tcp, true, true)]
    [InlineData(Framing.Udp, false, false)]
    [InlineData(Framing.Udp, true, false)]
    [InlineData(Framing.Udp, true, true)]
    public void A_copy_of_each_reply_is_not_taken_for_the_next(Framing framing, bool lenient, bool hasFixedId)
    {
        using var line = new FakeLine(framing, Blocks.Definition, new() { Lenient = lenient }) { ReplyId = id => hasFixedId ? 0 : id };
        void Twice(byte[] frame)
        {
            line.Deliver(frame, TimeSpan.FromMilliseconds(10));
            line.Deliver(frame, TimeSpan.FromMilliseconds(15));
        }

        line.OnCall = call => Twice(call.Wrap(AddressIn(call)));
        line.OnProbe = call => Twice(call.Wrap(call.Reply()));

        for (var poll = 0; poll < 3; poll++)
            Assert.Equal(Addresses, Poll(line));
    }

    [Fact]
    public void A_copy_of_a_refusal_does_not_refuse_the_next_write()
    {
        using var line = new FakeLine(Framing.Tcp, Controls.Definition, Lenient) { ReplyId = _ => 0 };
        line.OnCall = call =>
        {
            call.Refuse(3);
            call.Refuse(3, TimeSpan.FromMilliseconds(5));
        };
        var control = new Solo().ValueControl;
        Assert.Equal(WriteOutcome.Refused, line.Unit.Write(control, 1).Outcome);
        line.OnCall = call => line.Deliver(call.Wrap(call.Pdu));

        Assert.Equal(WriteOutcome.Done, line.Unit.Write(control, 2).Outcome);
    }

    private static byte[] AddressIn(Call call) => [3, 4, 0, 0, 0, (byte)call.Request.Address];

    private static uint?[] Poll(FakeLine line)
    {
        var device = new Blocks();
        line.Unit.Poll(device);
        return [device.A, device.B, device.C, device.D, device.E];
    }

    private static byte[] Bent(byte[] frame, Quirk quirk) => quirk switch
    {
        Quirk.IdZero => [0, 0, .. frame[2..]],
        Quirk.IdOne => [0, 1, .. frame[2..]],
        Quirk.IdOfPreviousRequest => [0, (byte)(frame[1] - 1), .. frame[2..]],
        Quirk.IdSwapped => [frame[1], frame[0], .. frame[2..]],
        Quirk.OtherUnit => [.. frame[..6], 9, .. frame[7..]],
        Quirk.LengthShort => [.. frame[..5], (byte)(frame[5] - 1), .. frame[6..]],
        Quirk.LengthLong => [.. frame[..5], (byte)frame.Length, .. frame[6..]],
        Quirk.LengthZero => [.. frame[..5], 0, .. frame[6..]],
        _ => [.. frame[..4], frame[5], 0, .. frame[6..]],
    };
}
