namespace PointMap.History.Tests.Store;

/// <summary>Entries that cannot be read in a file that is otherwise sound. Entry n is at n seconds past noon, and has the value n.</summary>
public sealed class DamageTests : IDisposable
{
    private const string SpoilFirstBlock = "UPDATE blocks SET data = CAST(substr(data, 1, 99) || x'7E' || substr(data, 101) AS BLOB) WHERE first = 1";
    private const string SpoilTail = "UPDATE tail SET data = zeroblob(20) WHERE position = 9003";

    private readonly TemporaryFolder _folder = new();
    private readonly Device _meter = DeviceWith(Point("P"));
    private readonly long _inFirstBlock;

    public DamageTests()
    {
        using var store = _folder.Open();
        Fill(store, 1, 9000);
        store.Flush();
        Fill(store, 9001, 9005);
        _inFirstBlock = store.Use(database => database.Number("SELECT last FROM blocks WHERE first = 1"))!.Value;
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(SpoilFirstBlock)]
    [InlineData("DELETE FROM blocks WHERE first = 1")]
    public void A_reader_that_stops_at_an_empty_batch_gets_all_that_is_intact(string damage)
    {
        _folder.Execute(damage);
        using var store = _folder.Open();

        Assert.Equal(Enumerable.Range(1, 9005).Skip((int)_inFirstBlock), store.ReadAll(batchSize: 100).Select(entry => (int)entry.ValueOf("P").Real!));
    }

    [Fact]
    public void A_cursor_is_told_once_of_the_damaged_entries_that_it_passes()
    {
        _folder.Execute(SpoilFirstBlock);
        using var store = _folder.Open();
        List<UnsentData> losses = [];
        store.UnsentDataDropped += losses.Add;
        var cursor = store.GetCursor("cloud");

        cursor.Read(10);
        var batch = cursor.Read(10);
        Assert.Equal((_inFirstBlock, 0, _inFirstBlock + 10, 10), (batch.Damaged, batch.Dropped, batch.End, batch.Entries.Count));
        Assert.Contains("checksum", batch.ReadError?.Message);
        Assert.Empty(losses);

        cursor.MoveTo(7);
        cursor.MoveTo(batch.End);
        var next = cursor.Read(10);
        cursor.MoveTo(next.End);
        Assert.Equal([("cloud", 7, batch.ReadError), ("cloud", _inFirstBlock - 7, batch.ReadError)], losses.Select(loss => (loss.Cursor, loss.Count, loss.ReadError)));
        Assert.Equal((0, null), (next.Damaged, next.ReadError));
    }

    [Fact]
    public void A_cursor_catches_up_when_the_last_entries_are_damaged()
    {
        using var store = _folder.Open();
        _folder.Execute("UPDATE tail SET series = 9 WHERE position > 9003");
        var cursor = store.GetCursor("cloud");
        cursor.MoveTo(9003);

        var batch = cursor.Read(1);
        cursor.MoveTo(batch.End);
        Assert.Equal((0, 2, 0), (batch.Entries.Count, batch.Damaged, cursor.Backlog));
    }

    [Fact]
    public void A_query_fails_if_it_needs_a_damaged_block_and_says_which_times_to_leave_out()
    {
        _folder.Execute(SpoilFirstBlock);
        using var store = _folder.Open();

        var error = Assert.Throws<HistoryException>(() => Mean(store, TimeGroup.Day, Noon));
        Assert.Contains("from 2026-03-01 12:00:01Z to 2026-03-01 12:", error.Message);
        Assert.Equal(7229.5, Mean(store, TimeGroup.Minute, Noon.AddHours(2)));
    }

    [Fact]
    public void A_changed_time_beside_an_entry_does_not_move_it_to_another_period()
    {
        _folder.Execute("UPDATE tail SET time = time - 864000000000 WHERE position = 9003");
        using var store = _folder.Open();

        Assert.Equal(4503, Mean(store, TimeGroup.Day, Noon));
    }

    [Fact]
    public void An_entry_that_is_damaged_while_the_store_is_open_does_not_stop_its_writing()
    {
        using (var store = _folder.Open())
        {
            _folder.Execute(SpoilTail);
            Fill(store, 9006, 18_000);
            Assert.Equal(18_000, store.Flush());
        }

        using var reopened = _folder.Open();
        Assert.Equal(Enumerable.Range(1, 18_000).Except([9003]), reopened.ReadAll().Select(entry => (int)entry.Position));
        Assert.Throws<HistoryException>(() => Mean(reopened, TimeGroup.Day, Noon));
    }

    [Fact]
    public void A_file_that_is_refused_for_one_entry_opens_without_the_check()
    {
        _folder.Execute(SpoilTail);
        Assert.Contains("CheckOnOpen", Assert.Throws<HistoryException>(() => _folder.Open()).Message);
        using var store = _folder.Open(Manual with { CheckOnOpen = false });

        Assert.Equal([9001, 9002, 9004, 9005], store.Read(9000, 10).Entries.Select(entry => entry.Position));
    }

    [Fact]
    public void A_cancelled_query_reads_no_more_of_its_period()
    {
        _folder.Execute(SpoilFirstBlock);
        using var store = _folder.Open();

        Assert.Throws<OperationCanceledException>(() => Mean(store, TimeGroup.Total, Noon, new CancellationToken(canceled: true)));
    }

    private double? Mean(HistoryStore store, TimeGroup group, DateTimeOffset time, CancellationToken cancellation = default) =>
        store.Query(new() { Devices = [_meter], Metrics = ["P"], TimeGroup = group, From = time.DateTime, To = time.DateTime }, cancellation)[0]["P"].Real;

    private void Fill(HistoryStore store, int first, int last)
    {
        for (var n = first; n <= last; n++)
            store.Record(_meter, Noon.AddSeconds(n), ("P", n));
    }
}
