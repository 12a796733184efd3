namespace PointMap.History.Tests.Queries;

public sealed class LongHistoryTests : QueryTestBase
{
    [Theory]
    [InlineData(1e7, 0, 0)]
    [InlineData(100, 0, 0)]
    [InlineData(1e7, 9000, 0)]
    [InlineData(1e7, 700, 50)]
    public void A_high_mark_is_right_however_long_ago_it_was_set(double start, int resetOdds, int lateOdds)
    {
        var (random, meter) = (new Random(resetOdds), DeviceWith(Counter()));
        var (readings, energy) = (new List<Reading>(), start);
        for (var minute = 0; minute < 40_000; minute++)
        {
            // The early spike is under a tenth, so a slow counter takes weeks to pass it.
            energy = random.Next(resetOdds) == 1 ? Math.Round(energy * random.NextDouble()) : energy + random.Next(8);
            readings.Add(new Reading(Noon.AddMinutes(minute), HasX: false, X: null, minute == 5 ? energy + (start / 100) : energy));
        }

        foreach (var reading in readings.OrderBy(reading => reading.Time.AddDays(random.Next(lateOdds) == 1 ? 3 : 0)))
        {
            if (Store.Record(meter, reading.Time, ("Energy", reading.Energy!.Value)) % 1000 == 0)
                Store.Flush();
        }

        for (var day = Noon.Date; day <= readings[^1].Time.Date; day = day.AddDays(2))
        {
            var row = Store.Query(Ask([meter], "Energy", "D") with { From = day, To = day }).Single();
            Assert.Equal(Reference.Increase(readings, reading => reading.Time.Date == day), row["Energy"].Real);
        }
    }

    [Fact]
    public void A_value_that_was_set_years_ago_still_holds()
    {
        var sensor = new Sensor();
        Store.Record(sensor, Noon.AddYears(-5), ("X", 4));
        for (var minute = -10_000; minute < 0; minute++)
            Store.Record(sensor, Noon.AddMinutes(minute), ("Energy", 1));
        Store.Flush();

        Assert.Equal("0 4 4 86400 4", Row(Ask([sensor], "Count Earliest Latest StateTime Held", "D", "2026-03-01")));
    }

    [Fact]
    public void A_value_still_holds_after_retention_dropped_its_sample()
    {
        using var store = HistoryStore.CreateTemporary(Manual with { MaxAge = TimeSpan.FromDays(300), TimeProvider = Time });
        var sensor = new Sensor();
        store.Record(sensor, Noon.AddYears(-1), ("X", 4));
        store.Record(sensor, Noon.AddDays(-1), ("Energy", 1));
        store.Flush();

        Assert.Equal(1, store.DroppedPosition);
        Assert.Equal([4, 86400], store.Query(Ask([sensor], "Latest StateTime", "D", "2026-03-01")).Single().Values.Select(value => value.Real));
    }

    [Fact]
    public void Old_data_reads_right_after_points_are_added_removed_reordered_and_retyped()
    {
        var old = DeviceWith(Point("Gone"), Point("Power", DataType.Float32), Point("Code"), Counter(DataType.UInt16), Point("Label"), Point("Small"));
        Store.Record(old, Noon, ("Gone", 1), ("Power", 230.1), ("Code", 2.5), ("Energy", 100), ("Label", 5), ("Small", 300));
        var today = DeviceWith(Point("New"), Counter(), Point("Small", DataType.UInt8), Point("Label", DataType.String), Point("Code", DataType.Int32), Point("Power"));
        Store.Record(today, Noon.AddDays(1), ("New", 7), ("Energy", 104.5), ("Small", 1), ("Label", "a"), ("Code", 9), ("Power", 1));

        Assert.Equal(
            ["2026-03-01 12:00:00 = - 230.1 3 - -", "2026-03-02 12:00:00 = 7 1 9 a 1"],
            Rows(Ask([today], "New Power Code Label Small", "RAW", "2026-03-01", "2026-03-03")));
        Assert.Equal("4.5", Row(Ask([today], "Energy", "D", "2026-03-02")));
    }

    [Fact]
    public async Task A_query_beside_a_writer_sees_every_entry_that_was_appended_before_it_once()
    {
        using var folder = new TemporaryFolder();
        using var store = folder.Open(new() { FlushInterval = TimeSpan.FromMilliseconds(1) });
        var (meter, appended) = (DeviceWith(new PointInfo("One", DataType.Int32, PointOrigin.Application) { Aggregate = PointAggregate.Sum }), 0L);
        var writing = Task.Run(() =>
        {
            for (var second = 0; second < 40_000; second++)
                Volatile.Write(ref appended, store.Record(meter, Noon.AddSeconds(second), ("One", 1)));
        });

        for (var isLast = false; !isLast;)
        {
            isLast = writing.IsCompleted;
            var before = Volatile.Read(ref appended);
            var seen = store.Query(Ask([meter], "One", "D", "2026-03-01")).Single()["One"].Real ?? 0;
            Assert.InRange(seen, before, Volatile.Read(ref appended) + 1);
        }

        await writing;
    }

    private static PointInfo Counter(DataType type = DataType.Float64) =>
        new("Energy", type, PointOrigin.Application) { Kind = PointKind.Accumulating, Aggregate = PointAggregate.Increase };
}
