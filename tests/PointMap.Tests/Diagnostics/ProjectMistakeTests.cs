namespace PointMap.Tests.Diagnostics;

/// <summary>Files that are each sound, and do not belong in one project.</summary>
public sealed class ProjectMistakeTests
{
    private const string Points = "\npoints:\n  A: { type: bool }";

    [Theory]
    [InlineData("Acme.Solar")]
    [InlineData("Acme.Solar.Meters")]
    public void A_class_cannot_be_named_as_a_namespace(string space) => Marked.Check(
        ("Solar.device.yaml", "«6 also a namespace, of Meter.device.yaml|»namespace: Acme" + Points),
        ("Meter.device.yaml", $"namespace: {space}" + Points)).AssertCompilesCleanly();

    [Fact]
    public void Nor_can_an_interface() => Marked.Check(
        ("Solar.model.yaml", "namespace: Acme\nmodel: «6 also a namespace|Solar»" + Points),
        ("Meter.device.yaml", "namespace: Acme.ISolar" + Points)).AssertCompilesCleanly();

    [Theory]
    [InlineData("""{ "name": "face", "format": "layers", "weights": [1, 2], "model": { "depth": 3 } }""")]
    [InlineData("""[{ "weights": [1, 2] }]""")]
    public void Another_tools_file_gets_one_error_that_says_how_to_leave_it_out(string json) =>
        Marked.Check(("assets/face.model.json", "«1 <AdditionalFiles Remove=\"**/face.model.json\" />|»" + json));
}
