using PointMap.Compiler.CSharp;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CSharpText;

namespace PointMap.Compiler.Emit;

/// <summary>Writes the view through which <c>device.Mppt[0].Volts</c> reads the property <c>Mppt1_Volts</c>.</summary>
internal sealed class BlockEmitter(DeviceSymbol device, BlockSpec block, CodeWriter writer)
{
    private readonly CompanionNames _names = CompanionNames.Of(device);
    private readonly string _owner = TypeText.Qualified(device.Template);

    public void Write()
    {
        var view = _names.ViewOf(block);
        var what = Xml(block.Description?.TrimEnd().TrimEnd('.') ?? block.Name);
        var list = $"{Identifiers.Escape(_names.ListOf(block))} => new(this, {block.Count}, static (device, index) => new(({_owner})device, index));";
        writer.Documented($"{what}. It has {block.Count} repeats, counted from 0.", block.Span, $"public Pm::BlockList<{view}>", list);
        writer.Documented($"One repeat of {Xml(block.Name)}.", $"public readonly struct {view}");
        writer.Block(() =>
        {
            writer.Lines([$"private readonly {_owner} _device;", "private readonly int _index;"]);
            writer.Gap();
            writer.Line($"internal {view}({_owner} device, int index)");
            writer.Block(() => writer.Lines(["_device = device;", "_index = index;"]));
            WritePoints(new NameScope([view, "_device", "_index"]));
        });
    }

    private void WritePoints(NameScope scope)
    {
        var points = new List<(string Name, List<MemberSymbol> Repeats)>();
        foreach (var point in device.Models.SelectMany(model => model.Blocks.Values).Where(other => other.Name == block.Name).Prepend(block)
            .SelectMany(declared => declared.Points).GroupBy(point => point.Name, (_, same) => same.First()))
        {
            // A model that names single repeats can give them different types, and no property fits those.
            var repeats = block.Repeats.Select(repeat => device.Find(point.Name, repeat)).OfType<MemberSymbol>().ToList();
            if (repeats.Count == block.Count
                && repeats.TrueForAll(member => member.IsPoint)
                && repeats.Select(TypeText.Property).Distinct().Count() == 1)
                points.Add((scope.Take(IdentifierOf(point)), repeats));
        }

        foreach (var (name, repeats) in points)
        {
            var first = repeats[0];
            var summary = $"{MemberDocs.Summary(first)} That is the first repeat.";
            WriteSwitch(
                summary, TypeText.Property(first), Identifiers.Escape(name), repeats, member => Identifiers.Escape(member.Identifier));
            if (repeats.TrueForAll(member => member.IsWritable))
                WriteSwitch(MemberDocs.OfControl(first), TypeText.Control(first), scope.Take(name + "Control"), repeats, _names.ControlOf);
        }
    }

    private static string IdentifierOf(MemberSpec point)
    {
        var name = Identifiers.From(point.Property?.Value ?? point.Name);
        if (ReservedNames.IsAccessor(name))
            return char.ToUpperInvariant(name[0]) + name.Substring(1);
        return ReservedNames.IsOfObject(name) ? name + "Value" : name;
    }

    private void WriteSwitch(string summary, string type, string name, List<MemberSymbol> repeats, Func<MemberSymbol, string> propertyOf)
    {
        writer.Documented(summary, repeats[0].Spec.Span, $"public {type}", $"{name} => _index switch");
        var arms = repeats.Select((member, index) => $"{(index < repeats.Count - 1 ? $"{index}" : "_")} => _device.{propertyOf(member)},");
        writer.Block(() => writer.Lines(arms), "};");
    }
}
