using NModbus;

namespace PointMap.Modbus.Tests;

public sealed class ServingTests
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly Controls _controls = new();
    private readonly Served _served = new();
    private readonly List<string> _writes = [];
    private readonly ServedDevice _server;

    public ServingTests()
    {
        _server = new ServedDevice(_controls, Take);
        _controls.SetValue(Controls.Points.Factor, -2);
        _controls.Evaluate(Noon);
    }

    [Fact]
    public void A_client_reads_what_the_device_holds_whatever_that_was_loaded_from()
    {
        var random = new Random(1);
        var polled = Controls.Definition.Points.Where(point => point is { Register: not null, Access: not PointAccess.Write });
        var compared = 0;
        for (var round = 0; round < 300; round++)
        {
            foreach (var read in Controls.Definition.ReadPlan)
            {
                var data = new byte[read.Count * 2];
                random.NextBytes(data);
                Load(_controls, read.Table, read.Address, data);
            }

            _controls.LoadRegisters(RegisterTable.Holding, 21, [0x12, 0x34, 0x56, (byte)random.Next(10)]);
            _controls.LoadRegisters(RegisterTable.Holding, 40, [0xFF, 0xFE, 0x12, (byte)round]);
            _controls.Evaluate(Noon);
            compared += polled.Sum(CompareWithClient);
        }

        Assert.InRange(compared, 12_000, int.MaxValue);
    }

    [Fact]
    public void A_point_without_a_value_shows_its_code()
    {
        var store = new NModbusDataStore(_served);
        ushort[] none = [0x8000, 0x8000, 0, 0x7FC0, 0, 0, 0xFF, 0xFFFF, 0xFFFF];
        Assert.Equal(none, store.HoldingRegisters.ReadPoints(0, 9));

        _served.LoadRegisters(RegisterTable.Holding, 0, [0, 51, 0, 2, 0, 0, 0x43, 0x66, 65, 0, 0, 0, 0, 0x2F, 0, 7, 0xFF, 0xFF]);
        Assert.Equal(none, store.HoldingRegisters.ReadPoints(0, 9));
        _served.Evaluate(Noon);
        Assert.Equal([0x8000, 2, 0, 0x4366, 0x4100, 0, 0x2F, 7, 0xFFFF, 0], store.HoldingRegisters.ReadPoints(0, 10));
        Assert.Equal([0x4366], store.HoldingRegisters.ReadPoints(3, 1));

        _served.FailPoll();
        _served.Evaluate(Noon);
        Assert.Equal(none, store.HoldingRegisters.ReadPoints(0, 9));
    }

    [Theory]
    [InlineData(9, 2, 4, "'Plain' has no value")]
    [InlineData(11, 1, 4, "would give 'Wet' a wrong one")]
    [InlineData(39, 2, 2, "read holding 39..40")]
    [InlineData(50, 2, 2, "read holding 50..51")]
    [InlineData(65535, 2, 2, "lacks")]
    [InlineData(0, 0, 3, "no address")]
    public void A_read_that_has_no_right_answer_gets_an_exception(ushort address, ushort count, byte code, string reason)
    {
        _served.SetValue(Served.Points.Wet, false);
        _served.Evaluate(Noon);
        var store = new NModbusDataStore(_served);
        RequestResult reported = default;
        store.RequestFailed += result => reported = result;

        var error = Assert.Throws<InvalidModbusRequestException>(() => store.HoldingRegisters.ReadPoints(address, count));

        Assert.Equal((code, code), (error.ExceptionCode, reported.ExceptionCode));
        Assert.Contains(reason, reported.Error!.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1234)]
    [InlineData(9999)]
    public void Of_two_views_of_a_register_the_exact_one_is_served(ushort raw)
    {
        _served.LoadRegisters(RegisterTable.Holding, 12, [(byte)(raw >> 8), (byte)raw]);
        _served.Evaluate(Noon);

        Assert.Equal([raw], new NModbusDataStore(_served).HoldingRegisters.ReadPoints(12, 1));
    }

    [Fact]
    public async Task A_read_never_mixes_two_evaluations()
    {
        var store = new NModbusDataStore(_served);
        using var done = new CancellationTokenSource();
        var polling = Task.Run(() =>
        {
            for (byte n = 0; !done.IsCancellationRequested; n = (byte)((n + 1) % 26))
            {
                var letter = (byte)('A' + n);
                _served.LoadRegisters(RegisterTable.Holding, 4, [letter, letter, letter, letter]);
                _served.LoadRegisters(RegisterTable.Holding, 7, [letter, letter, letter, letter]);
                _served.Evaluate(Noon);
            }
        });

        HashSet<ushort> seen = [];
        for (var reads = 0; (reads < 5000 || seen.Count < 10) && !polling.IsCompleted; reads++)
        {
            var words = store.HoldingRegisters.ReadPoints(4, 5);
            seen.Add(words[0]);
            if (words[0] != 0 && new[] { words[1], words[3], words[4] }.Any(word => word != words[0]))
                _writes.Add(string.Join(' ', words));
        }

        await done.CancelAsync();
        await polling;
        Assert.Empty(_writes);
    }

    [Theory]
    [InlineData("Ratio = 0.29; Signed = -40.5; Limit = 99.9", 0, 29, 0xFFFB, 999)]
    [InlineData("Cdab = -70000", 5, 0xEE90, 0xFFFE)]
    [InlineData("Dcba = 18446744073709551614", 10, 0xFEFF, 0xFFFF, 0xFFFF, 0xFFFF)]
    [InlineData("Half = 1.5", 14, 0x3E00)]
    [InlineData("Bcd = 12345678", 21, 0x1234, 0x5678)]
    [InlineData("Small = -2", 23, 0xFFFE)]
    [InlineData("Label = abc; Swapped = abc; Spaced = ab", 24, 0x6162, 0x6300, 0x6261, 0x63, 0x61, 0x62)]
    [InlineData("Mode = 7; Options = -32767", 30, 7, 0x8001)]
    [InlineData("Enable = true; Level = -1; Low = 52", 32, 0xF8, 0x1234)]
    [InlineData("Curve = [, 1.5, 2]; Strided = [5, ]", 35, 3, 4, 5)]
    [InlineData("Target = 12.34", 41, 1234)]
    [InlineData("Command = 42; Tuned = 0.5", 43, 21, 5)]
    [InlineData("Thirds = 0.3333333333333333; Magnitude = -5; Digits = -123456", 100, 1, 0x8005, 0x10000 - 3456, 0x10000 - 12)]
    [InlineData("Latin = é; Wide = €; Key = 00FF0A0B; Ip = 192.168.1.20", 104, 0xE900, 0, 0x20AC, 0, 0xFF, 0xA0B, 0xC0A8, 0x114)]
    [InlineData("Phase = 4", 112, 4)]
    [InlineData("Zone2_Level = 2.5", 122, 25)]
    public void A_write_reaches_the_application_as_values(string expected, int address, params int[] words)
    {
        var result = _server.Write(RegisterTable.Holding, address, Array.ConvertAll(words, word => (ushort)word));

        Assert.Equal((null, expected), (result.Error?.Message, string.Join("; ", _writes)));
    }

    [Theory]
    [InlineData(3, "maximum of 99.95", 0, 29, 0, 1000)]
    [InlineData(3, "minimum of 10", 2, 99)]
    [InlineData(3, "means \"no value\"", 1, 0x8000)]
    [InlineData(3, "means \"no value\"", 45, 0xFFFF)]
    [InlineData(3, "no value of its type", 15, 0x7FC0, 0)]
    [InlineData(3, "no value of its type", 21, 0, 0xA)]
    [InlineData(3, "no value of its type", 23, 300)]
    [InlineData(3, "no value of its type", 102, 10000, 0)]
    [InlineData(3, "no text", 24, 0xC328, 0)]
    [InlineData(3, "one of Off, Starting", 112, 6)]
    [InlineData(2, "holding 3", 3, 1)]
    [InlineData(2, "holding 4", 4, 1, 1, 1)]
    [InlineData(2, "holding 38", 37, 1, 1, 1)]
    [InlineData(2, "holding 42", 41, 1, 1)]
    [InlineData(2, "holding 65535", 65535, 1, 1)]
    public void A_write_that_the_template_forbids_is_refused_whole(byte code, string reason, int address, params int[] words)
    {
        var result = _server.Write(RegisterTable.Holding, address, Array.ConvertAll(words, word => (ushort)word));

        Assert.Equal((code, 0), (result.ExceptionCode, _writes.Count));
        Assert.Contains(reason, result.Error!.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Coils_are_read_and_written_with_their_inversion()
    {
        var store = new NModbusDataStore(_controls, Take);
        _controls.SetValue(Controls.Points.Open, true);
        _controls.SetValue(Controls.Points.Door, true);
        _controls.Evaluate(Noon);

        store.CoilDiscretes.WritePoints(40, [true]);
        store.CoilDiscretes.WritePoints(0, [true, false]);

        Assert.Equal(["Open = false", "Relay = true", "Outputs = [false, , , , , , , , , ]"], _writes);
        Assert.Equal((false, true), (store.CoilDiscretes.ReadPoints(40, 1)[0], store.CoilInputs.ReadPoints(0, 1)[0]));
    }

    [Fact]
    public void A_write_takes_the_scale_factor_that_comes_with_it_and_needs_one()
    {
        var server = new ServedDevice(_served, Take);

        Assert.Equal(3, server.Write(RegisterTable.Holding, 0, [15]).ExceptionCode);
        Assert.Equal(3, server.Write(RegisterTable.Holding, 0, [15, 3]).ExceptionCode);
        Assert.True(server.Write(RegisterTable.Holding, 0, [15, 2]).IsOk);
        Assert.Equal(["Power = 1500", "Sf = 2"], _writes);
    }

    [Fact]
    public void A_write_is_confirmed_only_if_the_application_carried_it_out()
    {
        Func<IReadOnlyList<PointWrite>, bool>?[] handlers = [null, _ => false, _ => throw new TimeoutException()];

        var codes = handlers.Select(handler => new ServedDevice(_controls, handler).Write(RegisterTable.Holding, 0, [1]).ExceptionCode);

        Assert.Equal<byte>([1, 4, 4], codes);
    }

    private bool Take(IReadOnlyList<PointWrite> writes)
    {
        foreach (var write in writes)
        {
            var values = string.Join(", ", write.Values);
            _writes.Add(write.Point.IsArray ? $"{write.Point} = [{values}]" : $"{write.Point} = {values}");
        }

        return true;
    }

    /// <summary>Reads a point as a client with the same template would, and gives the number of values that came.</summary>
    private int CompareWithClient(PointInfo point)
    {
        var client = new Controls();
        var table = point.Register!.Table;
        client.SetValue(Controls.Points.Factor, -2);
        for (var element = 0; element < (point.Length ?? 1); element++)
        {
            var address = point.Register.Address + (element * point.Register.Stride);
            var words = new ushort[point.Register.Width];
            if (_server.Read(table, address, words) is { IsOk: false } failure)
            {
                // Random bytes may be out of range, or no text, and these points have no code for that.
                Assert.Equal(4, failure.ExceptionCode);
                Assert.Equal(Quality.Good == _controls.GetQuality(point), point.Type == DataType.String);
                return 0;
            }

            Load(client, table, address, [.. words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })]);
        }

        client.Evaluate(Noon);
        var isTooLong = point.Type == DataType.String && _controls.GetValue(point).Text.Span.Contains('\uFFFD');
        if (!isTooLong || client.GetValue(point).HasValue)
            Assert.Equal(ValuesOf(_controls, point), ValuesOf(client, point));
        return point.Length ?? 1;
    }

    /// <summary>Two bytes an address, also for bits.</summary>
    private static void Load(Device device, RegisterTable table, int address, byte[] data)
    {
        if (table is RegisterTable.Holding or RegisterTable.Input)
        {
            device.LoadRegisters(table, address, data);
            return;
        }

        for (var i = 0; i < data.Length / 2; i++)
            device.LoadBits(table, address + i, 1, [data[(2 * i) + 1]]);
    }

    private static string ValuesOf(Device device, PointInfo point)
    {
        var values = point.Length is { } length
            ? Enumerable.Range(0, length).Select(i => device.GetValue(point, i))
            : [device.GetValue(point)];
        return $"{point}: {string.Join(", ", values)}";
    }
}
