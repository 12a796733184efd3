using PointMap.Compiler.Templates;
using PointMap.Runtime;

namespace PointMap.Tests.Runtime;

public sealed class NodeTests
{
    private static readonly Project Site = new(
        ("Kid.device.yaml", "source: kid/*\npoints:\n  a: { type: int64 }\n  b: { type: string }\n  fed: { rule: a + 1 }\n  sum: { spel: '(offset(1)?.sum ?: 0) + a' }"),
        ("T.device.yaml", "children: { Left: Kid, Right: Kid }\npoints:\n  left: { rule: SUM(Left.a) }\n  all: { spel: \"sum(latestMatching('kid/*').![a])\" }"));

    [Theory]
    [InlineData("inv/*", "INV/1", true)]
    [InlineData("inv/*", "inv/", true)]
    [InlineData("inv/*", "inv//1", true)]
    [InlineData("inv/*", "inv/1/a", false)]
    [InlineData("inv/*", "/inv/1", false)]
    [InlineData("inv/**", "inv", true)]
    [InlineData("inv/1", "inv/1/", false)]
    [InlineData("inv/{x}", "inv/1", true)]
    [InlineData("/**/m?", "/a/b/m1", true)]
    [InlineData("**", "/a/b", false)]
    [InlineData("", "a", true)]
    public void Patterns_match_source_ids_in_ants_way(string pattern, string sourceId, bool matches) => Assert.Equal(matches, new SourceSelector(pattern, isPattern: true).Matches(sourceId));

    [Theory]
    [InlineData("inv/?", "inv/*", true)]
    [InlineData("a*/x", "*b/**", true)]
    [InlineData("inv/*", "*", false)]
    [InlineData("a*", "b*", false)]
    public void Two_patterns_overlap_if_some_id_matches_both(string left, string right, bool overlap) => Assert.Equal(overlap, new StreamUse(left, IsPattern: true, 0).Reaches(right));

    [Fact]
    public void Other_devices_see_a_value_only_once_it_is_evaluated_and_while_its_device_is_there()
    {
        var node = new Node();
        var site = node.Add(Site.Create());
        var (left, right) = (node.Add(Kid("kid/1"), site, "Left"), node.Add(Kid("kid/2"), site, "Right"));
        left.Set("a", 1).At().Set("a", 100);
        right.Set("a", 20).At();

        Assert.Equal(["1", "21"], site.At().Values().Values);
        node.Remove(left);
        Assert.Equal(["null", "20"], site.At().Values().Values);
    }

    [Fact]
    public void A_point_can_build_on_its_own_earlier_value_without_a_node() => Assert.Equal("6", Kid("kid/1").Set("a", 1).At().Set("a", 2).At(1).Set("a", 3).At(2).Value("sum"));

    [Fact]
    public void A_computed_point_has_a_sample_only_when_an_input_has()
    {
        var kid = Kid("kid/1");

        Assert.True(kid.Set("a", 1).At().HasSample(kid.Point("fed")));
        Assert.False(kid.Set("b", "x").At(1).HasSample(kid.Point("fed")));
    }

    [Fact]
    public void A_device_that_does_not_fit_is_refused()
    {
        var node = new Node();
        var site = node.Add(Site.Create());

        Assert.Contains("Name one", Assert.Throws<ArgumentException>(() => node.Add(Kid("kid/1"), site)).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => node.Add(Site.Create()));
        Assert.Throws<ArgumentException>(() => node.SetParent(site, site));
        Assert.Equal([site], node.Devices);
    }

    [Fact]
    public async Task A_reader_on_another_thread_sees_the_values_of_one_evaluation()
    {
        var node = new Node();
        var (kid, copy) = (node.Add(Kid("kid/1")), Kid("copy"));
        var writer = Task.Run(() =>
        {
            for (var n = 0; n < 50_000; n++)
                kid.Set("a", n).Set("b", $"{n}").At(n);
        });

        for (var isLast = false; !isLast;)
        {
            isLast = writer.IsCompleted;
            if (!node.Snapshot(kid, copy))
                continue;
            var n = (long)(copy.Time - Devices.Start).TotalSeconds;
            Assert.Equal([$"{n}", $"\"{n}\"", $"{n + 1}"], copy.Values().Values.Take(3));
        }

        await writer;
        Assert.Equal("49999", copy.Value("a"));
    }

    [Fact]
    public async Task While_a_node_is_held_no_other_thread_publishes()
    {
        var node = new Node();
        var (kid, first, second) = (node.Add(Kid("kid/1")).At(), Kid("copy"), Kid("copy"));
        var writer = Task.Run(() => Enumerable.Range(1, 50_000).ToList().ForEach(n => kid.At(n)));

        void TakeBoth()
        {
            using var hold = node.Hold();
            node.Snapshot(kid, first);
            Thread.SpinWait(200);
            node.Snapshot(kid, second);
        }

        do
        {
            TakeBoth();
            Assert.Equal(first.Time, second.Time);
        }
        while (!writer.IsCompleted);
        await writer;
    }

    private static Device Kid(string sourceId)
    {
        var kid = Site.Create("Kid");
        kid.SourceId = sourceId;
        return kid;
    }
}
