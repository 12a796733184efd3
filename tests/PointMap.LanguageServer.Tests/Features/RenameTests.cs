using System.Text.RegularExpressions;
using PointMap.Compiler;
using PointMap.LanguageServer.Features;

namespace PointMap.LanguageServer.Tests.Features;

public sealed partial class RenameTests
{
    private static readonly string[] Pieces = ["Net", "ö", "温度", " ", "_", "2", "'", "\"", ", ", ";", ": ", " #", "\\", "-", "{", "😀", "and", "."];

    [Fact]
    public void A_plain_name_changes_in_place_and_nothing_else_does()
    {
        var desk = Plant.At("Park.device.json", "![Po‸wer");

        desk.Apply(desk.Rename("Leistung").Edits);

        Assert.All(Plant.Files, file => Assert.Equal(file.Text.Replace("Power", "Leistung", StringComparison.Ordinal), desk[file.Path]));
    }

    [Theory]
    [InlineData("rule: A + 1", "rule: '\"It''s, B\" + 1'")]
    [InlineData("rule: 'ABS(\"A\")'", "rule: 'ABS(\"It''s, B\")'")]
    [InlineData("spel: has(‘A’)", "spel: \"has(‘It''s, B’)\"")]
    [InlineData("rule: NOPE(A)", "rule: 'NOPE(\"It''s, B\")'")]
    [InlineData("map: A", "map: '\"It''s, B\"'")]
    [InlineData("spel: \"A + offset(1)?.A\"", "spel: \"props['It''s, B'] + offset(1)['It''s, B']\"")]
    [InlineData("spel: |\n      has('A')", "spel: |\n      has('It''s, B')")]
    public void An_odd_name_gets_the_quotes_of_its_language_and_its_file(string key, string expected)
    {
        var desk = new Desk(("T.device.yaml", $"points:\n  ‸A: {{ type: int16 }}\n  X:\n    {key}"));

        desk.Apply(desk.Rename("It's, B").Edits);

        Assert.Equal($"points:\n  \"It's, B\": {{ type: int16 }}\n  X:\n    {expected}", desk[desk.Path]);
    }

    [Theory]
    [InlineData("Bank")]
    [InlineData("Sf")]
    [InlineData("Volts")]
    public void A_block_and_its_points_are_renamed_also_in_the_names_of_their_repeats(string name)
    {
        const string Text = """
            blocks:
              Bank: { count: 2, stride: 2, points: { Sf: { input: 0, type: int16 }, Volts: { input: 1, type: int16, scaleFactor: Sf } } }
            points:
              A: { rule: SUM(Bank.Volts) + Bank2_Volts, scaleFactor: Bank1_Sf }
              B: { spel: "Bank.![Volts + Sf]" }
            """;
        var desk = new Desk(("T.device.yaml", Text.Insert(Text.IndexOf(name, StringComparison.Ordinal), Desk.Caret)));

        var result = desk.Rename("New");
        desk.Apply(result.Edits);

        Assert.Null(result.Refusal);
        Assert.Equal(Text.Replace(name, "New", StringComparison.Ordinal), desk[desk.Path]);
    }

    [Theory]
    [InlineData("X", "rule: A", "already")]
    [InlineData("pi", "formula: A * pi", "would change what line 4")]
    [InlineData("B", "spel: sum(group('^A'))", "would change what line 4")]
    [InlineData("A b", "formula: A", "only letters")]
    [InlineData(" ", "rule: A", "A name has")]
    public void A_name_that_would_change_a_value_or_break_the_build_is_refused(string name, string key, string reason)
    {
        var result = new Desk(("T.device.yaml", $"points:\n  ‸A: {{ type: int16 }}\n  X:\n    {key}")).Rename(name);

        Assert.Empty(result.Edits);
        Assert.Contains(reason, result.Refusal, StringComparison.Ordinal);
    }

    /// <summary>The generated code shows that the values are the same: only names and texts may differ in it.</summary>
    [Theory]
    [InlineData(1, "\n")]
    [InlineData(2, "\r\n")]
    [InlineData(3, "\n")]
    public void Any_series_of_renames_leaves_the_same_code(int seed, string lineEnd)
    {
        var random = new Random(seed);
        var desk = new Desk([.. Plant.Files.Select(file => (file.Path, file.Text.ReplaceLineEndings(lineEnd)))]);
        var expected = CodeWithoutNames(desk);
        Assert.Contains("<100>", expected, StringComparison.Ordinal);
        var made = 0;
        for (var round = 0; round < 40; round++)
        {
            var names = desk.Project.Files.Link(default).SelectMany(unit => UnitIndex.Of(unit, default).Occurrences)
                .Where(found => found.IsWritten && References.NameOf(found.Meaning) is not null).ToList();
            var chosen = names[random.Next(names.Count)].Span;
            var name = string.Concat(random.GetItems(Pieces, random.Next(3))).TrimStart() + $"N{round}";

            var result = desk.Project.Rename(chosen.File.Path, chosen.Start, name, default);

            Assert.True(result.Refusal is null || !name.All(char.IsLetter), result.Refusal);
            desk.Apply(result.Edits);
            made += result.Refusal is null ? 1 : 0;
            Assert.Empty(desk.Diagnostics);
            Assert.Equal(expected, CodeWithoutNames(desk));
        }

        Assert.InRange(made, 25, 40);
    }

    /// <summary>The private code, with each identifier and text as the number of its first appearance, so that they are still told apart.</summary>
    private static string CodeWithoutNames(Desk desk)
    {
        var sources = desk.Project.Files.Link(default).SelectMany(unit => TemplateCompiler.Compile(unit, emitsSource: true, default).Sources);
        var code = string.Concat(sources.Select(source => source.Text.Split("namespace PointMap.Runtime.Generated").ElementAtOrDefault(1)));
        var numbers = new Dictionary<string, int>();
        return NameOrText().Replace(Remark().Replace(code, ""), name =>
        {
            numbers.TryAdd(name.Value, numbers.Count);
            return $"<{numbers[name.Value]}>";
        });
    }

    [GeneratedRegex(@"^#.*|^ *//.*|file enum Revision.*", RegexOptions.Multiline)]
    private static partial Regex Remark();

    [GeneratedRegex("""
        "(?:[^"\\]|\\.)*"|(?<!\w)[\p{L}_@]\w*
        """)]
    private static partial Regex NameOrText();
}
