namespace PointMap.Packaging.Tests;

/// <summary>Which files a project's build takes, and when it compiles again.</summary>
[Collection(nameof(LocalFeed))]
public sealed class BuildTests(LocalFeed feed)
{
    private const string ListDevices = """
        using System.Linq;

        var definitions = System.Reflection.Assembly.GetExecutingAssembly().GetTypes()
            .Where(type => type.IsSubclassOf(typeof(PointMap.Device)))
            .Select(type => (PointMap.DeviceInfo)type.GetProperty("Definition").GetValue(null));
        System.Console.Write(string.Join(" ", definitions.Select(info => $"{info.Name}@{info.ReadPlan.First().Address}").Order()));
        """;

    [Theory]
    [InlineData("package")]
    [InlineData("clone")]
    public async Task A_build_takes_only_templates_and_follows_those_that_are_replaced_by_older_ones_or_deleted(string project)
    {
        WriteProject(project);
        feed.Write($"{project}/Meter.device.yaml", Template(10));
        feed.Write($"{project}/Meter.old", Template(11));
        feed.Write($"{project}/Pump.points.csv", Table(20));
        feed.Write($"{project}/wwwroot/maps/Fan (it's real).device.yaml", "device: Fan\n" + Template(30));
        feed.Write($"{project}/wwwroot/maps/Vent.device.yaml", "device: Duct\n");
        feed.Write($"{project}/wwwroot/maps/Vent.points.csv", Table(40));
        feed.Write($"{project}/wwwroot/face.model.json", """{"format":"layers","points":[[1,2]]}""");
        feed.Write($"{project}/wwwroot/lib/phone.device.yaml", "width: 390\npoints:\n  - 1\n");
        feed.Write($"{project}/client/node_modules/kit/Kit.device.yaml", Template(50));
        feed.Write($"{project}/node_modules/kit/chart.points.csv", "x,y\n1,2\n");
        feed.Write($"{project}/excluded/other.model.json", "[]");

        // The clone's projects are restored and built already, and other tests are using them.
        await RunAsync(project, "restore", "--no-dependencies");
        Assert.Equal("Duct@40 Fan@30 Meter@10 Pump@20", await BuildAndRunAsync(project));

        File.Move(PathOf(project, "Meter.old"), PathOf(project, "Meter.device.yaml"), overwrite: true);
        Assert.Equal("Duct@40 Fan@30 Meter@11 Pump@20", await BuildAndRunAsync(project));

        File.Delete(PathOf(project, "Pump.points.csv"));
        Assert.Equal("Duct@40 Fan@30 Meter@11", await BuildAndRunAsync(project));

        // Both ways share their targets, so one is enough to show that nothing is compiled without need.
        if (project == "package")
        {
            var compiled = File.GetLastWriteTimeUtc(PathOf(project, "bin/App.dll"));
            await BuildAndRunAsync(project);
            Assert.Equal(compiled, File.GetLastWriteTimeUtc(PathOf(project, "bin/App.dll")));
        }
    }

    [Fact]
    public async Task Dotnet_watch_lists_templates_and_tables()
    {
        WriteProject("watched");
        feed.Write("watched/Meter.device.yaml", Template(10));
        feed.Write("watched/tables/Pump.points.csv", Table(20));
        feed.Write("watched/excluded/other.model.json", "[]");
        await RunAsync("watched", "restore");

        var files = (await RunAsync("watched", "watch", "--list")).Split('\n').Select(Path.GetFileName).ToList();

        Assert.Contains("Meter.device.yaml", files);
        Assert.Contains("Pump.points.csv", files);
        Assert.DoesNotContain("other.model.json", files);
    }

    private static string Template(int address) => $"points:\n  Value: {{ holding: {address}, type: uint16 }}\n";

    private static string Table(int address) => $"name,table,address,type\nValue,holding,{address},uint16\n";

    private string PathOf(string project, string file) => Path.Combine(feed.Root, project, file);

    private void WriteProject(string project)
    {
        var reference = project == "clone"
            ? $"""<Import Project="{LocalFeed.Repository}build/UsePointMap.props" />"""
            : $"""<ItemGroup><PackageReference Include="PointMap" Version="{LocalFeed.Version}" /></ItemGroup>""";
        feed.Write($"{project}/Program.cs", ListDevices);
        feed.Write($"{project}/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              {reference}
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <OutDir>bin/</OutDir>
              </PropertyGroup>
              <ItemGroup>
                <AdditionalFiles Remove="excluded/**" />
              </ItemGroup>
            </Project>
            """);
    }

    private async Task<string> BuildAndRunAsync(string project)
    {
        await RunAsync(project, "build", "--no-restore", "--no-dependencies", "-c", LocalFeed.Configuration);
        return await RunAsync(project, "bin/App.dll");
    }

    private async Task<string> RunAsync(string project, params string[] arguments)
    {
        var (code, output) = await feed.RunAsync(project, "dotnet", arguments);
        Assert.True(code == 0, output);
        return output;
    }
}
