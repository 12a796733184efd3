using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>Work that one loop can do, as the loop's body and a row for each piece.</summary>
/// <param name="key">Equal for all batches with the same body and columns.</param>
/// <param name="body">That of the first piece.</param>
/// <param name="columns">Likewise.</param>
internal sealed class Batch(string key, Step body, IReadOnlyList<Cell> columns)
{
    /// <summary>A shorter loop is no smaller than its statements.</summary>
    private const int FewestRows = 4;

    public string Key { get; } = key;

    public Step Body { get; } = body;

    public IReadOnlyList<Cell> Columns { get; } = columns;

    public List<(Work Work, string[] Values)> Rows { get; } = [];

    public MaskChanges Masks { get; } = new();

    public bool IsWorthALoop => Rows.Count >= FewestRows;

    /// <summary>Brings like work together as far as its inputs allow, in batches to run in turn.</summary>
    /// <param name="context">The device.</param>
    /// <param name="work">Each after its inputs.</param>
    public static List<Batch> Arrange(DeviceContext context, IEnumerable<Work> work)
    {
        var (batches, placesByKey, filledIn) = (new List<Batch>(), new Dictionary<string, List<int>>(), new Dictionary<Slot, int>());
        foreach (var item in work)
        {
            var operands = new RowOperands();
            var stores = new StoreEmitter(context, operands);
            var body = item.Write(stores);
            var key = string.Join("\n", operands.Row.Select(cell => cell.Type).Concat(operands.Row.Select(cell => cell.Name)).Concat(body.Statements));

            // A loop takes its rows in order, so an input may come from the same batch. The first batch that fits holds up the least.
            var earliest = item.Inputs.Aggregate(0, (latest, input) => filledIn.TryGetValue(input, out var batch) ? Math.Max(latest, batch) : latest);
            var places = placesByKey.TryGetValue(key, out var known) ? known : placesByKey[key] = [];
            var first = places.BinarySearch(earliest) is var found && found >= 0 ? found : ~found;
            if (first == places.Count)
            {
                places.Add(batches.Count);
                batches.Add(new(key, body, operands.Row));
            }

            var at = places[first];
            batches[at].Rows.Add((item, [.. operands.Row.Select(cell => cell.Value)]));
            batches[at].Masks.Add(stores.Masks);
            if (item.Target is { } target)
                filledIn[target] = at;
        }

        return batches;
    }
}
