namespace PointMap.Packaging.Tests;

/// <summary>A package of models, a vendor's package on top of it, and an application with a device of its own.</summary>
[Collection(nameof(LocalFeed))]
public sealed class SharingTests(LocalFeed feed)
{
    private const string Model = "points:\n  Power: { type: float64, unit: W }";

    private const string Program = """
        using PointMap;

        var node = new Node();
        var site = node.Add(new Shop.Site());
        Acme.Models.IMeter[] meters = [new Acme.Vendor.Contoso { SourceId = "contoso/1" }, new Shop.Own()];
        foreach (var meter in meters)
            node.Add(meter, site);
        for (byte poll = 1; poll <= 3; poll++)
        {
            foreach (var meter in meters)
            {
                meter.AsDevice().LoadRegisters(RegisterTable.Holding, 0, [0, poll]);
                meter.Evaluate(System.DateTimeOffset.UnixEpoch.AddSeconds(poll));
            }
        }

        site.Evaluate(System.DateTimeOffset.UnixEpoch.AddSeconds(3));
        System.Console.Write($"{meters[0].Power} {meters[1].Power} {site.Total} {site.Earlier}");
        """;

    [Fact]
    public async Task Three_packages_share_one_interface_and_a_changed_model_stops_the_build_and_the_start()
    {
        await PackModelsAsync("1.0.0", Model);
        WriteProject("Acme.Vendor", ("Acme.Models", "1.0.0"));
        feed.Write(
            "Acme.Vendor/Contoso.device.yaml",
            "implements: Meter\nsource: contoso/*\npoints:\n  Power: { holding: 0, type: int16, scale: 10 }");
        await SucceedAsync("Acme.Vendor", "pack", "-o", "../team-feed");
        WriteApp(("Acme.Vendor", "1.0.0"));

        await SucceedAsync("Shop", "build", "-o", "bin");
        Assert.Equal((0, "30 3 33 10"), await feed.RunAsync("Shop", "dotnet", "bin/Shop.dll"));

        await PackModelsAsync("1.1.0", Model.Replace("unit: W", "unit: kW"));
        File.Copy(
            Path.Combine(feed.Root, "Acme.Models/bin/Release/net10.0/Acme.Models.dll"),
            Path.Combine(feed.Root, "Shop/bin/Acme.Models.dll"),
            true);
        var start = await feed.RunAsync("Shop", "dotnet", "bin/Shop.dll");
        Assert.NotEqual(0, start.Code);
        Assert.Contains("was built against another version of Acme.Models.IMeter, which differs in 'Power'.", start.Output);

        WriteApp(("Acme.Vendor", "1.0.0"), ("Acme.Models", "1.1.0"));
        var build = await feed.RunAsync("Shop", "dotnet", "build", "-o", "bin");
        Assert.NotEqual(0, build.Code);
        Assert.Matches(
            @"Program\.cs\(5,48[,\d]*\): error PMAP023: 'Contoso' of Acme.Vendor was built against another version", build.Output);
    }

    private void WriteApp(params (string Name, string Version)[] packages)
    {
        WriteProject("Shop", packages);
        feed.Write("Shop/Program.cs", Program);
        feed.Write("Shop/Own.device.yaml", "implements: Acme.Models.Meter\npoints:\n  Power: { holding: 0, type: int16 }");
        feed.Write("Shop/Site.device.yaml", """
            children: { Meters: Meter }
            points:
              Total:   { rule: SUM(Meters.Power) }
              Earlier: { spel: "offset('contoso/1', 2).Power" }
            """);
    }

    private async Task PackModelsAsync(string version, string model)
    {
        WriteProject("Acme.Models", ("PointMap", LocalFeed.Version));
        feed.Write("Acme.Models/Meter.model.yaml", model);
        await SucceedAsync("Acme.Models", "pack", "-o", "../team-feed", $"-p:Version={version}", "-p:AssemblyVersion=1.0.0");
    }

    private void WriteProject(string name, params (string Name, string Version)[] packages)
    {
        Directory.CreateDirectory(Path.Combine(feed.Root, "team-feed"));
        feed.Write($"{name}/nuget.config", """
            <configuration>
              <packageSources><add key="team" value="../team-feed" /></packageSources>
              <packageSourceMapping><packageSource key="team"><package pattern="Acme.*" /></packageSource></packageSourceMapping>
            </configuration>
            """);
        feed.Write($"{name}/{name}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>{(name == "Shop" ? "Exe" : "Library")}</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              </PropertyGroup>
              <ItemGroup>
                {string.Concat(packages.Select(package => $"<PackageReference Include='{package.Name}' Version='{package.Version}' />"))}
              </ItemGroup>
            </Project>
            """);
    }

    private async Task SucceedAsync(string folder, params string[] arguments)
    {
        var run = await feed.RunAsync(folder, "dotnet", arguments);
        Assert.True(run.Code == 0, run.Output);
    }
}
