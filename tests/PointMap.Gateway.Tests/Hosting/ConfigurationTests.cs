namespace PointMap.Gateway.Tests;

public sealed class ConfigurationTests : GatewayTest
{
    public ConfigurationTests()
    {
        AddInverter("inv/1", 1000, ("Parent", "site"), ("Controls:Limit", "/limit"));
        AddDevice("site", "Site");
    }

    [Theory]
    [InlineData("Interval", "5", "Interval: '5' is not a length of time from 10ms to 1d")]
    [InlineData("Interval", "0s", "Interval: '0s' is not a length of time")]
    [InlineData("Interval", "99999999999999999999d", "Interval: '99999999999999999999d' is not a length of time")]
    [InlineData("Interval", "10.5ms", "Interval: must be a whole number of milliseconds.")]
    [InlineData("Intreval", "5s", "Intreval: is not a setting here. There are: Node, History, StopTimeout, RefreshLimit, Buses, Interval, Devices, SolarIn, Mqtt.")]
    [InlineData("History:Path", "", "History:Path: is missing.")]
    [InlineData("History:MaxBytes", "1GB", "History:MaxBytes: '1GB' is not a whole number")]
    [InlineData("Node", "1", "Node: must be a section")]
    [InlineData("Node:TimeZone", "Mars/Olympus", "Node:TimeZone: 'Mars/Olympus' is not a time zone")]
    [InlineData("Node:Metadata", "[1]", "Node:Metadata: is not a JSON object")]
    [InlineData("Node:MetadataFile", "missing.json", "Node:MetadataFile: cannot use 'missing.json'")]
    [InlineData("Buses:bus1:Tcp", "127.0.0.1:70000", "Buses:bus1:Tcp: '127.0.0.1:70000' is not a host")]
    [InlineData("Buses:bus1:Tcp", "tcp://127.0.0.1", "Buses:bus1:Tcp: 'tcp://127.0.0.1' is not a host")]
    [InlineData("Buses:bus1:Tcp", "roof..meter", "Buses:bus1:Tcp: 'roof..meter' is not a host")]
    [InlineData("Buses:bus1:Serial", "port", "Buses:bus1: needs exactly one of")]
    [InlineData("Buses:bus1:Udp", "127.0.0.1", "Buses:bus1: needs exactly one of")]
    [InlineData("Buses:bus1:Retries", "-1", "Buses:bus1:Retries: '-1' is not a whole number from 0 to 100.")]
    [InlineData("Buses:bus1:Dtr", "true", "Buses:bus1:Dtr: is not a setting here.")]
    [InlineData("Buses:bus1:BaudRate", "9600", "Buses:bus1:BaudRate: is not a setting here.")]
    [InlineData("Devices:0:Unit", "256", "Devices:0:Unit: '256' is not a whole number from 0 to 255.")]
    [InlineData("Devices:0:Bus", "roof", "Devices:0:Bus: 'roof' is not one of the Buses. There are: bus1.")]
    [InlineData("Devices:0:Template", "inverter", "Devices:0:Template: 'inverter' was not passed to AddTemplates. There are: Inverter, Site")]
    [InlineData("Devices:0:Source", "", "Devices:0:Source: is missing.")]
    [InlineData("Devices:0:Source", "inv/1 ", "Devices:0:Source: has a control character, or white space at an end.")]
    [InlineData("Devices:0:Source", "site", "Devices:1:Source: 'site' is also the source ID of PointMap:Devices:0.")]
    [InlineData("Devices:0:Parent", "roof", "Devices:0:Parent: 'roof' is not the Source of a device.")]
    [InlineData("Devices:0:Group", "BAT", "Devices:0:Parent: Site has no child group 'BAT' for a PointMap.Gateway.Tests.Inverter.")]
    [InlineData("Devices:1:Parent", "inv/1", "Devices:1:Parent: 'site' cannot be its own ancestor.")]
    [InlineData("Devices:1:Unit", "3", "Devices:1:Unit: means nothing without a Bus.")]
    [InlineData("Devices:1:Template", "Inverter", "Devices:1:Bus: is missing, but Inverter has registers to poll.")]
    [InlineData("Devices:0:Attributes:Capacity", "8,5", "Devices:0:Attributes:Capacity: '8,5' is not a value of the type float64.")]
    [InlineData("Devices:0:Attributes:Capacity", "NaN", "Devices:0:Attributes:Capacity: 'NaN' is not a value of the type float64.")]
    [InlineData("Devices:0:Attributes:Capacity", "0", "Devices:0:Attributes:Capacity: '0' is outside the attribute's min and max.")]
    [InlineData("Devices:0:Attributes:Power", "1", "Devices:0:Attributes:Power: is not an attribute of Inverter. There are: Capacity, Label.")]
    [InlineData("Devices:0:Controls:Power", "/p", "Devices:0:Controls:Power: is not a writable point of Inverter with a single value. There are: Limit, Held, Enabled.")]
    [InlineData("Devices:0:Controls:Enabled", "/limit", "Devices:0:Controls:Limit: '/limit' is already the ID of another control.")]
    public async Task A_mistake_stops_the_start_and_names_its_setting(string key, string value, string expected)
    {
        Set("", (key, value));

        Assert.Contains(await MistakesAsync(), mistake => mistake.StartsWith($"PointMap:{expected}", StringComparison.Ordinal));
        Assert.False(File.Exists(PathOf("history.db")));
    }

