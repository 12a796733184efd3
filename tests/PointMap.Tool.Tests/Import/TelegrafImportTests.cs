namespace PointMap.Tool.Tests.Import;

public sealed class TelegrafImportTests() : ImportFixture("telegraf")
{
    private const string Plugin = "[[inputs.modbus]]\nname = 'plant'\ncontroller = 'tcp://192.0.2.77:502'\n";
    private const string Float32 =
        Plugin + "input_registers = [{ name = 'f', byte_order = 'ABCD', data_type = 'FLOAT32', scale = 1.0, address = [0, 1] }]";

    [Fact]
    public async Task The_register_style_keeps_the_digits_that_telegraf_cuts()
    {
        var notes = await Import(Plugin + """
            coils = [{ name = "run", address = [0] }]
            holding_registers = [
              { name = "a", byte_order = "AB", data_type = "INT16", scale = 0.1, address = [0] },
              { name = "b", byte_order = "CDAB", data_type = "UFIXED", scale = 0.1, address = [1, 2] },
              { name = "c", byte_order = "GHEFCDAB", data_type = "FIXED", scale = 1.0, address = [3, 4, 5, 6] },
              { name = "d", byte_order = "BA", data_type = "INT8L", scale = 1.0, address = [7] },
              { name = "e", byte_order = "BA", data_type = "BIT", bit = 0, address = [8] },
              { name = "f", byte_order = "AB", data_type = "FLOAT32", scale = 0.5,
                address = [9] },
            ]
            """);

        var values = await Replay(""" "coil":{"0":[1]},"holding":{"0":[219,34464,1,65534,65535,65535,65535,65025,256,65535]} """);

        Assert.Equal("""{"a":21.9,"b":10000,"c":-2,"d":-2,"e":true,"f":32767.5,"run":true}""", values[0]);
        Assert.Contains("note: 'a': Telegraf cuts", notes);
        Assert.Contains("warning: 'f': FLOAT32 is read as UFIXED", notes);
    }

    [Theory]
    [InlineData("ieee", """{"f":230}""")]
    [InlineData("ufixed", """{"f":1130758144}""")]
    public async Task Float32_of_two_registers_is_never_guessed(string meaning, string expected)
    {
        (await TryImport(Float32)).Failed(ExitCode.Failure, "line 4: FLOAT32 of 'f' can mean two things");

        await Import(Float32, "--float32", meaning);

        Assert.Equal([expected], await Replay(""" "input":{"0":[17254,0]} """));
    }

    [Fact]
    public async Task The_request_style_cuts_where_it_is_asked_to_and_tells_namesakes_apart()
    {
        await Import(Plugin + """
            configuration_type = "request"
            [[inputs.modbus.request]]
              byte_order = "LSW-BE"
              fields = [
                { address = 0, name = "speed", type = "FLOAT32" },
                { address = 2, type = "INT16", omit = true },
                { address = 3, name = "cut", type = "INT16", scale = 0.1, output = "INT64" },
              ]
              [inputs.modbus.request.tags]
                machine = "pump"
            [[inputs.modbus.request]]
              register = "input"
              tags = { machine = "fan" }
              [[inputs.modbus.request.fields]]
                address = 0x10
                name = "speed"
                type = "INT16"
                scale = 0.1
            """);

        var values = await Replay(""" "holding":{"0":[0,17254,9,-219]},"input":{"16":[219]} """);

        Assert.Equal("""{"pump_speed":230,"cut":-21,"fan_speed":21.9}""", values[0]);
    }

