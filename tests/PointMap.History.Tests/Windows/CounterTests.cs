using System.Buffers.Binary;

namespace PointMap.History.Tests.Windows;

/// <summary>Each series has a reading an hour, and must give the same use in windows, in queries, with restarts and as late data.</summary>
public sealed class CounterTests : IDisposable
{
    private static readonly DateTimeOffset First = Utc("2026-03-01 00:30:00");

    private static readonly int[] ShortCounters = [2, 3, 5];

    private readonly TemporaryFolder _folder = new();

    public enum Way
    {
        Live,
        Restarted,
        Late,
    }

    public static TheoryData<Way, string, long[], double[]> Series
    {
        get
        {
            long[] spiked = [.. Enumerable.Range(0, 72).Select(hour => 100_000L + hour + (hour == 3 ? 6554 : 0))];
            long[] wrapsAtMidnight = [.. Enumerable.Range(0, 30).Select(hour => (63_200L + (hour * 100)) % 65_536)];
            (string Point, long[] Readings, double[] Use)[] series =
            [
                ("Gated", spiked, [23, 24, 24]),
                ("Computed", spiked, [23, 24, 24]),
                ("Copy", spiked, [23_000, 24_000, 24_000]),
                ("Far", spiked, [2.3, 2.4, 2.4]),
                ("Gated", [5000, 5001, 17, 5002], [2]),
                ("Gated", [5000, 5051, 5103, 5102, 5101, 5103], [103]),
                ("Gated", [5000, 5001, 0, 0, 5002, 0, 0, 5003], [3]),
                ("Gated", [5000, 5001, 1, 2, 3, 4], [5]),
                ("Gated", [5000, 5001, 90_000, 90_001, 90_002, 90_005], [4]),
                ("Copy", [5000, 5001, 90_000, 90_001, 90_002, 90_005], [4000]),
                ("Gated", [5000, 5001, 4000, 4001, 4002, 4005], [4]),
                ("Daily", [0, 3, 5, 4, 5, 7], [0.7]),
                ("Daily", [.. Enumerable.Repeat(5L, 20), .. Enumerable.Repeat(4L, 10), 6, 1], [0, 0.2]),
                ("Turning", [65_100, 65_300, 164], [60]),
                ("Turning", [40_000, 164], [16.4]),
                ("Turning", wrapsAtMidnight, [230, 60]),
                ("Factored", wrapsAtMidnight, [230, 60]),
            ];
            var data = new TheoryData<Way, string, long[], double[]>();
            foreach (var (point, readings, use) in series)
                Array.ForEach(Enum.GetValues<Way>(), way => data.Add(way, point, readings, use));
            return data;
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Series))]
    public void A_counter_that_lies_gives_the_true_use(Way way, string point, long[] readings, double[] use)
    {
        var log = new WindowLog();
        using var store = _folder.Open();
        var meter = Start(store, log);
        var end = First.AddDays(use.Length).AddMinutes(-29);
        if (way == Way.Late)
        {
            meter.Evaluate(First.AddMinutes(-10));
            store.Append(meter);
            meter.Evaluate(end);
            store.Append(meter);
        }

        foreach (var (hour, reading) in readings.Index())
        {
            if (way == Way.Late)
            {
                store.AppendLate(meter, First.AddHours(hour), scratch => Load(scratch, reading));
                continue;
            }

            // A restart forgets doubted readings, which the log has no values for.
            if (way == Way.Restarted && meter.Gated is not null)
                meter = Start(store, log);
            Load(meter, reading);
            meter.Evaluate(First.AddHours(hour));
            store.Append(meter);
            store.Flush();
        }

        meter.CloseWindows(end);
        var days = Enumerable.Range(0, use.Length).Select(day => First.Date.AddDays(day)).ToList();
        var query = new HistoryQuery { Devices = [meter], Metrics = [point], TimeGroup = TimeGroup.Day };
        Assert.Equal(use, days.Select(day => log[point + "Use", new(day.AddDays(1), TimeSpan.Zero)]!.Value));
        Assert.Equal(use, days.Select(day => store.Query(query with { From = day, To = day }).Single()[point].Real!.Value));
    }

    [Fact]
    public void An_implausible_reading_is_uncertain_for_what_is_computed_from_it_too_and_judging_allocates_nothing()
    {
        var meter = new Totals();
        var allocated = 0L;
        foreach (var (second, reading) in new long[] { 5000, 5000, 5000, 9000 }.Index())
        {
            allocated = GC.GetAllocatedBytesForCurrentThread();
            Load(meter, reading);
            meter.Evaluate(First.AddSeconds(second));
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        }

        // Evaluations without a new reading do not count towards the three.
        for (var second = 4; second < 9; second++)
            meter.Evaluate(First.AddSeconds(second));

        Assert.Equal(0, allocated);
        Assert.All([Totals.Points.Gated, Totals.Points.Far, Totals.Points.Computed], point => Assert.Equal(Quality.Uncertain, meter.GetQuality(point)));
        Assert.Null(meter.Copy);
        Assert.Null(meter.Twice);
    }

    private static Totals Start(HistoryStore store, WindowLog log)
    {
        var meter = new Totals();
        log.Watch(meter);
        store.Resume(meter);
        return meter;
    }

    private static void Load(Totals meter, long reading)
    {
        Span<byte> registers = stackalloc byte[16];
        BinaryPrimitives.WriteUInt32BigEndian(registers, (uint)reading);
        foreach (var address in ShortCounters)
            BinaryPrimitives.WriteUInt16BigEndian(registers[(address * 2)..], unchecked((ushort)reading));
        BinaryPrimitives.WriteInt16BigEndian(registers[8..], -1);
        BinaryPrimitives.WriteUInt32BigEndian(registers[12..], (uint)reading);
        meter.LoadRegisters(RegisterTable.Holding, 0, registers);
        meter.LoadRegisters(RegisterTable.Holding, 200, registers[..4]);
    }
}
