using System.Globalization;
using System.Reflection;
using System.Runtime.Versioning;

namespace PointMap.Tests;

/// <summary>Part of every test project: a run that rolled forward to another runtime would prove nothing about the one it names.</summary>
public sealed class RuntimeVersionTests
{
    [Fact]
    public void The_tests_are_built_for_the_runtime_that_was_asked_for_and_run_on_it()
    {
        var target = typeof(RuntimeVersionTests).Assembly.GetCustomAttribute<TargetFrameworkAttribute>()!;
        var builtFor = new FrameworkName(target.FrameworkName).Version.Major;
        var variable = Environment.GetEnvironmentVariable("POINTMAP_RUNTIME");
        var askedFor = variable is null ? builtFor : int.Parse(variable, CultureInfo.InvariantCulture);

        Assert.Equal(askedFor, builtFor);
        Assert.Equal(askedFor, Environment.Version.Major);
    }
}
