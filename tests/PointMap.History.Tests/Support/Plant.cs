namespace PointMap.History.Tests.Support;

/// <summary>A factory with one line of three sensors.</summary>
internal sealed class Plant
{
    public Plant(WindowLog? log = null, HistoryStore? store = null)
    {
        Factory = Node.Add(new Factory());
        Line = Node.Add(new Line(), Factory);
        Sensors = [.. Enumerable.Range(0, 3).Select(n => Node.Add(new Sensor { SourceId = $"sensor/{n}" }, Line))];
        foreach (var device in Node.Devices)
        {
            log?.Watch(device);
            if (store is null)
                continue;
            device.WindowClosed += window => store.Append(window);
            store.Resume(device);
        }
    }

    public Node Node { get; } = new();

    public Factory Factory { get; }

    public Line Line { get; }

    public Sensor[] Sensors { get; }

    /// <summary>Each sensor's readings, all in the order of their times.</summary>
    public static List<(int Sensor, Reading Reading)> RandomReadings(int seed, int count) =>
        [.. Enumerable.Range(0, 3).SelectMany(n => Reference.RandomReadings((seed * 3) + n, count), (n, reading) => (n, reading)).OrderBy(entry => entry.reading.Time)];

    /// <summary>What a plant reports that gets all the readings in order, and is never stopped.</summary>
    public static WindowLog Undisturbed(List<(int Sensor, Reading Reading)> readings)
    {
        var log = new WindowLog();
        var plant = new Plant(log);
        readings.ForEach(entry => entry.Reading.Evaluate(plant.Sensors[entry.Sensor]));
        plant.CloseWindows(readings[^1].Reading.Time.AddMinutes(2));
        return log;
    }

    public void CloseWindows(DateTimeOffset through)
    {
        foreach (var device in Node.Devices)
            device.CloseWindows(through);
    }
}
