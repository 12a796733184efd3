namespace PointMap.Tool.Tests.Import;

public sealed class HomeAssistantFileTests() : ImportFixture("homeassistant")
{
    [Fact]
    public async Task Each_unit_id_gives_a_template_and_no_secret_is_copied()
    {
        Folder.Write("secrets.yaml", "meter_id: 77\nsensors: [{ name: hunter2, address: 1 }]");
        Folder.Write("parts/more.yaml", "- { name: C, address: 2, slave: 2 }");
        Folder.Write("hubs.yaml", """
            - name: plant
              host: 192.0.2.77
              port: !vault hunter2
              sensors:
                - &base { name: A, address: 0, scale: 10, scan_interval: 5 }
                - { <<: *base, name: B, address: 1, scan_interval: 60 }
                - { name: D, address: 3, device_address: !secret meter_id }
              binary_sensors: !include_dir_merge_list parts
              switches: !include missing.yaml
              fans: !include secrets.yaml
            """);
        var main = Folder.Write("configuration.yaml", "recorder: { db_url: 'db://me:hunter2@host' }\nmodbus: !include hubs.yaml");

        var notes = (await ToolRun.Of("import", "homeassistant", main, "-o", Templates)).Succeeded().Error;

        var values = await Replay(
            """ "device":"Plant_Unit1","holding":{"0":[1,2]} """,
            """ "device":"Plant_Unit2","coil":{"2":[1]} """,
            """ "device":"Plant_Meter_id","holding":{"3":[4]} """);
        Assert.Equal(["""{"A":10,"B":20}""", """{"C":true}""", """{"D":4}"""], values);
        Assert.Contains("B: { holding: 1, type: int16, every: 60s,", Text("Plant_Unit1.device.yaml"));
        Assert.Contains("hubs.yaml, line 9: !include missing.yaml is left out", notes);
        Assert.DoesNotMatch("hunter2|77", string.Concat(Directory.GetFiles(Templates).Select(File.ReadAllText)));
    }

    [Theory]
    [InlineData("modbus: { name: h, sensors: [$] }")]
    [InlineData("modbus attic: [{ name: h, sensors: $ }]\r\nscript: !include scripts.yaml")]
    [InlineData("homeassistant: { packages: { attic: { modbus: [{ sensors: [$] }] } } }")]
    [InlineData("    - $")]
    public async Task Entities_are_found_in_each_shape_of_file(string shape)
    {
        await Import(shape.Replace("$", "{ name: A, address: 0, scale: 2, scan_interval: *elsewhere }"));

        Assert.Equal(["""{"A":6}"""], await Replay(""" "holding":{"0":[3]} """));
    }

    [Fact]
    public async Task A_bare_list_whose_kind_is_open_needs_the_option()
    {
        const string List = "- { name: A, address: 0 }";
        (await TryImport(List)).Failed(ExitCode.Failure, "Add --entities");

        await Import(List, "--entities", "binary_sensors");

        Assert.Equal(["""{"A":true}"""], await Replay(""" "coil":{"0":[1]} """));
    }

    [Theory]
    [InlineData("", "holds no Modbus entities")]
    [InlineData("modbus:\n  - name: h\n sensors: []", "line 3 is not valid YAML")]
    [InlineData("modbus: [{ sensors: [\n", "is not valid YAML")]
    [InlineData("modbus:\n  - 5", "line 2: keys with values are expected")]
    [InlineData("sensors:\n  - { name: A, address: 0, slave: 256 }", "line 2: 'slave' must be a whole number from 0 to 255")]
    [InlineData("sensors:\n  - { name: A, address: -1 }", "Nothing can be carried over. standard input, line 2: 'address' must be")]
    [InlineData("sensor:\n  - { platform: modbus }", "line 2: 'platform: modbus' is left out")]
    public async Task Bad_input_gets_an_error_that_says_where(string yaml, string message) =>
        (await TryImport(yaml)).Failed(ExitCode.Failure, message);

    [Fact]
    public async Task Endless_nesting_and_including_are_refused()
    {
        var circle = Folder.Write("a.yaml", "- !include a.yaml");
        var main = Folder.Write("main.yaml", $"modbus: !include {Path.GetFileName(circle)}");

        (await ToolRun.Of("import", "homeassistant", main)).Failed(ExitCode.Failure, "in a circle");
        (await TryImport(new string('[', 200) + new string(']', 200))).Failed(ExitCode.Failure, "nested more than");
    }
}
