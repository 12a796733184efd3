using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>What a loop does for each row.</summary>
/// <param name="Step">The statements of its first row.</param>
/// <param name="Columns">The cells of that row.</param>
/// <param name="NamesMasks">The statements read masks by their names.</param>
internal sealed record LoopBody(Step Step, IReadOnlyList<Cell> Columns, bool NamesMasks)
{
    /// <summary>Equal for all bodies with the same statements and columns.</summary>
    public string Key()
    {
        var writer = new CodeWriter();
        foreach (var cell in Columns)
            writer.Line($"{cell.Type} {cell.Name}");
        writer.Statements(Step.Statements);
        return writer.ToString();
    }
}

/// <summary>Work that one loop can do, as the loop's body and a row for each piece.</summary>
internal sealed class Batch(string key, LoopBody body)
{
    /// <summary>A shorter loop is no smaller than its statements.</summary>
    private const int FewestRows = 4;

    public string Key { get; } = key;

    public LoopBody Body { get; } = body;

    public List<(Work Work, string[] Values)> Rows { get; } = [];

    public MaskChanges Masks { get; } = new();

    public bool IsWorthALoop => Rows.Count >= FewestRows;

    /// <summary>Brings like work together as far as its inputs allow, in batches to run in turn.</summary>
    /// <param name="context">The device.</param>
    /// <param name="work">Each after its inputs.</param>
    public static List<Batch> Arrange(DeviceContext context, IEnumerable<Work> work)
    {
        var batches = new List<Batch>();
        var placesByKey = new Dictionary<string, List<int>>();
        var filledIn = new Dictionary<Slot, int>();
        foreach (var item in work)
        {
            var operands = new RowOperands();
            var stores = new StoreEmitter(context, operands);
            var step = item.Write(stores);
            var body = new LoopBody(step, operands.Row, operands.NamesMasks);
            var key = body.Key();
            if (!placesByKey.TryGetValue(key, out var places))
                placesByKey[key] = places = [];

            // A loop takes its rows in order, so an input may come from the same batch. The first batch that fits holds up the least.
            var earliest = item.Inputs.Aggregate(
                0, (latest, input) => filledIn.TryGetValue(input, out var at) ? Math.Max(latest, at) : latest);
            var found = places.BinarySearch(earliest);
            var first = found >= 0 ? found : ~found;
            if (first == places.Count)
            {
                places.Add(batches.Count);
                batches.Add(new(key, body));
            }

            var batch = batches[places[first]];
            batch.Rows.Add((item, [.. operands.Row.Select(cell => cell.Value)]));
            batch.Masks.Add(stores.Masks);
            if (item.Target is { } target)
                filledIn[target] = places[first];
        }

        return batches;
    }
}
