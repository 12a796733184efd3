using Microsoft.CodeAnalysis;
using PointMap.Compiler;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Generators;

/// <summary>Generates a class for each device template and an interface for each model, and reports their errors.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class DeviceGenerator : IIncrementalGenerator
{
    internal const string ReadStep = "Read", LinkStep = "Link", CompileStep = "Compile";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var files = context.AdditionalTextsProvider
            .Where(static text => TemplateFiles.IsTemplate(text.Path))
            .Select(static (text, cancellation) => SourceFile.FromHost(text.Path, text.GetText(cancellation)?.ToString()))
            .Select(RecentWork.Shared.Read)
            .WithTrackingName(ReadStep);
        var rootNamespace = context.AnalyzerConfigOptionsProvider.Select(static (options, _) => options.RootNamespace());
        var libraries = context.CompilationProvider.Select(static (compilation, _) => ReferencedLibraries.Of(compilation));
        var units = files.Collect().Combine(rootNamespace.Combine(libraries))
            .SelectMany(static (project, cancellation) =>
                Linker.Link(project.Left, project.Right.Left, TemplateCompiler.Open(project.Right.Right, cancellation)))
            .WithTrackingName(LinkStep);
        var results = units
            .Select(static (unit, cancellation) => RecentWork.Shared.Compile(unit, emitsSource: true, cancellation))
            .WithTrackingName(CompileStep);

        context.RegisterSourceOutput(
            results.SelectMany(static (result, _) => result.Sources),
            static (output, source) => output.AddSource(source.HintName, source.Text));
        context.RegisterSourceOutput(units.Select(static (unit, _) => TemplateCompiler.Carry(unit)), static (output, source) =>
        {
            if (source is not null)
                output.AddSource(source.HintName, source.Text);
        });
        var clashes = units.Collect()
            .Combine(context.CompilationProvider)
            .Select(static (project, _) => NameClashes.Find(project.Left, project.Right));
        context.RegisterSourceOutput(results.Select(static (result, _) => result.Diagnostics).Collect().Combine(clashes), static (output, found) =>
        {
            // No analyzer runs in a build that a generator has failed, so the warnings then come from here too.
            var all = TemplateCompiler.Merge([.. found.Left, found.Right]);
            foreach (var diagnostic in all.Any(one => one.IsError) ? all : Enumerable.Empty<Compiler.Diagnostics.Diagnostic>())
                output.ReportDiagnostic(diagnostic.ToRoslyn());
        });
        StaleUses.Register(context, libraries);
        NModbusAdapter.Register(context);
    }
}
