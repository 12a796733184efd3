namespace PointMap.Tests.Runtime;

/// <summary>A node may hold devices that were compiled without knowing of one another.</summary>
public sealed class AcrossAssembliesTests
{
    private static readonly Project Ours = new(
        ("Meter.device.yaml", "namespace: A\nsource: inv/*\npoints:\n  Power: { type: float64, unit: kW }"),
        ("Gauge.model.yaml", "namespace: A\npoints:\n  Power: { type: float64, unit: kW }"),
        ("Dial.device.yaml", "namespace: C\nimplements: Gauge\npoints:\n  Power: { rule: '1' }"),
        ("T.device.yaml", """
            children: { Meters: Meter, Gauges: Gauge }
            points:
              Before: { spel: "sum(offsetMatching('inv/*', 2).![Power])" }
              Second: { spel: "offset('inv/2', 1)?.Power" }
            """));

    private static readonly Project Theirs = new(
        ("Meter.device.yaml", "namespace: B\nsource: inv/*\npoints:\n  Power: { type: float64, unit: W }"),
        ("Gauge.model.yaml", "namespace: B\npoints:\n  Power: { type: float64, unit: W }"),
        ("Dial.device.yaml", "namespace: B\nimplements: Gauge\npoints:\n  Power: { rule: '1' }"));

    [Theory]
    [InlineData("Meter", "Meters")]
    [InlineData("Dial", "Gauges")]
    public void A_group_takes_its_own_template_and_refuses_a_namesake(string child, string group)
    {
        var node = new Node();
        var site = node.Add(Ours.Create());

        var refusal = Assert.Throws<ArgumentException>(() => node.Add(Theirs.Create(child), site));

        Assert.Contains($"for a B.{child}. Meters holds A.Meter. Gauges holds A.IGauge.", refusal.Message, StringComparison.Ordinal);
        Assert.Equal([group], site.Info.GroupsFor(node.Add(Ours.Create(child), site).Info));
    }

    [Fact]
    public void A_device_that_was_generated_without_full_names_is_matched_by_its_simple_name()
    {
        var released = new DeviceInfo("Meter", () => throw new InvalidOperationException(), []);

        Assert.Equal(["Meters"], Ours.Definition().GroupsFor(released));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_offset_reaches_a_device_of_another_assembly(bool readerComesFirst)
    {
        var node = new Node();
        var site = Ours.Create();
        Device[] meters = [Meter(Ours, "inv/1"), Meter(Theirs, "inv/2")];
        foreach (var device in readerComesFirst ? meters.Prepend(site) : meters.Append(site))
            node.Add(device);

        for (var second = 1; second <= 4; second++)
        {
            meters[0].Set("Power", second).At(second);
            meters[1].Set("Power", second * 100).At(second);
        }

        Assert.Equal(["202", "300"], site.At(4).Values().Values);
    }

    [Fact]
    public void A_reader_that_comes_late_keeps_what_was_published_before()
    {
        var node = new Node();
        var meter = node.Add(Meter(Theirs, "inv/2")).Set("Power", 1).At(1).Set("Power", 2).At(2);
        var site = node.Add(Ours.Create());

        meter.Set("Power", 3).At(3);
        Assert.Equal(["null", "2"], site.At(3).Values().Values);
        meter.Set("Power", 4).At(4);
        Assert.Equal(["2", "3"], site.At(4).Values().Values);
    }

    private static Device Meter(Project project, string sourceId)
    {
        var meter = project.Create("Meter");
        meter.SourceId = sourceId;
        return meter;
    }
}
