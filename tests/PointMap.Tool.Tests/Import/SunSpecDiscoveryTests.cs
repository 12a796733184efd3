using PointMap.Modbus;
using static PointMap.Tool.Tests.Import.SunSpecDevice;
using static PointMap.Tool.Tests.Import.SunSpecModels;

namespace PointMap.Tool.Tests.Import;

public sealed class SunSpecDiscoveryTests() : ImportFixture("sunspec")
{
    private const ushort End = 0xFFFF;

    private static readonly string Library = Curves + Inputs + Meter + Identity;

    [Theory]
    [InlineData(40000)]
    [InlineData(0)]
    [InlineData(50000)]
    public async Task The_devices_own_chain_lengths_and_counts_give_a_template_that_reads_it(int baseAddress)
    {
        using var server = Serve(baseAddress, [64001, 3, 16739, 28005, 7, 64999, 2, 8, 8, 64004, 7, 1, 2, 0, 1, 5, 2, 6, 64003, 5, 65535, 1, 15, 2, 25, End], out var address, out _);

        var notes = await Import(Library, "--tcp", address, "--timeout", "60s");
        var read = (await ToolRun.Of("read", Templates, "--tcp", address, "--json", "--timeout", "60s")).Succeeded();

        Assert.Equal(
            ["""{"Maker":"Acme","Unit":7,"NPt":1,"NCrv":2,"V_SF":0,"Crv1_Pt1_V":50,"Crv2_Pt1_V":600,"input1_ID":1,"input1_A":1.5,"input2_ID":2,"input2_A":2.5,"LayoutMatches":true}"""],
            read.Values);
        Assert.Contains($"Model 64999 at {baseAddress + 7} is left out", notes);
    }

    [Fact]
    public async Task A_chain_without_an_end_marker_is_taken_as_far_as_it_goes()
    {
        using var server = Serve(40000, [64001, 4, 0, 0, 1, 0], out var address, out _);

        Assert.Contains("stops at 40008 without the end marker", await Import(Library, "--tcp", address, "--timeout", "60s"));
    }

    [Fact]
    public async Task A_failure_within_the_chain_is_not_taken_for_its_end()
    {
        using var server = Serve(40000, [64001, 4, 0, 0, 1, 0, 64003, 1, 0, End], out var address, out var device);
        device.OnRequest = request => request.Address == 40008 ? SimulatedFault.ExceptionReply(4) : SimulatedFault.None;

        (await TryImport(Library, "--tcp", address, "--timeout", "60s")).Failed(ExitCode.Failure, "at 40008 failed: exception 4");
    }

    [Theory]
    [InlineData(1000, "", ExitCode.Failure, "has no SunSpec marker: at 40000, exception 2")]
    [InlineData(1000, "--base 1000", ExitCode.Failure, "None of the files defines one of the device's models: 9.")]
    [InlineData(40000, "--length 9=1", ExitCode.Usage, "Leave out --length")]
    public async Task A_device_that_gives_no_template_says_why(int baseAddress, string options, int code, string message)
    {
        using var server = Serve(baseAddress, [9, 1, 0, End], out var address, out _);

        (await TryImport(Library, ["--tcp", address, "--timeout", "60s", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])).Failed(code, message);
    }

    [Fact]
    public async Task A_connection_option_without_a_device_is_not_ignored() => (await TryImport(Library, "--unit", "3")).Failed(ExitCode.Usage, "Say where the device is");
}
