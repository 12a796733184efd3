namespace PointMap.Modbus.Tests;

public sealed class WriteTests : IDisposable
{
    private readonly FakeLine _line = new(Framing.Tcp, Controls.Definition);
    private readonly Controls _device = new();

    /// <summary>The PDUs of the writes, in hex.</summary>
    private string Written => string.Join(" ", _line.Calls.Where(call => call.Request.IsWrite).Select(call => Convert.ToHexString(call.Pdu)));

    public void Dispose() => _line.Dispose();

    [Fact]
    public void Writing_0_29_at_scale_0_01_sends_29()
    {
        Assert.True(_line.Unit.Write(_device.RatioControl, 0.29).IsDone);
        Assert.Equal([29], _line.Device.GetRaw(RegisterTable.Holding, 0));
    }

    [Theory]
    [InlineData("Ratio", "1.005", "0600000065")]
    [InlineData("Ratio", "655.35", "060000FFFF")]
    [InlineData("Signed", "-40.25", "060001FFFD")]
    [InlineData("Abcd", "0x01020304", "10000300020401020304")]
    [InlineData("Cdab", "-2", "100005000204FFFEFFFF")]
    [InlineData("Badc", "0x010203040506", "100007000306020104030605")]
    [InlineData("Dcba", "18446744073709551614", "10000A000408FEFFFFFFFFFFFFFF")]
    [InlineData("Half", "1.5", "06000E3E00")]
    [InlineData("Single", "0.1", "10000F0002043DCCCCCD")]
    [InlineData("Double", "1e-1", "100011000408999A999999993FB9")]
    [InlineData("Bcd", "1234567", "10001500020401234567")]
    [InlineData("Small", "-2", "060017FFFE")]
    [InlineData("Label", "é1", "100018000204C3A93100")]
    [InlineData("Swapped", "abc", "10001A00020462610063")]
    [InlineData("Spaced", "ab", "10001C00020400610062")]
    [InlineData("Mode", "boost", "06001E0007")]
    [InlineData("Mode", "1", "06001E0001")]
    [InlineData("Options", "Fan|Lock", "06001F8001")]
    [InlineData("Options", "", "06001F0000")]
    [InlineData("Curve", "1,2.25,3", "100022000306000200050006")]
    [InlineData("Strided", "1,2", "0600250001 0600270002")]
    [InlineData("Reading", "10", "06002B0005")]
    [InlineData("Tuned", "1.5", "06002C000F")]
    [InlineData("Percent", "29", "060000001D")]
    [InlineData("Third", "4.5", "0600000002")]
    [InlineData("Thirds", "33.333", "0600640064")]
    [InlineData("Magnitude", "-5", "0600658005")]
    [InlineData("Digits", "123456", "1000660002040D80000C")]
    [InlineData("Digits", "-123456", "100066000204F280FFF4")]
    [InlineData("Latin", "Süd", "10006800020453FC6400")]
    [InlineData("Wide", "é€", "10006A00020400E920AC")]
    [InlineData("Key", "00ff0A1b", "10006C00020400FF0A1B")]
    [InlineData("Ip", "192.168.0.20", "10006E000204C0A80014")]
    [InlineData("Phase", "Starting", "0600700001")]
    [InlineData("Phase", "Off", "0600700009")]
    [InlineData("Phase", "4", "0600700004")]
    [InlineData("Zone2_Level", "1.5", "06007A000F")]
    [InlineData("Open", "true", "0500280000")]
    [InlineData("Shut", "true", "050028FF00")]
    [InlineData("Relay", "true", "050000FF00")]
    [InlineData("Relay", "0", "0500000000")]
    [InlineData("Outputs", "1,0,1,1,0,0,0,0,0,1", "0F0001000A020D02")]
    public void A_value_is_sent_in_its_wire_form(string point, string value, string pdus)
    {
        Assert.Equal("done", Write(point, value).ToString());
        Assert.Equal(pdus, Written);
    }

