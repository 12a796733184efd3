using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Linking;

/// <summary>One device or model: a YAML file, a point table, or the two together.</summary>
internal sealed record Template(TemplateSpec Main, TemplateSpec? Table, string Namespace)
{
    public string Name => Main.Name.Value;

    public bool IsModel => Main.Kind == TemplateKind.Model;

    public string Source => Main.Source ?? Name;

    public IEnumerable<TemplateSpec> Files => Table is null ? [Main] : [Main, Table];

    public IEnumerable<MemberSpec> Members => Files.SelectMany(file => file.Members);

    public IEnumerable<StreamUse> Streams => Files.SelectMany(file => file.Streams);

    /// <summary>The name of the class or interface.</summary>
    public string TypeName => IsModel ? "I" + Identifiers.From(Name) : ReservedNames.ForClass(Identifiers.From(Name));

    /// <summary><c>A</c> and <c>A.B</c> for the namespace <c>A.B</c>.</summary>
    public IEnumerable<string> EnclosingNamespaces =>
        Enumerable.Range(1, Namespace.Length)
            .Where(end => end == Namespace.Length || Namespace[end] == '.')
            .Select(end => Namespace.Substring(0, end));

    public string FullTypeName => Namespace.Length == 0 ? TypeName : $"{Namespace}.{TypeName}";
}
