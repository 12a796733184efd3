using System.Globalization;
using System.Runtime.ExceptionServices;
using PointMap.Compiler.Binding;
using PointMap.Compiler.Checks;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Emit;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler;

/// <param name="RootNamespace">For templates that name none. Empty for the global namespace.</param>
internal sealed record CompilerOptions(string RootNamespace = "")
{
    /// <summary>False to find the mistakes and write no C#.</summary>
    public bool EmitsSource { get; init; } = true;
}

internal sealed record GeneratedSource(string HintName, string Text);

internal sealed record CompilationResult(ValueArray<Diagnostic> Diagnostics, ValueArray<GeneratedSource> Sources);

/// <summary>
/// The compiler's three steps: read each file, link them all, compile each template. Each is a pure function of its
/// input and never throws, so hosts can cache them.
/// </summary>
internal static class TemplateCompiler
{
    /// <summary>Enough for the deepest expression within the limits, whatever the host's thread has left.</summary>
    private const int StackSize = 32 * 1024 * 1024;

    public static CompilationResult Compile(IEnumerable<SourceFile> files, CompilerOptions options, CancellationToken cancellation = default)
    {
        var results = Linker.Link(files.Select(file => Read(file, cancellation)), options.RootNamespace).ConvertAll(unit => Compile(unit, options.EmitsSource, cancellation));
        return new(Merge(results.Select(result => result.Diagnostics)), new(results.SelectMany(result => result.Sources)));
    }

    /// <summary>In the order of the files and their lines. A model's mistake that its devices inherit is given once.</summary>
    public static ValueArray<Diagnostic> Merge(IEnumerable<IEnumerable<Diagnostic>> diagnostics) => new(
        diagnostics.SelectMany(list => list).GroupBy(diagnostic => (diagnostic.Span.File.Path, diagnostic.Span.Start, diagnostic.Rule)).Select(same => same.First())
            .OrderBy(diagnostic => diagnostic.Span.File.Path, StringComparer.Ordinal).ThenBy(diagnostic => diagnostic.Span.Start));

    public static TemplateSpec Read(SourceFile file, CancellationToken cancellation) => Isolated(
        () => TemplateReader.Read(file, cancellation),
        failure =>
        {
            var spec = new TemplateSpec(file) { IsIncomplete = true };
            spec.Diagnostics.Add(Failure(file.Span(0), failure));
            return spec;
        });

    public static CompilationResult Compile(LinkedUnit unit, bool emitsSource, CancellationToken cancellation)
    {
        var (root, session) = (unit.Root, new BindingSession(new SymbolTable(unit), cancellation));
        var earlier = root.Files.SelectMany(file => file.Diagnostics).Concat(unit.Diagnostics).Where(diagnostic => !root.Main.NoWarn.Contains(diagnostic.Rule)).ToList();
        ValueArray<GeneratedSource> Sources(Func<string> emit) => new(emitsSource && !unit.IsDuplicate ? [new(root.FullTypeName + ".g.cs", emit())] : []);
        return Isolated<CompilationResult>(
            () =>
            {
                var device = session.Bind(session.Symbols.Of(root));
                var plan = new ReadPlanner(device.Symbol, device.Order).Plan();
                var isSound = !earlier.Concat(device.Symbol.Diagnostics).Any(diagnostic => diagnostic.IsError) && device.Order.All(IsComplete);
                RunChecks(device, plan, unit, isSound);
                earlier.AddRange(isSound ? [] : session.Symbols.Declared.SelectMany(other => other.Diagnostics).Where(diagnostic => diagnostic.IsError));
                var found = ColumnCauses.Gather(Merge([earlier, device.Symbol.Diagnostics]));
                return new(new(found), Sources(() => SourceEmitter.Emit(device, plan, unit.HistoryDepth, isSound)));
            },
            failure => new(new([.. earlier, Failure(session.Current?.Spec.Span ?? root.Main.Name.Span, failure)]), Sources(() => BareType(unit))));
    }

    /// <summary>It may not be, through a mistake in another template, which is then reported here too: a class without code must never build.</summary>
    private static bool IsComplete(BoundMember member) =>
        member.Symbol.Shape is not null && (member.Symbol.Spec.Expression is null || member.Value is not null) && (member.Symbol.Origin != Origin.Register || member.Symbol.Register is not null);

    private static void RunChecks(BoundDevice device, ReadPlan plan, LinkedUnit unit, bool isSound)
    {
        FactorCheck.Run(plan);
        TornValueCheck.Run(device, plan);
        OverlapCheck.Run(device.Symbol);
        ScaleCheck.Run(device.Symbol);
        BitPatternCheck.Run(device.Symbol);
        if (isSound)
            EmptyDeviceCheck.Run(device.Symbol);
        if (isSound && !unit.Root.IsModel)
            UnusedPointCheck.Run(device, unit.NamesUsedElsewhere);
        foreach (var member in device.Order)
        {
            UnitCheck.Run(member);
            NullCheck.Run(member);
            ControlCheck.Run(member, device);
            LostDigitsCheck.Run(member);
        }
    }

    /// <summary>After a failure of the compiler: the type with what its declarations alone give, or else without members.</summary>
    private static string BareType(LinkedUnit unit)
    {
        string Emit(DeviceSymbol symbol) => SourceEmitter.Emit(new(symbol, [], []), new([], [], new HashSet<MemberSymbol>()), 0, hasCode: false);
        return Isolated(() => Emit(new SymbolTable(unit).Of(unit.Root)), _ => Emit(new DeviceSymbol(unit.Root)));
    }

    private static Diagnostic Failure(SourceSpan span, Exception failure) => new(span, Messages.InternalFailure(failure));

    /// <summary>Runs a step on a large stack and in the invariant culture, and turns a failure into a result.</summary>
    public static T Isolated<T>(Func<T> step, Func<Exception, T> recover)
    {
        var (result, failure) = (default(T), (Exception?)null);
        var thread = new Thread(
            () =>
            {
                try
                {
                    CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
                    result = step();
                }
                catch (Exception e)
                {
                    failure = e;
                }
            },
            StackSize);
        thread.Start();
        thread.Join();
        if (failure is OperationCanceledException)
            ExceptionDispatchInfo.Capture(failure).Throw();
        return failure is null ? result! : recover(failure);
    }
}