    [Theory]
    [InlineData("Ratio", "655.355", "does not fit uint16")]
    [InlineData("Ratio", "-0.005", "does not fit uint16")]
    [InlineData("Ratio", "NaN", "takes a number")]
    [InlineData("Ratio", "1e999999999", "takes a number")]
    [InlineData("Ratio", "1,5", "takes a number")]
    [InlineData("Ratio", "", "takes a number")]
    [InlineData("Signed", "-3316.8", "means \"no value\"")]
    [InlineData("Limit", "9.99", "minimum of 10")]
    [InlineData("Limit", "99.95", "maximum of 99.95, and 100 is above")]
    [InlineData("Half", "70000", "does not fit float16")]
    [InlineData("Bcd", "100000000", "does not fit bcd32")]
    [InlineData("Small", "128", "does not fit int8")]
    [InlineData("Label", "ééa", "holds 4 bytes of UTF-8, not 5")]
    [InlineData("Label", "a\0b", "NUL")]
    [InlineData("Mode", "Turbo", "one of Off, Auto, Boost")]
    [InlineData("Mode", "2", "one of Off, Auto, Boost")]
    [InlineData("Options", "Fan|Horn", "any of Fan, Pump, Lock")]
    [InlineData("Phase", "6", "one of Off, Starting")]
    [InlineData("Magnitude", "-32768", "does not fit")]
    [InlineData("Digits", "327680000", "does not fit")]
    [InlineData("Latin", "€", "Latin-1")]
    [InlineData("Wide", "abc", "holds 4 bytes of UTF-16, not 6")]
    [InlineData("Key", "0A1B", "8 hexadecimal digits")]
    [InlineData("Ip", "1.2.3.256", "4 numbers from 0 to 255")]
    [InlineData("Level", "8", "does not fit 4 bits")]
    [InlineData("Relay", "2", "true or false")]
    [InlineData("Curve", "1,2", "takes 3 values, not 2")]
    [InlineData("Curve", "1,2,-3", "does not fit")]
    [InlineData("Third", "303", "'Percent' has a maximum of 100")]
    [InlineData("Factor", "1", "not writable")]
    [InlineData("Measured", "1", "not writable")]
    [InlineData("Exponent", "1", "not writable")]
    public void A_value_that_is_not_allowed_is_refused_before_any_request(string point, string value, string reason)
    {
        var result = Write(point, value);

        Assert.Equal(WriteOutcome.Refused, result.Outcome);
        Assert.Contains(reason, result.Reason);
        Assert.Empty(_line.ConnectionAttempts);
    }

    [Fact]
    public async Task Typed_values_read_back_as_written()
    {
        var unit = _line.Unit;
        WriteResult[] results =
        [
            await unit.WriteAsync(_device.ModeControl, Controls.ModeEnum.Boost),
            await unit.WriteAsync(_device.OptionsControl, Controls.OptionsFlags.Pump | Controls.OptionsFlags.Lock),
            await unit.WriteAsync(_device.SingleControl, 0.1f),
            await unit.WriteAsync(_device.DcbaControl, ulong.MaxValue - 1),
            await unit.WriteAsync(_device.CurveControl, [0.5, 1, 1.5]),
            await unit.WriteAsync(_device.PercentControl, 29),
        ];
        await unit.PollAsync(_device);

        Assert.All(results, result => Assert.Equal("done", result.ToString()));
        Assert.Equal((Controls.ModeEnum.Boost, Controls.OptionsFlags.Pump | Controls.OptionsFlags.Lock), (_device.Mode, _device.Options));
        Assert.Equal((ulong.MaxValue - 1, 0.29), (_device.Dcba, _device.Ratio));
        Assert.Equal([0x3DCC, 0xCCCD], _line.Device.GetRaw(RegisterTable.Holding, 15, 2));
        Assert.Equal([0.5, 1, 1.5], _device.Curve);
    }

