using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Linking;

/// <summary>
/// All that compiling one template depends on. Two units that are equal give the same output, which is what lets an
/// edit redo only the edited template and those that use it.
/// </summary>
/// <param name="Root">The template to compile.</param>
/// <param name="Visible">It and the templates that it uses, directly or not.</param>
/// <param name="HistoryDepth">How far back any template looks in the root's evaluations.</param>
/// <param name="NamesUsedElsewhere">The root's hidden points that other templates seem to name.</param>
/// <param name="OtherSources">All sources, for suggestions, if the root names one that no template has.</param>
/// <param name="Diagnostics">What linking found.</param>
/// <param name="IsDuplicate">Another template or a namespace has the root's name, so nothing is generated.</param>
internal sealed record LinkedUnit(
    Template Root,
    ValueArray<Template> Visible,
    int HistoryDepth,
    ValueArray<string> NamesUsedElsewhere,
    ValueArray<string> OtherSources,
    ValueArray<Diagnostic> Diagnostics,
    bool IsDuplicate);
