using PointMap.Compiler.Syntax;

namespace PointMap.Tests.Languages;

public sealed class RandomExpressionTests
{
    private static readonly PointValue[] Reals = [default, 0d, -0d, 1.5, -1e308, double.MaxValue, double.Epsilon, 1e19, 0.1, 253402300800d];
    private static readonly PointValue[] Integers = [default, 0, -1, 1, 12, 63, int.MinValue, int.MaxValue];
    private static readonly PointValue[] Longs = [default, 0, -1, long.MinValue, long.MaxValue];
    private static readonly PointValue[] Texts = [default, "", " ", "\ud83d", "12", "1e999", "{\"n\":", "{\"n\":1e400,\"s\":\"\\ud800\"}", "0001-01-01", "9999-12-31 23:59:59", "23:59", new string('x', 3000), "[[[[["];
    private static readonly string[] Types = ["real", "int", "wide", "bool", "text"];

    [Theory]
    [InlineData("rule")]
    [InlineData("spel")]
    [InlineData("formula")]
    public void Well_typed_expressions_compile_without_warnings_and_never_throw(string key)
    {
        var language = Compiler.Syntax.Languages.All.Single(candidate => candidate.Key() == key);
        for (var seed = 0; seed < Fuzzing.Rounds(quick: 1, perThousand: 0.1); seed++)
        {
            var random = new Random(seed);
            var writer = new RandomExpressions(language, random);
            var points = Enumerable.Range(0, 250).Select(n => Playground.Keys(key, writer.Of(Types[n % Types.Length], 1 + (n % 4)), Types[n % Types.Length] == "text" ? "type: string" : ""));
            var device = new Playground([.. points]).Start().Device;
            for (var round = 0; round < 300; round++)
            {
                PointValue Any(PointValue[] choices) => choices[random.Next(choices.Length)];
                device.Set("a", Any(Reals)).Set("b", Any(Reals)).Set("i", Any(Integers)).Set("j", Any(Integers)).Set("big", Any(Longs)).Set("p", round % 3 == 0 ? default(PointValue) : round % 2 == 0);
                device.Set("u", round % 2 == 0 ? ulong.MaxValue : 0).Set("s", Any(Texts)).Set("t", Any(Texts)).Set("json", Any(Texts)).Set("stamp", Any(Texts));
                device.Evaluate(round % 5 == 0 ? DateTimeOffset.MinValue : round % 5 == 1 ? DateTimeOffset.MaxValue : Devices.Start.AddDays(round));
                Assert.Equal(device.Info.Points.Count(point => point.IsPublished), device.Values().Count);
            }
        }
    }
}
