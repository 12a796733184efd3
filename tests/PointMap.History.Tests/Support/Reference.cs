namespace PointMap.History.Tests.Support;

/// <summary>One evaluation of a <see cref="Sensor"/>. It may leave either point alone, and an X without a value is a failed read.</summary>
internal sealed record Reading(DateTimeOffset Time, bool HasX, double? X, double? Energy)
{
    public void LoadInto(Sensor sensor)
    {
        if (HasX && X is null)
            sensor.SetQuality(Sensor.Points.X, Time.Second % 2 == 0 ? Quality.Bad : Quality.Uncertain);
        else if (HasX)
            (sensor.X, sensor.Note) = (X, FormattableString.Invariant($"n{X}"));
        if (Energy is not null)
            sensor.Energy = Energy;
    }

    public Sensor Evaluate(Sensor sensor)
    {
        LoadInto(sensor);
        sensor.Evaluate(Time);
        return sensor;
    }
}

/// <summary>The metrics of <see cref="Sensor"/>, worked out from all the samples in the plainest way.</summary>
internal static class Reference
{
    /// <summary>Readings at whole seconds, some on boundaries, with gaps, failures and a counter that dips and resets.</summary>
    public static List<Reading> RandomReadings(int seed, int count)
    {
        var (random, time, energy) = (new Random(seed), Noon, 1000d);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            time = time.AddSeconds(random.Next(12) switch { 0 => 60 - time.Second, 1 => random.Next(60, 300), _ => random.Next(1, 30) });
            energy = Math.Round(random.Next(25) switch { 0 => energy * random.NextDouble(), 1 or 2 => energy * 0.97, _ => energy + (random.NextDouble() * 40) }, 1);
            return new Reading(time, random.Next(5) > 0, random.Next(8) switch { 0 => null, 1 => 0, _ => random.Next(-300, 900) / 10d }, random.Next(3) > 0 ? energy : null);
        })];
    }

    /// <summary>A window holds a sample at its end; a query's period holds one at its start.</summary>
    public static Dictionary<string, double?> Metrics(List<Reading> readings, DateTimeOffset start, DateTimeOffset end, bool isWindow)
    {
        bool IsBefore(Reading reading, DateTimeOffset edge) => isWindow ? reading.Time <= edge : reading.Time < edge;
        var rows = readings.FindAll(reading => reading.HasX);
        var values = rows.Where(row => !IsBefore(row, start) && IsBefore(row, end) && row.X is not null).Select(row => row.X).ToList();
        var firstTime = rows.Find(row => row.X is not null)?.Time;

        // One entry for each second during which a value was held, with the line's height in the middle of it.
        var seconds = (
            from offset in Enumerable.Range(0, (int)(end - start).TotalSeconds)
            let middle = start.AddSeconds(offset + 0.5)
            let held = rows.FindLast(row => row.Time < middle)
            let next = rows.Find(row => row.Time > middle)
            where held?.X is not null
            select (Held: held.X, Linear: held.X + ((next?.X - held.X) * ((middle - held.Time) / (next?.Time - held.Time)) ?? 0))).ToList();
        var covered = firstTime <= start ? seconds : [];
        var mean = covered.Average(second => second.Held);
        return new()
        {
            ["Count"] = values.Count,
            ["Sum"] = values.Count > 0 ? values.Sum() : null,
            ["SumTwice"] = values.Count > 0 ? values.Sum() * 2 : null,
            ["Avg"] = values.Average(),
            ["Min"] = values.Min(),
            ["Max"] = values.Max(),
            ["Range"] = values.Max() - values.Min(),
            ["StDev"] = values.Count == 0 ? null : Root(values.Sum(value => Square(value - values.Average())) / Math.Max(1, values.Count - 1)),
            ["First"] = values.FirstOrDefault(),
            ["Last"] = values.LastOrDefault(),
            ["Earliest"] = rows.FindLast(row => row.X is not null && IsBefore(row, start))?.X,
            ["Latest"] = rows.FindLast(row => row.X is not null && IsBefore(row, end))?.X,
            ["StateTime"] = firstTime < end ? seconds.Count(second => second.Held > 0) : null,
            ["Held"] = mean,
            ["Linear"] = covered.Average(second => second.Linear),
            ["Spread"] = Root(covered.Average(second => Square(second.Held - mean))),
            ["Rise"] = Increase(readings, reading => !IsBefore(reading, start) && IsBefore(reading, end)),
        };
    }

    public static double? Increase(IEnumerable<Reading> readings, Func<Reading, bool> counts)
    {
        (decimal? mark, decimal? total) = (null, null);
        foreach (var reading in readings.Where(reading => reading.Energy is not null))
        {
            var value = (decimal)reading.Energy!.Value;
            var isReset = value < mark && mark - value >= mark / 10;
            var rise = isReset ? value : Math.Max(0, value - (mark ?? value));
            mark = isReset ? value : Math.Max(value, mark ?? value);
            total = counts(reading) ? (total ?? 0) + rise : total;
        }

        return (double?)total;
    }

    public static void AssertClose(double? expected, double? actual, object where) => Assert.True(
        expected is null ? actual is null : Math.Abs(expected.Value - actual ?? double.NaN) <= 1e-9 * Math.Max(1, Math.Abs(expected.Value)),
        $"{where}: expected {expected}, got {actual}");

    private static double? Square(double? value) => value * value;

    private static double? Root(double? value) => value is { } given ? Math.Sqrt(given) : null;
}
