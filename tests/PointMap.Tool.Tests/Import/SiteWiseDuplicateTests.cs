namespace PointMap.Tool.Tests.Import;

/// <summary>One asset model in several inputs, as exports of different days give it.</summary>
public sealed class SiteWiseDuplicateTests() : ImportFixture("sitewise")
{
    private const string Room = """
        {"assetModelName":"Room","assetModelHierarchies":[{"name":"Fans","childAssetModelExternalId":"fan"}],"assetModelProperties":[
          {"name":"Peak","dataType":"DOUBLE","type":{"metric":{"expression":"max(v)","window":{"tumbling":{"interval":"1m"}},
            "variables":[{"name":"v","value":{"propertyExternalId":"speed","hierarchyId":"Fans"}}]}}}]}
        """;

    private static readonly string Earlier = Fan("Hz");
    private static readonly string Later = $$"""{"assetModels":[{{Room}},{{Fan("Rpm")}}]}""";

    [Theory]
    [InlineData("earlier.json", "later.json", "Fan_2", "Fan")]
    [InlineData("later.json", "earlier.json", "Fan", "Fan_2")]
    public async Task A_parent_and_its_formulas_take_the_model_of_their_own_file(string first, string second, string own, string other)
    {
        Folder.Write("earlier.json", Earlier);
        Folder.Write("later.json", Later);

        var run = (await ToolRun.Of("import", "sitewise", Folder.PathOf(first), Folder.PathOf(second), "-o", Templates)).Succeeded();

        Assert.Contains($"children: {{ Fans: {own} }}", Text("Room.device.yaml"));
        Assert.Contains("max(Fans.Rpm)", Text("Room.device.yaml"));
        Assert.Contains($"takes {own} from later.json, and not {other} from earlier.json", run.Error);
        Assert.Contains("Fan_2.device.yaml: warning: The asset model 'Fan' is defined more than once", run.Error);
    }

    [Fact]
    public async Task Files_that_are_joined_on_standard_input_stay_apart()
    {
        await Import(Earlier + Later);

        Assert.Contains("max(Fans.Rpm)", Text("Room.device.yaml"));
    }

    [Fact]
    public async Task A_parent_whose_file_has_neither_takes_the_first_and_says_so()
    {
        var files = new[] { Folder.Write("a.json", Earlier), Folder.Write("b.json", Fan("Rpm")), Folder.Write("c.json", Room) };

        var run = (await ToolRun.Of(["import", "sitewise", .. files, "-o", Templates])).Succeeded();

        Assert.Contains("takes Fan from a.json, and not Fan_2 from b.json", run.Error);
    }

    private static string Fan(string property) => $$$$"""
        {"assetModelName":"Fan","assetModelExternalId":"fan","assetModelProperties":[
          {"name":"{{{{property}}}}","externalId":"speed","dataType":"DOUBLE","type":{"measurement":{}}}]}
        """;
}
