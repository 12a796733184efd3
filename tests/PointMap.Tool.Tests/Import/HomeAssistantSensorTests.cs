namespace PointMap.Tool.Tests.Import;

public sealed class HomeAssistantSensorTests() : ImportFixture("homeassistant")
{
    [Fact]
    public async Task Defaults_and_swaps_are_home_assistants_and_digits_that_it_drops_by_default_are_kept()
    {
        var notes = await ImportSensors(
            "name: Signed, address: 0",
            "name: Flow, address: 1, scale: 0.1",
            "name: Word, address: 2, data_type: uint32, swap: word, count: 2, scale: 0.1, offset: -5, precision: 1",
            "name: Byte, address: 4, data_type: uint16, swap: byte",
            "name: Both, address: 5, data_type: uint64, swap: word_byte",
            "name: Old, address: 9, data_type: float, count: 2, precision: 1",
            "name: Text, address: 11, data_type: string, count: 2, swap: byte",
            "name: Far, address: 40001, input_type: input");

        var values = await Replay("""
            "holding":{"0":[65535,216,34464,1,258,256,0,0,0,16457,4059,16961,67]},"input":{"40001":[7]}
            """);

        Assert.Equal("""{"Signed":-1,"Flow":21.6,"Word":9995,"Byte":513,"Both":1,"Old":3.1,"Text":"ABC","Far":7}""", values[0]);
        Assert.Contains("note: 'Flow': Without a 'precision'", notes);
    }

    [Fact]
    public async Task A_sentinel_is_compared_with_the_number_and_its_negative()
    {
        var notes = await ImportSensors(
            "name: A, address: 0, nan_value: 0x8000",
            "name: B, address: 1, nan_value: '7FFF'",
            "name: C, address: 2, nan_value: 0xFFFF",
            "name: D, address: 3, nan_value: 0",
            "name: E, address: 4, nan_value: 0xFFFF, data_type: uint16, min_value: 5",
            "name: F, address: 5, nan_value: 2, data_type: float32");

        var values = await Replay(""" "holding":{"0":[32768,32769,65535,0,65535,49152,0]} """);

        Assert.Equal("""{"A":null,"B":null,"C":-1,"D":0,"E":null,"F":null}""", values[0]);
        Assert.Contains("warning: 'C': No int16 equals", notes);
        Assert.Contains("warning: 'D': A 'nan_value' of 0 is ignored", notes);
    }

    [Fact]
    public async Task A_value_is_clamped_then_suppressed_then_rounded_to_even()
    {
        await ImportSensors(
            "name: Clamped, address: 0, scale: 0.1, min_value: -1, max_value: 5, zero_suppress: 1.5",
            "name: Even, address: 0, scale: 0.1, precision: 0");

        var values = await Replay([.. new[] { -25, 15, 35, 65 }.Select(raw => $$""" "holding":{"0":[{{raw}}]} """), "\"fail\":true"]);

        Assert.Equal(["0", "0", "3.5", "5", "null"], values.Select(line => ValueOf("Clamped", line)));
        Assert.Equal(["-2", "2", "4", "6", "null"], values.Select(line => ValueOf("Even", line)));
    }

    [Theory]
    [InlineData("0.01", 1, "0.1 0.2 0.5 -0.1 0.3 6.7")]
    [InlineData("0.001", 2, "0.01 0.03 0.04 -0.01 0.03 0.67")]
    [InlineData("0.0001", 3, "0.002 0.003 0.005 -0.002 0.003 0.067")]
    public async Task A_half_is_rounded_by_its_binary_value_as_in_python(string scale, int precision, string expected)
    {
        await ImportSensors($"name: A, address: 0, scale: {scale}, precision: {precision}");

        var values = await Replay([.. new[] { 15, 25, 45, -15, 26, 665 }.Select(raw => $$""" "holding":{"0":[{{raw}}]} """)]);

        Assert.Equal(expected.Split(' '), values.Select(line => ValueOf("A", line)));
    }

    [Theory]
    [InlineData("structure: '>xxH', count: 2", """{"S":65284}""")]
    [InlineData("structure: '<I', count: 2", """{"S":83821057}""")]
    [InlineData("structure: '>Hb B', count: 2", """{"S_0":258,"S_1":-1,"S_2":4}""")]
    [InlineData("structure: '>2BH', count: 2, swap: word_byte", """{"S_0":4,"S_1":255,"S_2":513}""")]
    public async Task A_structure_gives_a_point_for_each_value(string keys, string expected)
    {
        await ImportSensors($"name: S, address: 0, data_type: custom, {keys}");

        Assert.Equal([expected], await Replay(""" "holding":{"0":[258,65284]} """));
    }

    [Fact]
    public async Task A_virtual_count_adds_that_many_values()
    {
        await ImportSensors(
            "name: A, address: 0, data_type: uint32, swap: word, virtual_count: 1",
            "name: B, address: 4, slave_count: 1, max_value: 8");

        Assert.Equal(["""{"A":[1,65538],"B_0":7,"B_1":8}"""], await Replay(""" "holding":{"0":[1,0,2,1,7,9]} """));
    }

    [Theory]
    [InlineData("address: 1, scale: !secret gain", "'scale' is !secret gain")]
    [InlineData("address: 1, scale: '0,1'", "'scale' must be a number")]
    [InlineData("address: 1, data_type: int24", "'data_type' must be one of")]
    [InlineData("scale: 2", "'address' is missing")]
    [InlineData("address: 65535, data_type: int32, min_value: 0", "it runs past the last address")]
    [InlineData("address: 1, data_type: string, count: 2, swap: word", "a template cannot reverse")]
    [InlineData("address: 1, data_type: custom, structure: '>xhx', count: 2", "a value of 'structure' starts or ends in the middle")]
    [InlineData("address: 1, data_type: custom, structure: '>h', count: 2", "'structure' has 2 bytes")]
    public async Task An_entity_that_cannot_be_said_stays_as_a_comment(string keys, string reason)
    {
        var notes = await ImportSensors("name: Good, address: 0", $"name: Bad, {keys}");

        Assert.Contains($"warning: 'Bad' is left out: standard input, line 4: {reason}", notes);
        Assert.Contains("  # Bad: { name: Bad, ", Text("Plant.device.yaml"));
        Assert.Equal(["""{"Good":1}"""], await Replay(""" "holding":{"0":[1,2,3]} """));
    }

    [Fact]
    public async Task Unknown_keys_and_octal_numbers_get_a_warning()
    {
        var notes = await ImportSensors("name: A, address: 010, sacle: 2");

        Assert.Equal(["""{"A":5}"""], await Replay(""" "holding":{"8":[5,6,7]} """));
        Assert.Contains("are ignored: sacle", notes);
        Assert.Contains("YAML reads it as octal", notes);
    }

    [Fact]
    public async Task Names_stay_text_and_distinct()
    {
        await ImportSensors(
            """name: "a }\nb: { rule: 1", address: 0, unit_of_measurement: "\" }" """,
            "name: CASE, address: 1, min_value: 3",
            "name: CASE raw, address: 2",
            "name: CASE, address: 3");

        Assert.Equal(["""{"a_b_rule_1":1,"CASE":3,"CASE_raw":4,"CASE_2":5}"""], await Replay(""" "holding":{"0":[1,2,4,5]} """));
    }

    private Task<string> ImportSensors(params string[] sensors) =>
        Import("- name: plant\n  sensors:\n" + string.Concat(sensors.Select(keys => $"    - {{ {keys} }}\n")));
}
