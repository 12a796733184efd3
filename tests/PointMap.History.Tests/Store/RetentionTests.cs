using Microsoft.Extensions.Time.Testing;

namespace PointMap.History.Tests.Store;

public sealed class RetentionTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Device _meter = DeviceWith(Point("P"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Old_entries_go_and_each_cursor_learns_how_many_it_lost()
    {
        var clock = new FakeTimeProvider(Noon.AddDays(9));
        using var store = _folder.Open(Manual with { MaxAge = TimeSpan.FromDays(10), TimeProvider = clock });
        List<UnsentData> losses = [];
        store.UnsentDataDropped += losses.Add;
        var (stuck, slow, quick) = (store.GetCursor("stuck"), store.GetCursor("slow"), store.GetCursor("quick"));
        for (var day = 0; day < 10; day++)
            store.Record(_meter, Noon.AddDays(day));
        store.Flush();
        slow.MoveTo(3);
        quick.MoveTo(10);

        clock.SetUtcNow(Noon.AddDays(14));
        store.Flush();
        Assert.Equal([("slow", 1, null), ("stuck", 4, null)], losses.Select(loss => (loss.Cursor, loss.Count, loss.ReadError)));
        Assert.Equal((4, 5, 6), (stuck.Read(99).Dropped, stuck.Read(99).Entries[0].Position, stuck.Backlog));
        stuck.MoveTo(stuck.Read(1).End);
        Assert.Equal((0, 0), (stuck.Read(99).Dropped, store.GetCursor("new").Read(99).Dropped));
    }

    [Fact]
    public void Nothing_young_is_dropped_with_the_old_entries_of_its_block()
    {
        var now = Noon.AddMinutes(30_000);
        using var store = _folder.Open(Manual with { MaxAge = TimeSpan.FromDays(10), TimeProvider = new FakeTimeProvider(now) });
        for (var minute = 0; minute < 30_000; minute++)
        {
            _meter.SourceId = $"m/{minute % 3}";
            store.Record(_meter, Noon.AddMinutes(minute), ("P", minute));
        }

        store.Flush();
        Assert.InRange(store.Read(0, 1).Entries[0].Time, now.AddDays(-10).AddMinutes(-8192), now.AddDays(-10));
        Assert.Equal(30_000 - store.DroppedPosition, store.ReadAll().Count());
    }

    [Fact]
    public void Positions_go_on_after_everything_was_dropped()
    {
        var options = Manual with { MaxAge = TimeSpan.FromDays(1), TimeProvider = new FakeTimeProvider(Noon.AddDays(2)) };
        using (var store = _folder.Open(options))
        {
            store.Record(_meter, Noon);
            store.Flush();
            Assert.Empty(store.ReadAll());
        }

        using var reopened = _folder.Open(options);
        Assert.Equal(2, reopened.Record(_meter, Noon.AddDays(2)));
    }

    [Fact]
    public void A_clock_that_is_wrong_by_years_drops_nothing_and_does_not_stop_retention()
    {
        void RunAt(DateTimeOffset now, int expectedEntries)
        {
            using var store = _folder.Open(Manual with { MaxAge = TimeSpan.FromDays(30), TimeProvider = new FakeTimeProvider(now) });
            store.Record(_meter, now);
            store.Flush();
            Assert.Equal(expectedEntries, store.ReadAll().Count());
        }

        RunAt(Noon, 1);
        RunAt(Noon.AddYears(10), 2);
        RunAt(DateTimeOffset.UnixEpoch, 3);
        RunAt(Noon.AddDays(1), 4);
        RunAt(Noon.AddDays(40), 1);
    }

    [Fact]
    public void After_a_leap_that_proves_true_entries_age_again()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UnixEpoch);
        using var store = _folder.Open(Manual with { MaxAge = TimeSpan.FromDays(30), TimeProvider = clock });
        store.Record(_meter, clock.GetUtcNow());
        store.Flush();
        clock.SetUtcNow(Noon);
        store.Flush();
        Assert.Equal(0, store.DroppedPosition);
        clock.SetUtcNow(Noon.AddDays(31));
        store.Flush();
        Assert.Equal(1, store.DroppedPosition);
    }

    [Fact]
    public void The_file_stays_within_its_size_and_keeps_the_newest_entries()
    {
        const int Limit = 512 * 1024, Count = 80_000;
        var (random, lost) = (new Random(2), 0L);
        using (var store = _folder.Open(Manual with { MaxBytes = Limit }))
        {
            store.GetCursor("cloud");
            store.UnsentDataDropped += loss => lost += loss.Count;
            for (var i = 0; i < Count; i++)
            {
                if (store.Record(_meter, Noon.AddSeconds(i), ("P", random.NextDouble())) % 2000 == 0)
                    store.Flush();
            }

            Assert.InRange(lost, 1, Count - 10_000);
            Assert.Equal(Count - lost, store.ReadAll().Count());
        }

        Assert.InRange(new FileInfo(_folder.File).Length, 1, Limit);
        using (var smaller = _folder.Open(Manual with { MaxBytes = Limit / 2 }))
            smaller.Flush();
        Assert.InRange(new FileInfo(_folder.File).Length, 1, Limit / 2);
    }
}
