using System.Buffers;

namespace PointMap.History.Tests.Windows;

public class WindowTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5, 6];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_function_agrees_with_reference_code(int seed)
    {
        var (sensor, readings) = (new Sensor(), Reference.RandomReadings(seed, 150));
        var log = new WindowLog(sensor);
        readings.ForEach(reading => reading.Evaluate(sensor));

        var ends = log.Reports.Where(report => !report.IsRevision).Select(report => report.End).ToList();
        Assert.Equal(ends.Select((_, at) => Noon.AddMinutes(Math.Ceiling((readings[0].Time - Noon).TotalMinutes) + at)), ends);
        Assert.InRange(readings[^1].Time - ends[^1], TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(1));
        foreach (var end in ends)
        {
            var expected = Reference.Metrics(readings, end.AddMinutes(-1), end, isWindow: true);
            expected["Growth"] = expected["Sum"] - Reference.Metrics(readings, end.AddMinutes(-2), end.AddMinutes(-1), isWindow: true)["Sum"];
            Assert.All(expected, metric => Reference.AssertClose(metric.Value, log[metric.Key, end], (metric.Key, end)));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Parents_and_grandparents_agree_with_their_childrens_final_values(int seed)
    {
        var log = Plant.Undisturbed(Plant.RandomReadings(seed, 80));
        var ends = log.Of("Rows").Select(report => report.End).Distinct().ToList();
        Assert.InRange(ends.Count, 20, 200);
        foreach (var end in ends)
        {
            Reference.AssertClose(Children("Count", end).Sum(), log["Rows", end], end);
            Reference.AssertClose(Total("Sum", end), log["Sum", end, "Line"], end);
            Reference.AssertClose(Total("Sum", end) - Total("Sum", end.AddMinutes(-1)), log["Growth", end, "Line"], end);
            foreach (var ancestor in new[] { "Line", "Factory" })
            {
                Reference.AssertClose(Total("StateTime", end), log["Busy", end, ancestor], (ancestor, end));
                Reference.AssertClose(Children("Linear", end).Max(), log["Linear", end, ancestor], (ancestor, end));
            }
        }

        IEnumerable<double?> Children(string metric, DateTimeOffset end) => Enumerable.Range(0, 3).Select(n => log.Final.GetValueOrDefault(($"sensor/{n}", end, metric)).Real);
        double? Total(string metric, DateTimeOffset end) => Children(metric, end).Max() is null ? null : Children(metric, end).Sum();
    }

    [Fact]
    public void A_child_that_reaches_the_boundary_after_its_sibling_revises_the_parent()
    {
        var log = new WindowLog();
        var plant = new Plant(log);
        Set(plant.Sensors[0], 10, 1);
        Set(plant.Sensors[1], 10, 2);
        Set(plant.Sensors[0], 61, 1);
        Set(plant.Sensors[1], 59, 0);

        Assert.Equal([(false, 2d), (true, 3d)], log.Of("Rows").Select(report => (report.IsRevision, report.Values["Rows"].Real!.Value)));
        Assert.Equal(50 + 49, log["Busy", Noon.AddMinutes(1), "Factory"]);
    }

    [Fact]
    public void The_next_sample_revises_just_the_windows_that_a_linear_average_slopes_through()
    {
        var sensor = new Sensor();
        var log = new WindowLog(sensor);
        Set(sensor, 0, 0);
        sensor.CloseWindows(Noon.AddMinutes(2));
        log.Reports.Clear();
        Set(sensor, 150, 150);

        Assert.Equal([(1, true, 30), (2, true, 90d)], log.Reports.Select(report => (report.End.Minute, report.IsRevision, report.Values["Linear"].Real!.Value)));
        Assert.Equal(90, sensor.Linear);
    }

    [Fact]
    public void A_value_out_of_range_is_no_row_and_ends_the_held_one()
    {
        var sensor = new Sensor();
        Set(sensor, 0, 5);
        Set(sensor, 10, 5000);
        Set(sensor, 40, 7);
        sensor.CloseWindows(Noon.AddMinutes(1));

        Assert.Equal((1, 7, 30), (sensor.Count, sensor.Max, sensor.StateTime));
    }

    [Fact]
    public void A_handler_that_throws_does_not_get_its_window_twice()
    {
        var sensor = new Sensor();
        var log = new WindowLog(sensor);
        sensor.WindowClosed += _ => Assert.NotEqual(1, log.Reports.Count);
        Set(sensor, 10, 1);
        Assert.ThrowsAny<Exception>(() => sensor.CloseWindows(Noon.AddMinutes(2)));
        sensor.CloseWindows(Noon.AddMinutes(2));

        Assert.Equal([1, 2], log.Reports.Select(report => report.End.Minute));
    }

    [Fact]
    public void Warm_windows_allocate_nothing()
    {
        var (plant, clock, json) = (new Plant(), new Clock(), new ArrayBufferWriter<byte>(4096));
        var reported = 0;
        foreach (var device in plant.Node.Devices.Append(clock))
        {
            device.WindowClosed += window =>
            {
                json.ResetWrittenCount();
                window.WriteJson(json);
                reported++;
            };
        }

        Run(Utc("2026-03-26 00:00:00"));
        var (before, reportedBefore) = (GC.GetAllocatedBytesForCurrentThread(), reported);
        Run(new DateTimeOffset(2026, 3, 28, 12, 0, 0, TimeSpan.Zero));
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.InRange(reported - reportedBefore, 10_000, int.MaxValue);

        void Run(DateTimeOffset start)
        {
            for (var step = 0; step < 6000; step++)
            {
                var (sensor, time) = (plant.Sensors[step % 3], start.AddSeconds(step * 29));
                (sensor.X, sensor.Energy, sensor.Note) = (step % 11 == 0 ? null : step % 97, step * 1.1, step % 2 == 0 ? "even" : "odd");
                clock.On = step % 2;
                sensor.Evaluate(time);
                clock.Evaluate(time);
            }
        }
    }

    private static void Set(Sensor sensor, int seconds, double x) => new Reading(Noon.AddSeconds(seconds), HasX: true, x, Energy: null).Evaluate(sensor);
}
