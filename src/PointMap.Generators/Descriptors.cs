using System.Reflection;
using Microsoft.CodeAnalysis;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Generators;

/// <summary>The compiler's rules, as Roslyn describes them.</summary>
internal static class Descriptors
{
    /// <summary>Null unless the package was built with the address of its docs.</summary>
    private static readonly string? DocsUrl = typeof(Descriptors).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .SingleOrDefault(entry => entry.Key == "DocsUrl")?.Value;

    private static readonly Dictionary<Rule, DiagnosticDescriptor> ByRule = Rule.All.ToDictionary(rule => rule, Describe);

    public static IEnumerable<DiagnosticDescriptor> All => ByRule.Values;

    public static DiagnosticDescriptor Of(Rule rule) => ByRule[rule];

    /// <summary>An error cannot be lowered or silenced, which would leave a build that passes with a class that cannot work.</summary>
    private static DiagnosticDescriptor Describe(Rule rule) => new(
        rule.Id,
        rule.Title,
        "{0}",
        "PointMap",
        rule.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        description: $"{rule.Cause} {rule.Cure}",
        helpLinkUri: DocsUrl is null ? null : $"{DocsUrl}/diagnostics.md#{rule.Id.ToLowerInvariant()}",
        customTags: rule.IsError ? [WellKnownDiagnosticTags.NotConfigurable] : []);
}
