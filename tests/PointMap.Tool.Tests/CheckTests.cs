namespace PointMap.Tool.Tests;

public sealed class CheckTests : IDisposable
{
    private const string Meter = "points:\n  Power: { holding: 0, type: int16 }\n";
    private const string Broken = "points:\n  Twice: { rule: Nobody * 2 }\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_clean_template_prints_no_diagnostic()
    {
        var run = (await ToolRun.Of("check", _folder.Write("Meter.device.yaml", Meter))).Succeeded();

        Assert.Equal(("", "No problems in 1 file.\n"), (run.Output, run.Error));
    }

    [Fact]
    public async Task An_error_is_printed_at_its_line_and_column_and_exits_with_1()
    {
        var path = _folder.Write("Meter.device.yaml", Meter + "  Twice: { rule: Powr * 2 }\n");

        var run = (await ToolRun.Of("check", path)).Failed(ExitCode.Failure, "1 error and 0 warnings in 1 file.");

        Assert.StartsWith($"{path}(3,18): error PMAP009: ", Assert.Single(run.Lines));
    }

    [Fact]
    public async Task A_warning_is_printed_and_exits_with_0()
    {
        var run = (await ToolRun.Of("check", _folder.Write("Meter.device.yaml", Meter + "  Half: { rule: Power / 2 }\n"))).Succeeded();

        Assert.Contains(": warning PMAP103: ", Assert.Single(run.Lines));
    }

    [Fact]
    public async Task A_folder_is_searched_in_depth_without_build_output_and_no_file_counts_twice()
    {
        var meter = _folder.Write("site/meters/Meter.device.yaml", Meter);
        _folder.Write("bin/Debug/Meter.device.yaml", Broken);
        _folder.Write(".git/Old.device.yaml", Broken);
        _folder.Write("settings.yaml", "not: a template");

        Assert.Equal("No problems in 1 file.\n", (await ToolRun.Of("check", _folder.Path, meter)).Succeeded().Error);
    }

    [Fact]
    public async Task Packages_are_not_searched_and_among_web_assets_only_evident_templates_count()
    {
        _folder.Write("client/node_modules/kit/Kit.device.yaml", Broken);
        _folder.Write("bower_components/Kit.device.yaml", Broken);
        _folder.Write("site/wwwroot/face.model.json", """{"format":"layers","points":[[1,2]]}""");
        _folder.Write("site/wwwroot/lib/phone.device.yaml", "width: 390\npoints:\n  - 1\n");
        _folder.Write("site/wwwroot/maps/Meter.device.yaml", Meter);
        _folder.Write("site/wwwroot/maps/Fan.device.json", """{"points": {"Rpm": {"type": "int32"}}}""");
        _folder.Write("site/wwwroot/maps/Pump.device.yaml", "source: pump\n");
        _folder.Write("site/wwwroot/maps/Pump.points.csv", "name,table,address,type\nFlow,holding,0,int16\n");

        Assert.Equal("No problems in 4 files.\n", (await ToolRun.Of("check", _folder.Path)).Succeeded().Error);
    }

    [Fact]
    public async Task A_lone_file_finds_what_it_needs_beside_it_and_nothing_else()
    {
        var site = _folder.Write("Site.device.yaml", """
            children: { INV: Acme }
            points:
              Total: { rule: sum(INV.Power) + Own }
              Clouds: { spel: "latest('weather').Cover" }
            """);
        _folder.Write("Site.points.csv", "name,table,address,type\nOwn,holding,0,int16\n");
        _folder.Write("vendor.device.yaml", "device: Acme\nimplements: Inverter\n");
        _folder.Write("vendor.points.csv", "name,table,address,type\nPower,holding,0,int16\n");
        _folder.Write("Inverter.model.yaml", "points:\n  Power: { type: int16 }\n");
        _folder.Write("Station.device.yml", "source: weather\npoints:\n  Cover: { type: float64 }\n");
        _folder.Write("Unrelated.device.yaml", Broken);

        Assert.Equal("No problems in 6 files.\n", (await ToolRun.Of("check", site)).Succeeded().Error);
    }

    [Fact]
    public async Task A_lone_point_table_finds_its_device()
    {
        _folder.Write("Meter.device.yaml", "points:\n  Twice: { rule: Power * 2 }\n");
        var table = _folder.Write("Meter.points.csv", "name,table,address,type\nPower,holding,0,int16\n");

        Assert.Equal("No problems in 2 files.\n", (await ToolRun.Of("check", table)).Succeeded().Error);
    }

    [Fact]
    public async Task A_file_or_folder_that_a_build_would_pass_over_is_bad_usage()
    {
        (await ToolRun.Of("check", _folder.Write("meter.yaml", Meter))).Failed(ExitCode.Usage, "Its name must end in .device.yaml");
        (await ToolRun.Of("check", _folder.Path)).Failed(ExitCode.Usage, "has no *.device.yaml");
    }
}
