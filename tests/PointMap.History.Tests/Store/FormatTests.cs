namespace PointMap.History.Tests.Store;

public sealed class FormatTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public FormatTests() => _folder.Execute(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Store", "format-1.sql")));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_of_format_1_gives_its_entries()
    {
        const string Held = """ "Name":"Zähler","Strings":[1.5,null],"Alarms":["Hot",2],"Words":["ok"]}} """;
        using var store = _folder.Open();
        var entries = store.ReadAll().ToList();

        Assert.Equal(
            [
                """{"time":"2026-03-01T12:00:00Z","source":"Meter","values":{"Power":230.1,"Voltage":229.9,"Energy":1000,"Status":"Fault",""" + Held.Trim(),
                """{"time":"2026-03-01T12:01:00Z","source":"Meter","values":{"Power":0.3333333333333333,"Voltage":1E+30,"Energy":1012,"Status":null,""" + Held.Trim(),
                """{"time":"2026-03-01T12:01:00Z","source":"Meter","metrics":{"Peak":0.25}}""",
                """{"time":"2026-03-01T12:00:30Z","source":"Meter","values":{"Power":-1,"Voltage":null,"Energy":1005,"Status":"Fault",""" + Held.Trim(),
                """{"time":"2026-03-01T12:01:00Z","source":"Meter","metrics":{"Peak":null}}""",
                """{"time":"2026-03-02T12:00:00Z","source":"Meter","values":{"Power":0,"Voltage":null,"Energy":1020,"Status":null,"Name":null,"Strings":null,"Alarms":null,"Words":null}}""",
            ],
            entries.Select(entry => Json(entry.WriteJson)));
        var (failed, late, revised) = (entries[1], entries[3], entries[4]);
        Assert.Equal((Quality.Bad, Quality.Uncertain), (failed.GetQuality(failed.Find("Status")!), late.GetQuality(late.Find("Voltage")!)));
        Assert.Equal((true, false, 5000), (late.IsLate, late.HasSample(late.Find("Status")!), late.ValueOf("Capacity").Real));
        Assert.Equal((true, Noon, TimeSpan.FromMinutes(1)), (revised.IsRevision, revised.WindowStart, revised.WindowLength));
    }

    [Fact]
    public void A_file_of_format_1_keeps_its_cursors_and_tables_and_takes_more()
    {
        using var store = _folder.Open();
        var meter = DeviceWith(new PointInfo("Energy", DataType.UInt64, PointOrigin.Application) { Aggregate = PointAggregate.Increase });

        Assert.Equal((3, 1, "Completed"), (store.GetCursor("cloud").Position, store.DroppedPosition, store.GetTable("instructions").Get("17")));
        Assert.Equal(8, store.Record(meter, Noon.AddDays(2), ("Energy", 1050)));
        store.Flush();
        var days = store.Query(new() { Devices = [meter], Metrics = ["Energy"], TimeGroup = TimeGroup.Day, From = Local("2026-03-02"), To = Local("2026-03-03") });
        Assert.Equal([8, 30], days.Select(day => day["Energy"].Real));
    }
}
