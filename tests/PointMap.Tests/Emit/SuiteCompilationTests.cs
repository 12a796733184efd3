using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Tests.Emit;

public sealed class SuiteCompilationTests
{
    public static TheoryData<string> Suites => [.. Directory.GetDirectories(Repository.PathOf("tests/conformance")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Suites))]
    public void Generated_code_raises_no_warning_even_for_templates_with_errors(string suite)
    {
        var project = new Project(Directory.GetFiles(Repository.PathOf($"tests/conformance/{suite}")).Where(TemplateFiles.IsTemplate).Select(SourceFile.Read));

        Assert.True(project.HasErrors == (suite == "mistakes"), string.Join("\n", project.Result.Diagnostics.Where(diagnostic => diagnostic.IsError)));
        project.AssertCompilesCleanly();
    }
}
