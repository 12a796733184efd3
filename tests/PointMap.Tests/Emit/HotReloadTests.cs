namespace PointMap.Tests.Emit;

/// <summary>Hot reload keeps static fields, such as the read plan, but restarts the program when an enum's value changes.</summary>
public sealed class HotReloadTests
{
    private const string Template = "points:\n  A: { holding: 1, type: int16 }\n  B: { rule: A + 1 }";

    [Fact]
    public void An_edited_address_changes_the_revision() =>
        Assert.NotEqual(RevisionOf("T", Template), RevisionOf("T", Template.Replace("holding: 1", "holding: 2", StringComparison.Ordinal)));

    [Fact]
    public void A_comment_or_another_folder_leaves_it() =>
        Assert.Equal(RevisionOf("T", Template), RevisionOf("other/T", "# A remark\n" + Template));

    private static string RevisionOf(string stem, string yaml)
    {
        var source = new Project(($"{stem}.device.yaml", yaml)).Result.Sources.Single();
        return source.Text.Split('\n').Single(line => line.Contains("file enum Revision", StringComparison.Ordinal));
    }
}