    [Fact]
    public async Task The_metric_style_gives_a_template_for_each_unit_with_the_workarounds()
    {
        var notes = await Import(Plugin + """
            configuration_type = "metric"
            coils = [{ name = "unused", address = [0] }]
            [inputs.modbus.workarounds]
              one_request_per_field = true
              read_coils_starting_at_zero = true
              max_word_registers_per_request = 20
              string_register_location = "lower"
              pause_between_requests = "50ms"
            [[inputs.modbus.metric]]
              slave_id = 1
              fields = [{ address = 0, name = "text", type = "STRING", length = 2 }]
            [[inputs.modbus.metric]]
              slave_id = 2
              fields = [{ register = "discrete", address = 1, name = "door", output = "BOOL" }]
            """);

        var values = await Replay(
            """ "device":"Plant_Unit1","holding":{"0":[22593,22594]} """,
            """ "device":"Plant_Unit2","discrete":{"1":[1]} """);

        Assert.Equal(["""{"text":"AB"}""", """{"door":true}"""], values);
        Assert.Contains("modbus: { addressing: zero, merge: false, coilsFrom: 0, maxRegisters: 20 }", Text("Plant_Unit2.device.yaml"));
        Assert.Contains("Use --gap", notes);
        Assert.Contains("line 5: 'coils' is left out", notes);
    }

    [Fact]
    public async Task Variables_are_not_looked_up_and_other_plugins_are_not_read()
    {
        var notes = await Import("""
            [[outputs.influxdb_v2]]
              token = hunter2 is not even TOML
            [[processors.starlark]]
              source = '''
            [[inputs.modbus]]
            '''
            [[inputs.modbus]]
              name = "plant"
              controller = "tcp://${HOST:-hunter2}:502"
              slave_id = ${UNIT}
              baud_rate = $BAUD # isn't needed
              holding_registers = [
                { name = "a\" }: ${X:-hunter2}", byte_order = "AB", data_type = "UINT16", scale = 1.0, address = [0] },
                { name = "b", byte_order = "AB", data_type = "UINT16", scale = ${GAIN:-hunter2}, address = [1] },
              ]
            """);

        Assert.Equal(["""{"a_X":3}"""], await Replay(""" "holding":{"0":[3,4]} """));
        Assert.Contains("'b' is left out: standard input, line 14: 'scale' is $GAIN", notes);
        Assert.Contains("has processors", notes);
        Assert.Contains("unit id $UNIT", Text("Plant.device.yaml"));
        Assert.DoesNotContain("hunter2", notes + Text("Plant.device.yaml"));
    }

    [Fact]
    public async Task The_toml_in_an_influxdb_template_is_found()
    {
        var indented = Float32.Replace("\n", "\n    ");
        await Import($"apiVersion: v2\nspec:\n  config: |\n    {indented}\n---\nkind: Bucket", "--float32", "ieee");

        Assert.Equal(["""{"f":230}"""], await Replay(""" "input":{"0":[17254,0]} """));
    }

    [Theory]
    [InlineData("data_type = 'INT32', scale = 1.0, address = [1, 0]", "'address' must be a list of addresses that rise by one")]
    [InlineData("data_type = 'INT32', scale = 1.0, address = [0]", "INT32 takes 2 registers")]
    [InlineData("data_type = 'INT32', address = [0, 1]", "'scale' is required")]
    [InlineData("data_type = 'REAL', scale = 1.0, address = [0, 1]", "'data_type' must be one of")]
    [InlineData("scale = 1.0, scale = 2.0", "'scale' is defined twice")]
    public async Task A_field_that_telegraf_refuses_is_named_with_its_line(string keys, string reason) =>
        (await TryImport(Plugin + $"input_registers = [{{ name = 'f', byte_order = 'ABCD', {keys} }}]"))
            .Failed(ExitCode.Failure, $"line 4: {reason}");

    [Fact]
    public async Task Bad_input_gets_a_clear_error()
    {
        (await TryImport("[agent]\n")).Failed(ExitCode.Failure, "holds no [[inputs.modbus]]");
        (await TryImport(Plugin + "slave_id = = 1")).Failed(ExitCode.Failure, "line 4 is not valid TOML");
        (await TryImport(Plugin + "coils = " + new string('[', 100_000))).Failed(ExitCode.Failure, "is not valid TOML");
    }
}