    [Fact]
    public async Task All_mistakes_are_reported_at_once_and_none_causes_another()
    {
        Set("", ("Interval", "soon"), ("Devices:1:Template", "Plant"), ("Buses:bus1:Tcp", ":"));

        Assert.Equal(["PointMap:Buses:bus1:Tcp", "PointMap:Interval", "PointMap:Devices:1:Template"], (await MistakesAsync()).Select(mistake => mistake.Split(": ")[0]));
    }

    [Fact]
    public async Task A_serial_bus_refuses_the_broadcast_unit_and_a_shared_port()
    {
        Set("Buses", ("a:Serial", PathOf("tty")), ("a:Parity", "even"), ("b:Serial", PathOf("tty")));
        AddDevice("inv/2", "Inverter", ("Bus", "a"), ("Unit", "0"));

        Assert.Equal(["PointMap:Buses:b:Serial", "PointMap:Devices:2:Unit"], (await MistakesAsync()).Select(mistake => mistake.Split(": ")[0]));
    }

    [Fact]
    public async Task A_setting_that_its_framing_cannot_have_is_a_mistake()
    {
        Set("Buses:a", ("Serial", PathOf("a")), ("Ascii", "true"), ("DataBits", "7"), ("Dtr", "true"), ("Rts", "true"));
        Set("Buses:b", ("Serial", PathOf("b")), ("DataBits", "7"));
        Set("Buses:c", ("AsciiOverTcp", "localhost"), ("Lenient", "true"));

        var mistakes = await MistakesAsync();

        Assert.Equal(["PointMap:Buses:b:DataBits", "PointMap:Buses:c:Lenient"], mistakes.Select(mistake => mistake.Split(": ")[0]));
    }

    [Fact]
    public async Task Two_buses_cannot_share_the_line_of_a_serial_device_server()
    {
        Set("Buses", ("a:RtuOverTcp", "localhost"), ("b:RtuOverTcp", "LOCALHOST:502"), ("c:RtuOverTcp", "localhost:503"));

        Assert.StartsWith("PointMap:Buses:b:RtuOverTcp: 'localhost:502' is also the line of 'a'.", Assert.Single(await MistakesAsync()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Attributes_zones_and_node_metadata_reach_the_devices()
    {
        Set("", ("Interval", "00:00:00.050"), ("Devices:0:TimeZone", "Pacific/Auckland"), ("Devices:0:Attributes:CAPACITY", "8000"), ("Devices:0:Attributes:Label", "007"));
        Set("Node", ("NodeId", "251"), ("Metadata:m:setpoint", "0.5"), ("Metadata:m:zip", "007"), ("Metadata:t:0", "green"));

        await StartAsync();
        await UntilAsync(() => Stored("inv/1").Count > 0 && Stored("site").Count > 0);

        Assert.Equal(12.5, ValueOf(Stored("inv/1")[0], "Load"));
        Assert.Equal(0.5, ValueOf(Stored("site")[0], "Setpoint"));
        Assert.Equal(("007", "Pacific/Auckland"), (((Inverter)Gateway.Node.Find("inv/1")!).Label, Gateway.Node.Find("inv/1")!.TimeZone.Id));
        Assert.Equal((251, """{"m":{"setpoint":0.5,"zip":"007"},"t":["green"]}"""), (Gateway.Node.Info!.NodeId, Gateway.Node.Info.Metadata));
    }

    [Theory]
    [InlineData("+05:30", 330)]
    [InlineData("UTC-3", -180)]
    [InlineData("JST", 540)]
    [InlineData("Etc/GMT+5", -300)]
    [InlineData("utc", 0)]
    public async Task Zones_lengths_of_time_and_numbers_are_spelt_as_in_templates(string zone, int minutes)
    {
        Set("", ("Interval", "1m30s"), ("StopTimeout", "PT5S"), ("Node:TimeZone", zone));
        Set("Devices:0", ("TimeZone", zone), ("Attributes:Capacity", "10_000"));

        await StartAsync();

        var inverter = (Inverter)Gateway.Node.Find("inv/1")!;
        Assert.Equal(minutes, inverter.TimeZone.GetUtcOffset(Noon).TotalMinutes);
        Assert.Equal(minutes, Gateway.Node.Info!.TimeZone!.GetUtcOffset(Noon).TotalMinutes);
        Assert.Equal(10_000, inverter.Capacity);
    }

    [Fact]
    public async Task A_source_outside_its_templates_pattern_is_a_warning()
    {
        Set("Devices:0", ("Source", "roof"));

        await StartAsync();

        Assert.Equal(1, Logs.Count("Warning: PointMap:Devices:0:Source: 'roof' does not match 'inv/*'"));
    }

    [Fact]
    public async Task Two_destinations_cannot_share_a_cursor()
    {
        var error = await Assert.ThrowsAsync<GatewayConfigurationException>(() => StartAsync(new FakeDestination(), new FakeDestination()));

        Assert.Contains("two destinations are named 'fake'", error.Message, StringComparison.Ordinal);
    }
}