    [Theory]
    [InlineData("Ratio", 0, 1)]
    [InlineData("Signed", 1, 1)]
    [InlineData("Cdab", 5, 2)]
    [InlineData("Badc", 7, 3)]
    [InlineData("Dcba", 10, 4)]
    [InlineData("Half", 14, 1)]
    [InlineData("Double", 17, 4)]
    [InlineData("Level", 32, 1)]
    [InlineData("Third", 0, 1)]
    public void Writing_what_was_read_stores_the_same_words(string name, int address, int count)
    {
        var (random, point, compared) = (new Random(address), Controls.Definition.Find(name)!, 0);
        for (var round = 0; round < 200; round++)
        {
            var words = Enumerable.Range(0, count).Select(_ => (ushort)random.Next(name == "Third" ? 100 : 0x10000)).ToArray();
            _line.Device.SetRaw(RegisterTable.Holding, address, words);
            _line.Unit.Poll(_device);
            if (_device.GetValue(point) is not { HasValue: true } value)
                continue;
            Assert.Equal("done", _line.Unit.Write(_device, point, value).ToString());
            Assert.Equal(words, _line.Device.GetRaw(RegisterTable.Holding, address, count));
            compared++;
        }

        Assert.InRange(compared, 150, 200);
    }

    [Theory]
    [InlineData("Enable", "true", 32, 0xA5A5, 0xA5AD)]
    [InlineData("Enable", "false", 32, 0xFFFF, 0xFFF7)]
    [InlineData("Level", "-2", 32, 0x1234, 0x12E4)]
    [InlineData("Low", "7", 33, 0x1234, 0x1207)]
    public void Writing_some_bits_leaves_the_others_as_the_device_has_them_now(string point, string value, int address, int before, int after)
    {
        _line.Unit.Poll(_device);
        _line.Device.SetRaw(RegisterTable.Holding, address, (ushort)before);

        Assert.True(Write(point, value).IsDone);
        Assert.Equal([(ushort)after], _line.Device.GetRaw(RegisterTable.Holding, address));
    }

    [Theory]
    [InlineData(0xFFFF, "false")]
    [InlineData(0xFFFE, "true")]
    public void A_bit_is_not_written_from_or_into_a_sentinel(int word, string value)
    {
        _line.Device.SetRaw(RegisterTable.Holding, 45, (ushort)word);

        Assert.Equal((WriteOutcome.Refused, ""), (Write("Guarded", value).Outcome, Written));
    }

    [Theory]
    [InlineData(0xFFFF, WriteOutcome.Done, "0600291388")]
    [InlineData(0x0001, WriteOutcome.Done, "0600290032")]
    [InlineData(0xFFFD, WriteOutcome.Refused, "")]
    [InlineData(0x8000, WriteOutcome.Refused, "")]
    [InlineData(11, WriteOutcome.Refused, "")]
    public void A_write_uses_the_factor_that_the_device_has_now(int factor, WriteOutcome outcome, string pdu)
    {
        _line.Device.Set(Controls.Points.Factor, 0);
        _line.Unit.Poll(_device);
        _line.Device.SetRaw(RegisterTable.Holding, 40, (ushort)factor);

        Assert.Equal((outcome, pdu), (_line.Unit.Write(_device.TargetControl, 500).Outcome, Written));
    }

    [Fact]
    public void A_factor_that_is_computed_is_worked_out_from_the_devices_registers()
    {
        using var line = new FakeLine(Framing.Tcp, Indirect.Definition);
        line.Device.SetRaw(RegisterTable.Holding, 2, 2);

        Assert.True(line.Unit.Write(new Indirect().ScaledControl, 0.29).IsDone);
        Assert.Equal([29], line.Device.GetRaw(RegisterTable.Holding, 1));
    }

    [Fact]
    public void Nothing_is_written_if_the_read_before_it_fails()
    {
        _line.OnCall = _ => { };

        Assert.Equal((WriteOutcome.NotSent, WriteOutcome.NotSent, ""), (Write("Enable", "1").Outcome, Write("Target", "1").Outcome, Written));
    }

