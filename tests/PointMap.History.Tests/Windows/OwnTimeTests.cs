namespace PointMap.History.Tests.Windows;

/// <summary>A window has the attributes, children and rows of its own time, however late it closes.</summary>
public sealed class OwnTimeTests : IDisposable
{
    private readonly HistoryStore _store = HistoryStore.CreateTemporary(Manual);
    private readonly Node _node = new();
    private readonly WindowLog _log = new();
    private readonly Farm _farm;

    public OwnTimeTests() => _log.Watch(_farm = _node.Add(new Farm()));

    public void Dispose() => _store.Dispose();

    [Fact]
    public void An_attribute_counts_from_the_next_evaluation()
    {
        var tank = AddTank(1);
        Record(tank, 10, ("X", 8));
        Record(tank, 70, ("X", 8), ("Cap", 8));
        tank.Cap = 16;
        tank.CloseWindows(Noon.AddMinutes(2));
        Record(tank, 250, ("X", 8));

        Assert.Equal([2, 1, null, null], Final("Fill"));
        Assert.Equal([null, 4, 8, 8], Final("CapBefore"));
        Assert.Equal([4, 8, 8, 8], Final("Room"));
        Assert.Equal([8, 8], Final("SlowRoom"));
    }

    [Fact]
    public void A_parent_that_is_never_evaluated_takes_its_attributes_at_its_childrens_evaluations()
    {
        var tank = AddTank(1);
        Record(tank, 10, ("X", 8));
        _farm.Price = 10;
        Record(tank, 70, ("X", 8));
        Record(tank, 130);

        Assert.Equal([8, 80], Final("Worth"));
    }

    [Fact]
    public void A_revision_has_the_attributes_and_children_of_its_time()
    {
        var (tank, silent, moved) = (AddTank(1), AddTank(2), _node.Add(new Tank { SourceId = "tank/3" }));
        Record(silent, -600, ("Cap", 100));
        Record(tank, 10, ("X", 8));
        Record(moved, 15, ("X", 1000));
        Record(tank, 70, ("Cap", 8));
        Record(silent, 80, ("Cap", 200));
        _node.SetParent(moved, _farm);
        Record(moved, 90);
        Record(AddTank(4), 100);
        _store.AppendLate(tank, Noon.AddSeconds(20), late => late.X = 4);

        var end = Noon.AddMinutes(1);
        Assert.Equal((3, 12, 104), (_log["Fill", end, "tank/1"], _log["Rows", end], _log["Room", end]));
    }

    [Fact]
    public void A_resumed_window_has_the_attributes_that_were_stored()
    {
        Record(new Tank(), 10, ("X", 8), ("Cap", 2));
        var tank = new Tank { Cap = 8 };
        _store.Resume(tank);
        Record(tank, 70);

        Assert.Equal(4, tank.Fill);
    }

    [Fact]
    public void A_child_counts_from_when_it_joins()
    {
        Record(_farm, 10);
        var first = AddTank(1);
        Record(first, 20);
        Record(AddTank(2), 210);
        AddTank(3);
        Record(first, 250);
        Record(first, 310);

        Assert.Equal([4, 4, 4, 8, 12], Final("Room"));
    }

    [Fact]
    public void A_row_that_missed_the_childs_window_too_revises_the_parent_once()
    {
        var (first, second) = (AddTank(1), AddTank(2));
        Record(first, 20, ("X", 1));
        Record(second, 20, ("X", 1));
        Record(first, 90, ("X", 1));
        second.CloseWindows(Noon.AddSeconds(90));
        Record(second, 50, ("X", 100));

        Assert.Equal([(2, 2), (102, 102)], _log.Of("Rows").Select(report => (report.Values["Rows"].Real, report.Values["Sums"].Real)));
    }

    [Fact]
    public void A_straggler_of_a_linear_average_revises_each_ancestor_once()
    {
        var plant = new Plant(_log);
        Record(plant.Sensors[0], 0, ("X", 0));
        Record(plant.Sensors[1], 0, ("X", 0));
        Record(plant.Sensors[0], 61, ("X", 0));
        _log.Reports.Clear();
        Record(plant.Sensors[1], 30, ("X", 40));

        Assert.Equal([("Line", 30), ("Factory", 30)], _log.Reports.Select(report => (report.Source, report.Values["Linear"].Real)));
    }

    [Fact]
    public void A_window_that_a_cousin_has_closed_is_revised()
    {
        var plant = new Plant(_log);
        var cousin = plant.Node.Add(new Sensor { SourceId = "sensor/9" }, plant.Node.Add(new Line { SourceId = "other" }, plant.Factory));
        Record(plant.Sensors[0], 10, ("X", 1));
        Record(cousin, 61, ("X", 1));
        Record(plant.Sensors[0], 40, ("X", 0));

        Assert.Equal(30, _log["Busy", Noon.AddMinutes(1), "Factory"]);
    }

    [Fact]
    public void The_latest_row_builds_on_the_window_that_it_shows()
    {
        var tank = new Tank();
        Record(tank, 10, ("X", 8));
        Record(tank, 70, ("X", 20));

        Assert.Equal([8, 4], _store.Query(new() { Devices = [tank], Metrics = ["Sum", "Half"], TimeGroup = TimeGroup.Latest }).Single().Values.Select(value => value.Real));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(20_000)]
    public void A_counter_keeps_every_digit_in_windows_and_queries(int earlierRows)
    {
        var tank = new Tank();
        for (var step = -earlierRows; step <= 1; step++)
            Record(tank, step, ("Signed", (1L << 53) + 100_001 + step), ("Unsigned", (1UL << 63) + (ulong)(100_001 + step)));
        tank.CloseWindows(Noon.AddMinutes(1));
        _store.Flush();
        var row = _store.Query(new() { Devices = [tank], Metrics = ["Signed", "Unsigned"], TimeGroup = TimeGroup.Minute, From = Noon.UtcDateTime, To = Noon.UtcDateTime }).Single();

        Assert.Equal((1, 1), (tank.SignedRise, tank.UnsignedRise));
        Assert.Equal([2, 2], row.Values.Select(value => value.Real));
    }

    [Fact]
    public void Changing_attributes_allocates_nothing()
    {
        var node = new Node();
        var farm = node.Add(new Farm());
        var tank = node.Add(new Tank(), farm);
        for (var step = 0; step < 100; step++)
            Evaluate(step);

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var step = 100; step < 1000; step++)
        {
            (tank.Cap, tank.Label, farm.Price) = (step, step % 2 == 0 ? "even" : "odd", step);
            Evaluate(step);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal((996, 993), (farm.Room, tank.CapBefore));

        void Evaluate(int step)
        {
            tank.X = step;
            tank.Evaluate(Noon.AddSeconds(step * 20));
        }
    }

    private Tank AddTank(int number)
    {
        var tank = _node.Add(new Tank { SourceId = $"tank/{number}" }, _farm);
        _log.Watch(tank);
        return tank;
    }

    private void Record(Device device, int seconds, params (string Name, PointValue Value)[] values) => _store.Record(device, Noon.AddSeconds(seconds), values);

    private IEnumerable<double?> Final(string metric) => _log.Final.Where(entry => entry.Key.Metric == metric).OrderBy(entry => entry.Key.End).Select(entry => entry.Value.Real);
}
