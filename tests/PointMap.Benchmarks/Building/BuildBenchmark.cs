using System.Diagnostics;
using System.Reflection;
using PointMap.Benchmarks.Compiler;

namespace PointMap.Benchmarks.Building;

/// <summary>
/// A warm <c>dotnet build</c> after one edit of a template, beside the same project with the generated files checked in and the
/// same edit made in one of those. Both use one compiler server of their own.
/// </summary>
internal static class BuildBenchmark
{
    private const int Templates = 200, Points = 100, WarmUps = 3, Rounds = 7;
    private const double Target = 1.15;

    private static readonly string Root = Metadata("RepositoryRoot");
    private static readonly string Server = $"pointmap-benchmark-{Environment.ProcessId}";

    public static async Task RunAsync()
    {
        var work = Directory.CreateTempSubdirectory("pointmap-build-").FullName;
        var generated = Path.Combine(work, "generated");
        var checkedIn = Path.Combine(work, "checked-in");
        try
        {
            await MakeProjectsAsync(generated, checkedIn);
            var rounds = new List<(double Ours, double Theirs)>();
            for (var round = 0; round < WarmUps + Rounds; round++)
            {
                var ours = await EditAndBuildAsync(generated, "D0.device.yaml", round);
                var theirs = await EditAndBuildAsync(checkedIn, "Site.D0.g.cs", round);
                rounds.Add((ours, theirs));
            }

            Print([.. rounds.Skip(WarmUps).OrderBy(round => round.Ours / round.Theirs)]);
        }
        finally
        {
            await DotnetAsync(generated, "msbuild", "-target:StopServer");
            Directory.Delete(work, recursive: true);
        }
    }

    private static string Metadata(string key) =>
        typeof(BuildBenchmark).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == key).Value!;

    private static void Print(List<(double Ours, double Theirs)> rounds)
    {
        var (ours, theirs) = rounds[rounds.Count / 2];
        var spread = FormattableString.Invariant($"{rounds[0].Ours / rounds[0].Theirs:F2} to {rounds[^1].Ours / rounds[^1].Theirs:F2}");
        Console.WriteLine($"\nA warm build after one edit, with {Templates} templates of {Points} points");
        Console.WriteLine($"{"Generated",10} {"Checked in",11} {"Ratio",6} {"Target",7} {"Over the rounds",16}");
        Console.WriteLine(FormattableString.Invariant($"{ours,8:F2} s {theirs,9:F2} s {ours / theirs,6:F2} {Target,7} {spread,16}"));
    }

    private static async Task MakeProjectsAsync(string generated, string checkedIn)
    {
        var package = Path.Combine(Root, "src", "PointMap", "buildTransitive");
        var generator = Path.Combine(Root, "src", "PointMap.Generators", "bin", "Release", "netstandard2.0", "PointMap.Generators.dll");
        var compiler = Path.Combine(Path.GetDirectoryName(generator)!, "PointMap.Compiler.dll");
        WriteProject(generated, $"""
            <Import Project="{package}/PointMap.props" />
            <Import Project="{package}/PointMap.targets" />
            <ItemGroup><Analyzer Include="{generator};{compiler};{Metadata("YamlLibrary")}" /></ItemGroup>
            """);
        var yaml = new LargeTemplate(Points).Yaml;
        for (var n = 0; n < Templates; n++)
            await File.WriteAllTextAsync(Path.Combine(generated, $"D{n}.device.yaml"), $"description: Edition 0\n{yaml}");
        await BuildAsync(generated, "-p:EmitCompilerGeneratedFiles=true");

        WriteProject(checkedIn, "");
        foreach (var file in Directory.EnumerateFiles(Path.Combine(generated, "obj"), "Site.*.g.cs", SearchOption.AllDirectories))
        {
            if (file.Contains("DeviceGenerator", StringComparison.Ordinal))
                File.Copy(file, Path.Combine(checkedIn, Path.GetFileName(file)));
        }

        await BuildAsync(checkedIn);
    }

    private static void WriteProject(string folder, string more)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "Site.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <UseSharedCompilation>true</UseSharedCompilation>
                <SharedCompilationId>{Server}</SharedCompilationId>
              </PropertyGroup>
              <ItemGroup><Reference Include="{typeof(Device).Assembly.Location}" /></ItemGroup>
              {more}
              <Target Name="StopServer">
                <Exec Command="dotnet &quot;$(RoslynTargetsPath)/bincore/VBCSCompiler.dll&quot; -pipename:{Server} -shutdown" />
              </Target>
            </Project>
            """);
    }

    /// <returns>Seconds.</returns>
    private static async Task<double> EditAndBuildAsync(string folder, string file, int edition)
    {
        var path = Path.Combine(folder, file);
        var before = await File.ReadAllTextAsync(path);
        var after = before.Replace($"Edition {edition}", $"Edition {edition + 1}", StringComparison.Ordinal);
        await File.WriteAllTextAsync(path, after != before ? after : throw new InvalidOperationException($"{file} has nothing to edit."));
        var start = Stopwatch.GetTimestamp();
        await BuildAsync(folder, "--no-restore");
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static Task BuildAsync(string folder, params string[] options) => DotnetAsync(folder, ["build", "-warnaserror", .. options]);

    private static async Task DotnetAsync(string folder, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
            throw new InvalidOperationException(output);
    }
}