    [Theory]
    [InlineData("silence", WriteOutcome.Unknown)]
    [InlineData("hang-up", WriteOutcome.Unknown)]
    [InlineData("another value", WriteOutcome.Unknown)]
    [InlineData("4", WriteOutcome.Unknown)]
    [InlineData("5", WriteOutcome.Unknown)]
    [InlineData("11", WriteOutcome.Unknown)]
    [InlineData("10", WriteOutcome.NotSent)]
    [InlineData("3", WriteOutcome.Refused)]
    public void A_write_that_fails_says_what_is_known_and_is_not_repeated(string reply, WriteOutcome outcome)
    {
        _line.Unit.Poll(_device);
        _line.OnCall = call =>
        {
            if (byte.TryParse(reply, out var code))
                call.Refuse(code);
            else if (reply != "silence")
                _line.Deliver(reply == "hang-up" ? [] : call.Wrap([6, 0, 0, 0, 99]));
        };

        Assert.Equal((outcome, "0600000064"), (Write("Ratio", "1").Outcome, Written));
    }

    [Fact]
    public void A_write_on_a_connection_that_the_device_has_closed_goes_out_once_on_a_new_one()
    {
        _line.Unit.Poll(_device);
        _line.Deliver([]);

        Assert.Equal((WriteOutcome.Done, "0600000064"), (Write("Ratio", "1").Outcome, Written));
    }

    [Fact]
    public void An_array_that_is_written_in_part_has_an_unknown_outcome()
    {
        _line.Device.AddHole(RegisterTable.Holding, 39);

        Assert.StartsWith("outcome unknown: 1 of 2 requests were done", Write("Strided", "1,2").ToString());
    }

    [Fact]
    public void The_templates_modbus_keys_hold_for_writes()
    {
        using var line = new FakeLine(Framing.Rtu, Picky.Definition);
        var device = new Picky();

        line.Unit.Write(device.WordControl, 1);
        line.Unit.Write(device.NearControl, true);
        line.Unit.Write(device.LongsControl, [1u, 2u, 3u]);

        Assert.Equal(WriteOutcome.Refused, line.Unit.Write(device.HiddenControl, true).Outcome);
        Assert.Equal([16, 15, 16, 16, 16], line.Calls.Select(call => (int)call.Request.Function));
        Assert.Equal([1, 0, 1, 0, 2, 0, 3], line.Device.GetRaw(RegisterTable.Holding, 0, 7));
    }

    [Fact]
    public void What_the_type_cannot_hold_is_refused_and_another_devices_point_is_a_mistake()
    {
        Assert.Equal(WriteOutcome.Refused, _line.Unit.Write(_device.RatioControl, double.NaN).Outcome);
        Assert.Equal(WriteOutcome.Refused, _line.Unit.Write(_device.AbcdControl, -1).Outcome);
        Assert.Throws<ArgumentException>(() => _line.Unit.Write(_device, Solo.Points.Value, 1));
    }

    [Fact]
    public void A_write_can_be_checked_without_a_connection()
    {
        Assert.Null(ModbusUnit.CheckWrite(_device, Controls.Points.Limit, 50));
        Assert.Null(ModbusUnit.CheckWrite(_device, Controls.Points.Curve, [1, 2.5, "3"]));
        Assert.Equal("'Limit' has a minimum of 10, and 5 is below it.", ModbusUnit.CheckWrite(_device, Controls.Points.Limit, "5"));
        Assert.Equal("'Curve' takes 3 values, not 1.", ModbusUnit.CheckWrite(_device, Controls.Points.Curve, 1));
    }

    private WriteResult Write(string name, string text)
    {
        var point = Controls.Definition.Find(name)!;
        return point.IsArray ? _line.Unit.Write(_device, point, [.. text.Split(',').Select(element => (PointValue)element)]) : _line.Unit.Write(_device, point, text);
    }
}
