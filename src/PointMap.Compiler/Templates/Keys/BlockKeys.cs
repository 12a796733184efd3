using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;
using Make = PointMap.Compiler.Templates.KeyMaker<(PointMap.Compiler.Templates.BlockSpec Block, PointMap.Compiler.Templates.TemplateSpec Template)>;

namespace PointMap.Compiler.Templates;

/// <summary>The keys of each entry of <c>blocks</c>.</summary>
internal static class BlockKeys
{
    public static IReadOnlyList<Key<(BlockSpec Block, TemplateSpec Template)>> All { get; } =
    [
        Make.Whole("count", 1, Limits.Members, "How often the points repeat.", (spec, count) => spec.Block.Count = count?.Value ?? 1),
        Make.Whole(
            "stride",
            1,
            ushort.MaxValue,
            "The registers from one repeat to the next.",
            (spec, stride) => spec.Block.Stride = stride?.Value),
        Make.Text("description", "For the generated docs.", (spec, text) => spec.Block.Description = text?.Value),
        Make.Of("points", new ValueForm.Members(Section.Points), "The points, at the addresses of the first repeat.",
            (spec, value) => spec.Block.Points.AddRange(TemplateKeys.ReadSection(spec.Template, value, Section.Points))),
    ];

    public static IEnumerable<string> Names => All.Select(key => key.Name);

    public static void ReadAll(TemplateSpec template, ValueReader section)
    {
        foreach (var entry in section.Entries("names with their keys, such as Mppt: { count: 2, stride: 10, points: … }"))
        {
            var block = Read(template, entry);
            if (template.Members.Count + ((long)block.Count * block.Points.Count) > Limits.Members)
            {
                TemplateReader.RefuseTooMany(template, block.Span);
                return;
            }

            template.Blocks.Add(block);
            template.Members.AddRange(block.Repeats.SelectMany(repeat => block.Points.Select(point => point.In(repeat))));
        }

        template.IsIncomplete |= section.Node is not (MappingNode or ScalarNode { IsNull: true });
    }

    private static BlockSpec Read(TemplateSpec template, ValueReader entry)
    {
        var block = new BlockSpec(entry.Key.Value, entry.Key.Span);
        var errors = entry.Diagnostics.ErrorCount;
        var given = new HashSet<string>();
        if (block.Name.Trim().Length == 0 || block.Name.Length > Limits.NameLength)
            entry.Diagnostics.Report(block.Span, Messages.NameLength("a block"));
        foreach (var value in entry.Entries("a set of keys, such as { count: 2, stride: 10, points: … }"))
        {
            given.Add(value.Key.Value);
            if (All.FirstOrDefault(key => key.Name == value.Key.Value) is { } key)
                key.Read((block, template), value);
            else
                value.RefuseKey(Names, "a block");
        }

        var needsStride = block.Count > 1 && block.Points.Exists(point => point.Table is not null);
        string[] needed = needsStride ? ["count", "stride", "points"] : ["count", "points"];
        var missing = needed.FirstOrDefault(key => !given.Contains(key) || (key == "points" && block.Points.Count == 0));
        if (missing is not null && entry.Diagnostics.ErrorCount == errors)
            entry.Diagnostics.Report(block.Span, Messages.BlockNeedsKey(block.Name, missing));

        // Its addresses and its number of points are in doubt then, and nothing should be concluded from them.
        if (missing is not null || (needsStride && block.Stride is null))
            block.Points.ForEach(point => point.IsBroken = true);
        template.IsIncomplete |= missing is not null || (block.Count == 1 && entry.Diagnostics.ErrorCount > errors);
        return block;
    }
}
