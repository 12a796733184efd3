using System.Buffers;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;

namespace PointMap.Tests.Languages;

public sealed class FunctionAllocationTests
{
    private static readonly string[] Texts = ["alpha,beta", "12,7,x", "Größe 😀 3", "the fourth text, which is longer"];
    private static readonly string[] Dates = ["2024-03-31 02:30:00", "2025-10-26 02:30:00", "2026-01-01 00:00:01"];
    private static readonly string[] Documents = ["""{"s":"a\u00b0","items":[1,{"v":2.5}]}""", """{"items":[0,{"v":-7}],"s":"plain"}"""];

    [Theory]
    [InlineData("map")]
    [InlineData("rule")]
    [InlineData("spel")]
    [InlineData("formula")]
    public void Every_function_gives_values_without_allocating_on_inputs_that_change(string key)
    {
        var language = Compiler.Syntax.Languages.All.Single(candidate => candidate.Key() == key);
        var rows = FunctionTable.Of(language).ToLookup(function => function.IsForMetrics);
        var (device, kids) = new Playground(rows[false].Select(row => FunctionSamples.Keys(row, language)), rows[true].Select(row => FunctionSamples.Keys(row, language))).Start();
        var (json, hadValue) = (new ArrayBufferWriter<byte>(1 << 16), new bool[device.Info.Points.Count]);
        device.WindowClosed += window => window.WriteJson(json);

        Run(device, kids, json, hadValue, 0, 30);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Run(device, kids, json, hadValue, 30, 330);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        var idle = device.Info.Points.Where(point => point.Expression is not (null or "no_mapping" or "invalid") && !hadValue[point.Index]);
        Assert.Empty(idle.Select(point => point.Expression).Concat(device.Info.Metrics.Where(metric => metric.Window is not null && !device.GetValue(metric).HasValue).Select(metric => metric.Expression)));
    }

    private static void Run(Device device, Device[] kids, ArrayBufferWriter<byte> json, bool[] hadValue, int from, int to)
    {
        for (var n = from; n < to; n++)
        {
            var seconds = n * 6 * 3600;
            json.ResetWrittenCount();
            kids[n % 2].Set("w", n * 1.5).At(seconds);
            device.Set("a", 0.01 + (n % 97 / 101d)).Set("b", n / -7d).Set("i", 1 + (n % 28)).Set("j", 1 + (n % 2)).Set("p", n % 3 > 0).Set("u", ulong.MaxValue - (ulong)n);
            device.Set("s", Texts[n % Texts.Length]).Set("t", Texts[n % 3]).Set("stamp", Dates[n % Dates.Length]).Set("json", Documents[n % 2]);
            device.At(seconds).WriteJson(json);
            for (var i = 0; i < hadValue.Length; i++)
                hadValue[i] |= device.GetQuality(device.Info.Points[i]) == Quality.Good;
        }
    }
}
