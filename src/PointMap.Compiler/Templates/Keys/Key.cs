using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>A key of a template. The reader, the schema, completion and the docs' check all come from these rows.</summary>
internal class Key(string name, ValueForm form, string summary)
{
    public string Name { get; } = name;

    public ValueForm Form { get; } = form;

    /// <summary>A sentence or two, in Markdown.</summary>
    public string Summary { get; } = summary;

    /// <summary>It says where a point's value comes from, which only one key may.</summary>
    public bool IsSource => Form is ValueForm.Address or ValueForm.Expression;
}

/// <summary>A key with the code that reads its value into a spec.</summary>
internal sealed class Key<TSpec>(string name, ValueForm form, string summary, Action<TSpec, ValueReader> read) : Key(name, form, summary)
{
    public void Read(TSpec spec, ValueReader value) => read(spec, value);
}

/// <summary>Makes the keys whose form alone says how they are read.</summary>
internal static class KeyMaker<TSpec>
{
    public static Key<TSpec> Of(string name, ValueForm form, string summary, Action<TSpec, ValueReader> read) =>
        new(name, form, summary, read);

    public static Key<TSpec> Whole(string name, int min, int max, string summary, Action<TSpec, Located<int>?> set) =>
        Of(name, new ValueForm.Whole(min, max), summary, (spec, value) => set(spec, value.Integer(min, max)));

    public static Key<TSpec> Choice<T>(string name, string summary, Action<TSpec, Located<T>?> set)
        where T : struct, Enum => Of(name, ValueForm.Choice.Of<T>(), summary, (spec, value) => set(spec, value.Choice<T>()));

    public static Key<TSpec> Bool(string name, string summary, Action<TSpec, Located<bool>?> set) =>
        Of(name, new ValueForm.Bool(), summary, (spec, value) => set(spec, value.Bool()));

    public static Key<TSpec> Number(string name, string summary, Action<TSpec, Located<double>?> set) =>
        Of(name, new ValueForm.Number(), summary, (spec, value) => set(spec, value.Real()));

    public static Key<TSpec> Text(string name, string summary, Action<TSpec, Located<string>?> set) =>
        Of(name, new ValueForm.Text(), summary, (spec, value) => set(spec, value.Text()));

    public static Key<TSpec> Name(string name, string summary, Action<TSpec, Located<string>?> set) =>
        Of(name, new ValueForm.Text(), summary, (spec, value) => set(spec, value.Name()));
}
