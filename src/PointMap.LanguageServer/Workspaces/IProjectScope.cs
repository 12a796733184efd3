using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>Which templates are compiled together, and with which settings.</summary>
internal interface IProjectScope
{
    /// <summary>The same for two readings of one project.</summary>
    string Key { get; }

    string Folder { get; }

    string RootNamespace { get; }

    bool Silences(Rule rule);

    /// <summary>The files on disk that <see cref="Takes"/> may hold for.</summary>
    IEnumerable<string> FindCandidates();

    bool Takes(SourceFile file);
}
