namespace PointMap.Tests.Emit;

/// <summary>A large device does like work in loops. Each of its groups must behave as a small device of that one group does.</summary>
public sealed class LoopTests
{
    private const int Groups = 30, Registers = 20;

    private static readonly int[] Words = [0, 1, 2, 3, 100, 1001, 0x4142, 0x7F80, 0x8000, 0xFFFE, 0xFFFF];

    private static readonly Lazy<Project> Large = new(() => Project.Of(Template(Enumerable.Range(0, Groups))));

    [Fact]
    public void Like_points_share_their_code()
    {
        var lines = Large.Value.Result.Sources.Single().Text.Split('\n');

        Assert.Single(lines, line => line.Contains("Registers.Float32", StringComparison.Ordinal));
    }

    [Fact]
    public void Loops_give_the_values_and_qualities_that_statements_give()
    {
        var (large, random) = (Large.Value.Create(), new Random(1));
        int[] groups = [0, 1, 7, Groups - 1];
        var project = new Project([.. groups.Select(n => ($"G{n}.device.yaml", Template([n])))]);
        var small = groups.Select(n => project.Create($"G{n}")).ToList();
        var image = new int[Groups * Registers];
        for (var round = 0; round < 400; round++)
        {
            random.GetItems(Words, image.AsSpan());
            var capacity = round % 7 == 0 ? default(PointValue) : round;
            foreach (var device in small.Append(large))
            {
                Poll(device, image, round);
                device.Set("Capacity", capacity).At(round);
            }

            var values = large.Values();
            foreach (var device in small)
            {
                Assert.All(device.Values(), point => Assert.Equal((round, point.Key, point.Value), (round, point.Key, values[point.Key])));
                Assert.All(device.Info.Points, point => Assert.Equal((round, point.Name, device.GetQuality(point)), (round, point.Name, large.QualityOf(point.Name))));
            }
        }
    }

    [Fact]
    public void A_chain_is_computed_in_its_order_though_its_links_are_alike()
    {
        var links = Enumerable.Range(1, 600).Reverse().Select(n => $"  P{n}: {{ rule: P{n - 1} {(n % 100 == 0 ? "/ 2" : $"+ {n}")} }}\n");
        var device = Project.Of("points:\n  P0: { type: float64 }\n" + string.Concat(links)).Create();

        var expected = Enumerable.Range(1, 600).Aggregate(5d, (value, n) => n % 100 == 0 ? value / 2 : value + n);
        Assert.Equal(expected, device.Set("P0", 5).At().GetValue(device.Point("P600")).Real);
        Assert.Equal("null", device.Set("P0", default).At().Value("P600"));
    }

    [Fact]
    public void Loops_allocate_nothing()
    {
        var (device, data) = (Large.Value.Create(), new byte[Groups * Registers * 2]);
        var plan = device.Info.ReadPlan.Where(request => request.Table == RegisterTable.Holding).ToArray();
        long AllocatedByAPoll()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var request in plan)
                device.LoadRegisters(request.Table, request.Address, data.AsSpan(0, request.Count * 2));
            device.Evaluate(Devices.Start);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Enumerable.Range(0, 5).Select(_ => AllocatedByAPoll()).ToList()[^1]);
    }

    /// <summary>By the plan, in pieces that cut it, not at all, or in vain.</summary>
    private static void Poll(Device device, int[] image, int round)
    {
        if (round % 10 == 9)
            device.FailPoll();
        if (round % 10 >= 8)
            return;
        device.LoadBits(RegisterTable.Coil, 0, Groups, Devices.Bytes(image[..2]));
        var ranges = round % 10 == 3
            ? Enumerable.Range(0, image.Length / 4).Select(piece => (Address: piece * 4, Count: 4))
            : device.Info.ReadPlan.Where(request => request.Table == RegisterTable.Holding).Select(request => (request.Address, request.Count));
        foreach (var (address, count) in ranges)
            device.Load(address, image[address..(address + count)]);
    }

    private static string Template(IEnumerable<int> groups) => "attributes:\n  Capacity: { type: float64 }\npoints:\n" + string.Concat(groups.Select(n => (n, at: n * Registers)).Select(group => $$"""
          V#: { holding: {{group.at}}, type: uint16, scale: 0.{{group.n + 1}}, offset: {{group.n - 3}}, max: {{group.n + 500}} }
          I#: { holding: {{group.at + 1}}, type: int16, scale: 0.01, invalid: 0x8000 }
          W#: { holding: {{group.at + 2}}, type: int16, scaleFactor: F#, min: 0 }
          Cells#: { holding: {{group.at + 3}}, type: uint16, length: 2, scaleFactor: F#, invalid: 0xFFFF }
          F#: { holding: {{group.at + 5}}, type: int16 }
          T#: { holding: {{group.at + 6}}, type: float32 }
          U#: { holding: {{group.at + 8}}, type: uint64, byteOrder: DCBA }
          Name#: { holding: {{group.at + 12}}, type: string, words: 6 }
          Apart#: { holding: {{group.at + 18}}, type: uint16, scaleFactor: Exponent# }
          Bit#: { holding: {{group.at + 19}}, type: uint16, bit: 1 }
          On#: { coil: {{group.n}} }
          Exponent#: { rule: F# - 1 }
          Share#: { rule: Load# * {{group.n}}.5 / Capacity, max: 1000 }
          Load#: { rule: "COALESCE(V# * I#, W#, -{{group.n}})" }
          Peak#: { spel: "On# and Bit# ? max(T#, max(V#, I#)) : U# / 7.0" }
          Label#: { rule: "CONCAT(Name#, '-', F#)" }
          Doubled#: { spel: "Cells#.![#this * 2]" }
          Rise#: { formula: I# - pretrigger(I#) }
          Before#: { spel: "offset(1).Load# + offset(0).Share#" }

        """.Replace("#this", "\0", StringComparison.Ordinal).Replace("#", $"{group.n}", StringComparison.Ordinal).Replace("\0", "#this", StringComparison.Ordinal)));
}
