using PointMap.Compiler.Diagnostics;
using PointMap.LanguageServer.Features;

namespace PointMap.LanguageServer.Tests.Features;

/// <summary>Text is typed a key at a time, with and without an editor that closes brackets and quotes.</summary>
public sealed class TypingTests
{
    private const string Yaml = "Inverter.device.yaml", Json = "Park.device.json", Csv = "Inverter.points.csv";

    [Theory]
    [InlineData(Yaml, "‸namespace", "description: \"A: b\"‸\n")]
    [InlineData(Yaml, "‸attributes", "timeZone: Europe/Berlin‸\n")]
    [InlineData(Yaml, "‸  maxGap", "  avoid: { holding: [7, 9..12] }‸\n")]
    [InlineData(Yaml, "‸  Power: {", "  New: { holding: 20, type: uint16, enum: { 0: 'Off' } }‸\n")]
    [InlineData(Yaml, "‸  Wärme", "  New:\n    spel: \"Power > 0 ? 'a' : 'b'\"\n    description: x‸\n")]
    [InlineData(Yaml, "‸  Share", "    unit: '%'‸\n")]
    [InlineData(Yaml, "‸  Label", "  \"Ü b\": { rule: 'COALESCE(Power, 1) * 2' }‸\n")]
    [InlineData(Yaml, "type: uint16‸ }", ", unit: \"°C\", nowarn: [PMAP101]‸")]
    [InlineData(Yaml, "Volts\" }\n‸", "metrics:\n  Low: { formula: min(Power) }‸")]
    [InlineData(Json, "‸  \"children", "  \"description\": \"A: b\",‸\n")]
    [InlineData(Json, "‸    \"Best", "    \"New\": { \"rule\": \"Total * 2\", \"publish\": false },‸\n")]
    [InlineData(Json, "(INV.Power)\"‸ },", ", \"unit\": \"W\"‸")]
    [InlineData(Csv, "‸Twice", "New;;;;;\"COALESCE(\"\"Volts\"\", 1)\"‸\n")]
    [InlineData(Csv, "rule‸\n", ";description‸")]
    public void In_every_state_the_other_members_stay_and_the_server_answers(string path, string place, string typed)
    {
        var desk = Plant.At(path, place);
        var original = desk[path];
        var start = desk.Cursor;
        var (keys, lineEnd) = typed.Split(Desk.Caret) is [var first, var second] ? (first, second) : default;
        var expected = Declared(desk, path);
        foreach (var closes in (bool[])[false, true])
        {
            for (var count = 0; count <= keys.Length; count++)
            {
                var text = original.Insert(start, keys[..count] + Desk.Caret + (closes ? Closers(keys[..count]) : "") + lineEnd);
                desk.Set(path, text);

                var lost = expected.Except(Declared(desk, path));
                Assert.True(!lost.Any(), $"{string.Join(", ", lost)} lost in:\n{text}");
                Assert.DoesNotContain(desk.Diagnostics, found => found.Rule == Rule.InternalFailure);
                AskEverything(desk);
            }
        }

        Assert.DoesNotContain(desk.Diagnostics, found => found.IsError);
    }

    [Fact]
    public void An_unfinished_expression_names_each_unknown_point()
    {
        var desk = new Desk(("T.device.yaml", "points:\n  Power: { type: int16 }\n  Amps: { type: int16 }\n  X:\n    rule: Powr + Amsp *"));

        Assert.Equal(["PMAP009 Powr", "PMAP009 Amsp", "PMAP008 "], desk.Diagnostics.Select(found => $"{found.Rule} {found.Span.Text}"));
    }

    private static List<string> Declared(Desk desk, string path)
    {
        var template = desk.Project.Files.UnitOf(path, default)!.Root;
        return [$"namespace {template.Namespace}", .. template.Members.Select(member => $"{member.Section} {member.Name}")];
    }

    private static string Closers(string typed)
    {
        var open = new Stack<char>();
        foreach (var key in typed)
        {
            if (open.TryPeek(out var closer) && key == closer)
                open.Pop();
            else if (closer is not ('"' or '\'') && "{[\"'".IndexOf(key, StringComparison.Ordinal) is >= 0 and var kind)
                open.Push("}]\"'"[kind]);
        }

        return string.Concat(open);
    }

    private static void AskEverything(Desk desk)
    {
        var (project, path, cursor) = (desk.Project, desk.Path, desk.Cursor);
        Assert.All(desk.Complete(), item => Assert.InRange(cursor, item.Edit.Span.Start, item.Edit.Span.End));
        project.FindSignature(path, cursor, default);
        project.FindHover(path, cursor, default);
        project.FindReferences(path, cursor, withDeclarations: true, default);
        Assert.NotEmpty(project.Outline(path, default));
        var colours = project.Colours(path, default);
        Assert.All(colours.Zip(colours.Skip(1)), pair => Assert.True(pair.First.Span.End <= pair.Second.Span.Start));
        foreach (var fix in desk.Diagnostics.SelectMany(found => project.FixesFor(found, default)))
            Assert.NotEqual(fix.Edits[0].Span.File, Renamer.Apply(fix.Edits[0].Span.File, fix.Edits));
    }
}
