using System.Buffers;

namespace PointMap.Tests.Runtime;

public sealed class LoadingTests
{
    private const int Registers = 40;

    private static readonly Project Meter = Project.Of("""
        modbus: { maxRegisters: 10, invalid: { int16: 0x8000 } }
        attributes:
          Exponent: { type: int8, default: -1 }
        points:
          Power: { holding: 0, type: int16, scaleFactor: Sf, max: 2000 }
          Sf: { holding: 1, type: int16, bits: 0..1 }
          Energy: { holding: 2, type: uint64, byteOrder: DCBA }
          Name: { holding: 6, type: string, words: 12 }
          Cells: { holding: 18, type: int16, length: 4, stride: 2, scale: 0.5, min: -9000 }
          Far: { holding: 26, type: float32, scaleFactor: Sf }
          Many: { holding: 28, type: uint32, length: 2, scaleFactor: Exponent }
          Tags: { holding: 32, type: string, words: 2, length: 2, chars: high }
          Flags: { holding: 36, type: int16, invalid: [], flags: { 15: Top } }
          Slow: { holding: 37, type: uint16, scaleFactor: Exponent, every: once }
          Field: { holding: 38, type: uint16, bits: 4..7, invalid: [15, 0x8000] }
          Bits: { holding: 39, bit: 0, length: 1 }
          Relays: { coil: 3, length: 10 }
          Total: { rule: Power + Far }
        """);

    [Fact]
    public void Registers_give_the_same_values_however_the_ranges_cut_them()
    {
        var (planned, pieced, random) = (Meter.Create(), Meter.Create(), new Random(1));
        for (var round = 0; round < 500; round++)
        {
            var words = Enumerable.Range(0, Registers).Select(_ => random.Next(6) switch { 0 => 0x8000, 1 => 0, 2 => 0x4142, _ => random.Next(65536) }).ToArray();
            foreach (var request in planned.Info.ReadPlan.Where(request => request.Table == RegisterTable.Holding))
                planned.Load(request.Address, words[request.Address..(request.Address + request.Count)]);
            int[] cuts = [0, .. Enumerable.Range(1, Registers - 1).Where(_ => random.Next(round % 9 + 1) == 0), Registers];
            foreach (var (start, end) in cuts.Zip(cuts.Skip(1)).OrderBy(_ => random.Next()))
                pieced.Load(start, words[start..end]);

            Assert.Equal(planned.At(round).Json(), pieced.At(round).Json());
            Assert.Equal(planned.Info.Points.Select(point => planned.GetQuality(point)), pieced.Info.Points.Select(point => pieced.GetQuality(point)));
        }
    }

    [Fact]
    public void Half_a_number_is_never_joined_to_the_other_half_of_an_earlier_poll()
    {
        var device = Meter.Create().Load(2, 0x0100, 0, 0, 0).At(0);

        Assert.Equal("1", device.Load(2, 0x0200, 0).At(1).Value("Energy"));
        Assert.Equal("1", device.Load(4, 0, 0x0100).At(2).Value("Energy"));
    }

    [Fact]
    public void Quality_tells_a_sentinel_from_a_reading_out_of_range_and_from_a_failure()
    {
        var device = Meter.Create();

        Assert.Equal(Quality.NoValue, device.QualityOf("Power"));
        Assert.Equal(Quality.Good, device.Load(0, 200, 1).QualityOf("Power"));
        Assert.Equal(Quality.Uncertain, device.Load(0, 201, 1).QualityOf("Power"));
        Assert.Equal(Quality.NoValue, device.Load(0, 0x8000, 1).QualityOf("Power"));
        device.Load(0, 5, 0).Load(26, 0x3F80, 0).At().FailRequest(RegisterTable.Holding, 0, 1);
        Assert.Equal([Quality.Bad, Quality.Good, Quality.NoValue], new[] { "Power", "Far", "Total" }.Select(device.At(1).QualityOf));
        Assert.Equal(Quality.Good, device.Load(0, 5, 0).At(2).QualityOf("Total"));
    }

    [Fact]
    public void Array_elements_fail_one_by_one_and_none_comes_back_stale()
    {
        var device = Meter.Create().Load(18, 2, 0, 0x8000, 0, -20000, 0, 8);
        var cells = device.Point("Cells");

        Assert.Equal([Quality.Good, Quality.NoValue, Quality.Uncertain, Quality.Good], Enumerable.Range(0, 4).Select(i => device.GetQuality(cells, i)));
        device.FailPoll();
        Assert.Equal("null", device.Value("Cells"));
        Assert.Equal("[null,3,null,null]", device.Load(20, 6).Value("Cells"));
    }

    [Theory]
    [InlineData(0x00E0, "14")]
    [InlineData(0x00F0, "null")]
    [InlineData(0x8000, "null")]
    public void A_sentinel_that_fits_a_bit_field_is_compared_with_the_field(int word, string expected) => Assert.Equal(expected, Meter.Create().Load(38, word).Value("Field"));

    [Fact]
    public void Flags_without_a_name_show_as_their_numbers() => Assert.Equal("[0,\"Top\"]", Meter.Create().Load(36, 0x8001).Value("Flags"));

    [Fact]
    public void A_reading_that_is_taken_once_keeps_the_factor_that_it_was_taken_with()
    {
        var device = Meter.Create().Load(37, 25).Load(28, 0, 25, 0, 1).At();

        device.Set("Exponent", 1).At(1);

        Assert.Equal(["2.5", "[250,10]"], [device.Value("Slow"), device.Value("Many")]);
    }

    [Fact]
    public void Bits_load_from_any_offset()
    {
        var device = Meter.Create();

        device.LoadBits(RegisterTable.Coil, 1, 9, [0b0000_0100, 0b1]);

        Assert.Equal("[true,false,false,false,false,false,true,null,null,null]", device.Value("Relays"));
    }

    [Fact]
    public void Loading_evaluating_and_json_allocate_nothing_once_warm()
    {
        var (device, json, random, bytes) = (Meter.Create(), new ArrayBufferWriter<byte>(4096), new Random(2), new byte[Registers * 2]);
        var plan = device.Info.ReadPlan.Where(request => request.Table == RegisterTable.Holding).ToArray();
        var before = 0L;
        for (var round = 0; round < 600; round++)
        {
            before = round == 100 ? GC.GetAllocatedBytesForCurrentThread() : before;
            random.NextBytes(bytes);
            foreach (var request in plan)
                device.LoadRegisters(request.Table, request.Address, bytes.AsSpan(request.Address * 2, request.Count * 2));
            device.LoadRegisters(RegisterTable.Holding, round % 30, bytes.AsSpan(0, 6));
            device.LoadBits(RegisterTable.Coil, 3, 10, bytes);
            device.FailRequest(RegisterTable.Holding, round % 40, 1);
            json.ResetWrittenCount();
            device.At(round).WriteJson(json);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void Bad_arguments_are_refused_and_change_nothing()
    {
        var device = Meter.Create();

        Assert.Throws<ArgumentException>(() => device.LoadRegisters(RegisterTable.Holding, 0, [1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => device.LoadRegisters(RegisterTable.Holding, 65535, new byte[4]));
        Assert.Throws<ArgumentOutOfRangeException>(() => device.LoadRegisters(RegisterTable.Coil, 0, new byte[2]));
        Assert.Throws<ArgumentException>(() => device.Set("Total", 1));
        Assert.Throws<ArgumentException>(() => device.Set("Exponent", 128));
        Assert.Equal(Meter.Create().Json(), device.Json());
    }
}
