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

/// <summary>Reports what is doubtful in templates but does not stop them from compiling.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TemplateAnalyzer : DiagnosticAnalyzer
{
    // An editor starts a compilation at every key in a C# file. These keep that from redoing any template's work.
    private static readonly ConditionalWeakTable<SourceText, TemplateSpec> ReadFiles = new();
    private static readonly ConditionalWeakTable<TemplateSpec, StrongBox<Tuple<LinkedUnit, CompilationResult>>> CheckedUnits = new();

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.CreateRange(Descriptors.All.Where(descriptor => descriptor.DefaultSeverity == DiagnosticSeverity.Warning));

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(static start =>
        {
            ILookup<string, Finding>? warnings = null;
            var gate = new object();
            start.RegisterAdditionalFileAction(file =>
            {
                if (!TemplateFiles.IsTemplate(file.AdditionalFile.Path))
                    return;
                lock (gate)
                    warnings ??= FindWarnings(file.Options, file.CancellationToken);
                foreach (var warning in warnings[file.AdditionalFile.Path])
                    file.ReportDiagnostic(warning.ToRoslyn());
            });
        });
    }

    /// <summary>None if any template has an error, because the generator then reports them all.</summary>
    private static ILookup<string, Finding> FindWarnings(AnalyzerOptions options, CancellationToken cancellation)
    {
        var files = options.AdditionalFiles.Where(file => TemplateFiles.IsTemplate(file.Path)).Select(file => Read(file, cancellation));
        var all = TemplateCompiler.Merge(Linker.Link(files, options.AnalyzerConfigOptionsProvider.RootNamespace()).Select(unit => Check(unit, cancellation).Diagnostics));
        return (all.Any(finding => finding.IsError) ? Enumerable.Empty<Finding>() : all).ToLookup(finding => finding.Span.File.Path);
    }

    private static TemplateSpec Read(AdditionalText file, CancellationToken cancellation)
    {
        var text = file.GetText(cancellation);
        TemplateSpec ReadNow() => TemplateCompiler.Read(SourceFile.FromHost(file.Path, text?.ToString()), cancellation);
        return text is not null && ReadFiles.GetValue(text, _ => ReadNow()) is var known && known.File.Path == file.Path ? known : ReadNow();
    }

    private static CompilationResult Check(LinkedUnit unit, CancellationToken cancellation)
    {
        var latest = CheckedUnits.GetOrCreateValue(unit.Root.Main);
        if (latest.Value is not { } known || known.Item1 != unit)
            latest.Value = known = Tuple.Create(unit, TemplateCompiler.Compile(unit, emitsSource: false, cancellation));
        return known.Item2;
    }
}
