using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>Work as the body of a loop, and the row that makes the body do it.</summary>
internal sealed record Iteration(Work Work, Step Body, IReadOnlyList<Cell> Row, MaskChanges Masks)
{
    /// <summary>Equal for all the work that one loop can do.</summary>
    public string Key { get; } = string.Join("\n", Row.Select(cell => $"{cell.Type} {cell.Name}").Concat(Body.Statements));
}

/// <summary>Brings like work together, as far as its inputs allow.</summary>
internal static class Batches
{
    /// <summary>A shorter loop is no smaller than its statements.</summary>
    private const int FewestRows = 4;

    /// <summary>Groups to run in turn. One of more than one iteration is a loop.</summary>
    /// <param name="context">The device.</param>
    /// <param name="work">Each after its inputs.</param>
    public static IEnumerable<IReadOnlyList<Iteration>> Arrange(DeviceContext context, IEnumerable<Work> work)
    {
        var (batches, latestByKey, filledIn) = (new List<List<Iteration>>(), new Dictionary<string, int>(), new Dictionary<Slot, int>());
        foreach (var iteration in work.Select(item => AsIteration(context, item)))
        {
            // A loop takes its rows in order, so an input may come from the same batch.
            var earliest = iteration.Work.Inputs.Aggregate(0, (latest, input) => filledIn.TryGetValue(input, out var batch) ? Math.Max(latest, batch) : latest);
            if (!latestByKey.TryGetValue(iteration.Key, out var at) || at < earliest)
            {
                latestByKey[iteration.Key] = at = batches.Count;
                batches.Add([]);
            }

            batches[at].Add(iteration);
            if (iteration.Work.Target is { } target)
                filledIn[target] = at;
        }

        return batches.SelectMany(batch => batch.Count >= FewestRows ? [batch] : batch.Select(IReadOnlyList<Iteration> (iteration) => [iteration]));
    }

    private static Iteration AsIteration(DeviceContext context, Work work)
    {
        var operands = new RowOperands();
        var stores = new StoreEmitter(context, operands);
        return new(work, work.Write(stores), operands.Row, stores.Masks);
    }
}
