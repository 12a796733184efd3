using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using PointMap.Compiler;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using Finding = PointMap.Compiler.Diagnostics.Diagnostic;

namespace PointMap.Generators;

/// <summary>
/// Reports the errors and warnings of templates. An editor asks only analyzers about an open file.
/// A build lists none twice, since it runs no analyzer once the generator has reported an error.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TemplateAnalyzer : DiagnosticAnalyzer
{
    // An editor starts a compilation at every key in a C# file. This keeps that from copying each template's text.
    private static readonly ConditionalWeakTable<SourceText, TemplateSpec> ReadFiles = new();

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = ImmutableArray.CreateRange(Descriptors.All);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(static start =>
        {
            ILookup<string, Finding>? findings = null;
            var gate = new object();
            start.RegisterAdditionalFileAction(file =>
            {
                if (!TemplateFiles.IsTemplate(file.AdditionalFile.Path))
                    return;
                lock (gate)
                    findings ??= FindAll(file.Compilation, file.Options, file.CancellationToken);
                foreach (var finding in findings[file.AdditionalFile.Path])
                    file.ReportDiagnostic(finding.ToRoslyn());
            });
        });
    }

    private static ILookup<string, Finding> FindAll(Compilation compilation, AnalyzerOptions options, CancellationToken cancellation)
    {
        var files = options.AdditionalFiles.Where(file => TemplateFiles.IsTemplate(file.Path)).Select(file => Read(file, cancellation));
        var libraries = TemplateCompiler.Open(ReferencedLibraries.Of(compilation), cancellation);
        var units = Linker.Link(files, options.AnalyzerConfigOptionsProvider.RootNamespace(), libraries);
        var results = units.Select(unit => RecentWork.Shared.Compile(unit, emitsSource: false, cancellation));
        var all = TemplateCompiler.Merge(results.Select(result => result.Diagnostics));
        return all.ToLookup(finding => finding.Span.File.Path);
    }

    private static TemplateSpec Read(AdditionalText file, CancellationToken cancellation)
    {
        var text = file.GetText(cancellation);
        TemplateSpec ReadNow() => RecentWork.Shared.Read(SourceFile.FromHost(file.Path, text?.ToString()), cancellation);
        return text is not null && ReadFiles.GetValue(text, _ => ReadNow()) is var known && known.File.Path == file.Path
            ? known
            : ReadNow();
    }
}
