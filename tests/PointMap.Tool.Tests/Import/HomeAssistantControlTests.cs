using PointMap.Modbus;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Tests.Import;

public sealed class HomeAssistantControlTests() : ImportFixture("homeassistant")
{
    [Fact]
    public async Task A_binary_sensor_is_a_coil_or_the_lowest_bit_of_a_register()
    {
        await Import("""
            binary_sensors:
              - { name: Coil, address: 0 }
              - { name: Inputs, address: 0, input_type: discrete_input, virtual_count: 1 }
              - { name: Words, address: 0, input_type: holding, virtual_count: 1 }
            """);

        var values = await Replay(""" "coil":{"0":[1]},"discrete":{"0":[0,1]},"holding":{"0":[2,3]} """);

        Assert.Equal("""{"Coil":true,"Inputs":[false,true],"Words":[false,true]}""", values[0]);
    }

    [Fact]
    public async Task A_switch_is_read_where_and_as_its_verify_says()
    {
        await Import("""
            switches:
              - { name: Plain, address: 0, verify: }
              - { name: Odd, address: 1, verify: }
              - { name: Coded, address: 2, command_on: 0xAA, command_off: 0x55, verify: { state_on: [0xAA, 3] } }
              - { name: Apart, address: 3, verify: { input_type: input, address: 9, state_on: 0, state_off: [1, 2] } }
              - { name: Active_low, address: 0, write_type: coil, command_on: 0, command_off: 1, verify: }
            """);

        var values = await Replay(""" "holding":{"0":[1,2,3,1]},"input":{"9":[2]},"coil":{"0":[1]} """);

        Assert.Equal("""{"Plain":true,"Odd":null,"Coded":"On","Apart":false,"Active_low":true}""", values[0]);
    }

    [Theory]
    [InlineData("switches", "", "X=true", RegisterTable.Holding, 1)]
    [InlineData("switches", "verify: { input_type: input }", "X=false", RegisterTable.Holding, 0)]
    [InlineData("switches", "command_on: 0, command_off: 1, verify: {}", "X=false", RegisterTable.Holding, 1)]
    [InlineData("switches", "command_on: 170, command_off: 85, verify: {}", "X=Off", RegisterTable.Holding, 85)]
    [InlineData("switches", "command_on: 170, verify: { state_on: 1 }", "X_command=On", RegisterTable.Holding, 170)]
    [InlineData("fans", "write_type: coil, command_on: 0, command_off: 1", "X=true", RegisterTable.Coil, 0)]
    [InlineData("covers", "state_open: 7, status_register: 9", "X=Open", RegisterTable.Holding, 7)]
    [InlineData("covers", "input_type: coil", "X=false", RegisterTable.Coil, 0)]
    [InlineData("lights", "write_type: coil, brightness_address: 5", "X_brightness=255", RegisterTable.Holding, 100)]
    [InlineData("lights", "write_type: coil, color_temp_address: 5", "X_color_temp=4500", RegisterTable.Holding, 50)]
    [InlineData("climates", "input_type: input, target_temp_register: 5, scale: 0.1", "X_target=21.5", RegisterTable.Holding, 215)]
    public async Task A_write_sends_what_home_assistant_sends(string kind, string keys, string write, RegisterTable table, int expected)
    {
        await Import($"{kind}: [{{ name: X, address: 5, {keys} }}]");
        using var simulator = new ModbusSimulator();
        var silent = new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null);
        var device = simulator.Add(DeviceCatalog.Load([Templates], silent).Choose(null));
        device.SetRaw(table, 5, (ushort)(expected == 1 ? 0 : 1));

        (await ToolRun.Of("write", Templates, "--tcp", simulator.ListenTcp().ToString(), write)).Succeeded();

        Assert.Equal(expected, device.GetRaw(table, 5, 1)[0]);
    }

    [Fact]
    public async Task The_write_function_is_set_if_all_agree_and_otherwise_warned_of()
    {
        var notes = await Import("""
            - name: same
              switches: [{ name: A, address: 0, write_type: holdings }, { name: B, address: 0, write_type: coils }]
            - name: mixed
              switches: [{ name: C, address: 0, write_type: holdings }, { name: D, address: 1 }]
            """);

        Assert.Contains("modbus: { addressing: zero, writeMultiple: true }", Text("Same.device.yaml"));
        Assert.Contains("modbus: { addressing: zero }", Text("Mixed.device.yaml"));
        Assert.Contains("warning: 'C': Home Assistant writes with function 16", notes);
    }

    [Fact]
    public async Task A_climate_gives_a_point_for_each_register_and_its_limits_do_not_hide_a_reading()
    {
        await Import("""
            climates:
              - name: Room
                address: 0
                target_temp_register: 1
                current_temp_scale: 0.1
                target_temp_scale: 0.5
                hvac_onoff_coil: 0
                hvac_mode_register: { address: 2, values: { state_off: 0, state_heat_cool: [4, 5] } }
                fan_mode_register: { address: 3, values: { state_fan_low: 1 } }
            """);

        var values = await Replay(""" "holding":{"0":[215,120,5,1]},"coil":{"0":[1]} """);

        Assert.Equal(
            """{"Room_current":21.5,"Room_target":60,"Room_hvac_mode":"HeatCool","Room_fan_mode":"Low","Room_onoff":true}""",
            values[0]);
    }
}
