using PointMap.Compiler;
using PointMap.Compiler.Binding;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;

namespace PointMap.Tests.Planning;

public sealed class ReadPlanTests
{
    private const int Addresses = 28;

    [Fact]
    public void A_plan_covers_every_point_within_the_limits_and_no_shorter_one_does()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var map = new RandomMap(new Random(seed));
            var plan = PlanOf(map.Yaml).Requests.Select(request => request.Extent).ToList();
            var allowed = (from start in Enumerable.Range(0, Addresses) from end in Enumerable.Range(start + 1, Addresses - start) select new Extent(start, end)).Where(map.Allows).ToList();
            var atoms = map.Cells.Concat(map.Pairs.Where(pair => allowed.Exists(request => request.Contains(pair)))).Distinct().ToList();

            Assert.True(plan.TrueForAll(map.Allows), map.Yaml);
            Assert.True(atoms.TrueForAll(atom => plan.Exists(request => request.Contains(atom))), map.Yaml);
            Assert.True(plan.Count == Fewest(atoms, allowed), map.Yaml);
        }
    }

    [Theory]
    [InlineData("merge: false", "A: { holding: 0, type: int32 }; B: { holding: 2, type: int16 }; C: { holding: 2, bit: 1 }", "0+2 2+1")]
    [InlineData("coilsFrom: 0", "A: { coil: 5 }; B: { coil: 900 }", "0+901")]
    [InlineData("maxBits: 8, maxGap: 9", "A: { discrete: 0, length: 9 }", "0+8 8+1")]
    [InlineData("maxRegisters: 4", "A: { holding: 0, type: string, words: 6 }; B: { holding: 6, type: int32 }", "0+4 4+4")]
    [InlineData("addressing: one", "A: { holding: 1, type: int16, every: 1m }; B: { holding: 2, type: int16 }; C: { holding: 3, type: int16, access: write }", "0+1 1+1")]
    [InlineData("addressing: modicon, maxGap: 5, avoid: { input: 30003 }", "A: { input: 30001, type: int16 }; B: { input: 300004, type: int16 }; C: { input: 365536, type: int16 }", "0+1 3+1 65535+1")]
    [InlineData("blockSize: 40", "A: { holding: 39, type: int16 }; B: { holding: 40, type: int32 }; C: { holding: 78, type: string, words: 4 }", "39+1 40+2 78+2 80+2")]
    [InlineData("maxRegisters: 3", "A: { input: 0, length: 2, type: int16 }; B: { input: 2, type: int16 }; C: { input: 3, type: int16 }; D: { rule: B + C }", "0+2 2+2")]
    [InlineData("maxRegisters: 2", "A: { input: 0, type: int16 }; B: { input: 1, type: int16 }; C: { input: 2, type: int16 }; D: { input: 3, type: int16 }; E: { rule: B + C }", "0+2 2+2")]
    [InlineData("maxRegisters: 2, together: [B, C]", "A: { input: 0, type: int16 }; B: { input: 1, type: int16 }; C: { input: 2, type: int16 }; D: { input: 3, type: int16 }", "0+1 1+2 3+1")]
    [InlineData("merge: false, together: [[B, C]]", "A: { input: 0, type: int16 }; B: { input: 1, type: int16 }; C: { input: 2, type: int16 }", "0+1 1+2")]
    public void The_modbus_keys_shape_the_plan(string modbus, string points, string expected)
    {
        var plan = PlanOf($"modbus: {{ {modbus} }}\npoints:\n  {points.Replace("; ", "\n  ", StringComparison.Ordinal)}");

        Assert.Equal(expected, string.Join(" ", plan.Requests.Select(request => $"{request.Extent.Start}+{request.Extent.Count}")));
    }

    private static ReadPlan PlanOf(string yaml)
    {
        var unit = Linker.Link([TemplateCompiler.Read(new("T.device.yaml", yaml), default)], "").Single();
        var symbols = new SymbolTable(unit);
        var device = new BindingSession(symbols, default).Bind(symbols.Of(unit.Root));
        var plan = new ReadPlanner(device.Symbol, device.Order).Plan();
        Assert.DoesNotContain(device.Symbol.Diagnostics.Concat(unit.Root.Main.Diagnostics), diagnostic => diagnostic.IsError);
        return plan;
    }

    /// <summary>Tries every set of requests, smallest first.</summary>
    private static int Fewest(List<Extent> atoms, List<Extent> allowed)
    {
        var covers = allowed.Select(request => atoms.Select((atom, i) => request.Contains(atom) ? 1L << i : 0).Sum()).Distinct().ToList();
        var (reached, count) = (new HashSet<long> { 0 }, 0);
        for (; !reached.Contains((1L << atoms.Count) - 1); count++)
            reached = [.. reached.SelectMany(covered => covers.Where(cover => (cover & ~covered & (covered + 1)) != 0).Select(cover => covered | cover))];
        return count;
    }

    private sealed class RandomMap
    {
        private readonly int _maxRegisters;
        private readonly int _maxGap;
        private readonly List<int> _avoided;

        public RandomMap(Random random)
        {
            (_maxRegisters, _maxGap) = (random.Next(4, 12), random.Next(4));
            var (points, wholes, factors) = (new List<string>(), new List<Extent>(), new List<int>());
            for (var n = random.Next(1, 9) - 1; n >= 0; n--)
            {
                var (width, count, start) = (1 << random.Next(3), random.Next(4) == 0 ? 2 : 1, random.Next(Addresses - 10));
                var stride = width + random.Next(2);
                var factor = factors.Count > 0 && random.Next(2) == 0 ? factors[random.Next(factors.Count)] : -1;
                Cells.AddRange(Enumerable.Range(0, count).Select(i => new Extent(start + (i * stride), start + (i * stride) + width)));
                wholes.Add(new(start, Cells[^1].End));
                Pairs.AddRange(factor < 0 ? [] : [new Extent(Math.Min(start, wholes[factor].Start), Math.Max(wholes[^1].End, wholes[factor].End))]);
                factors.AddRange(factor < 0 && count == 1 ? [points.Count] : []);
                points.Add($"  P{points.Count}: {{ holding: {start}, type: int{width * 16}{(count > 1 ? $", length: 2, stride: {stride}" : "")}{(factor < 0 ? "" : $", scaleFactor: P{factor}")} }}\n");
            }

            // Expressions may choose among the shortest plans, but never lengthen one.
            var singles = factors.ConvertAll(point => $"P{point}");
            points.AddRange(singles.Zip(singles.Skip(1), (one, other) => $"  {one}{other}: {{ rule: {one} + {other} }}\n"));
            _avoided = [.. Enumerable.Range(0, Addresses).Where(address => !IsMapped(address) && random.Next(8) == 0)];
            Yaml = $"modbus: {{ maxRegisters: {_maxRegisters}, maxGap: {_maxGap}, avoid: {{ holding: [{string.Join(", ", _avoided)}] }} }}\npoints:\n{string.Concat(points)}";
        }

        public string Yaml { get; }

        public List<Extent> Cells { get; } = [];

        public List<Extent> Pairs { get; } = [];

        public bool Allows(Extent request)
        {
            var addresses = Enumerable.Range(request.Start, request.Count).ToList();
            var longestGap = string.Concat(addresses.Select(address => IsMapped(address) ? '#' : '.')).Split('#').Max(gap => gap.Length);
            return request.Count <= _maxRegisters && longestGap <= _maxGap && !addresses.Intersect(_avoided).Any();
        }

        private bool IsMapped(int address) => Cells.Exists(cell => cell.Contains(new(address, address + 1)));
    }
}
