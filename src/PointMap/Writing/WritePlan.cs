namespace PointMap.Writing;

/// <summary>A checked value on its way to a register.</summary>
internal sealed record RoutedWrite(WriteRoute Route, IReadOnlyList<PointValue> Values, bool IsVerified);

/// <summary>One write, or several that go in one request.</summary>
/// <param name="Writes">In their order.</param>
/// <param name="Neighbours">Null; or all the points that the request holds, in the order of their addresses.</param>
internal sealed record WriteBatch(List<RoutedWrite> Writes, PointInfo[]? Neighbours);

/// <summary>
/// From what is asked for to the requests' contents: <c>steps</c> are spelt out, and neighbours under <c>together</c> joined.
/// </summary>
internal static class WritePlan
{
    /// <summary>All is checked before anything is sent.</summary>
    /// <exception cref="WriteStoppedException">A point or a value cannot be written.</exception>
    public static List<WriteBatch> Of(DeviceInfo info, IEnumerable<PointWrite> writes)
    {
        var batches = new List<WriteBatch>();
        foreach (var write in writes.SelectMany(write => Route(info, write)))
        {
            var target = write.Route.Target;
            if (batches is [.., { Neighbours: { } open } last]
                && open.Contains(target)
                && last.Writes.TrueForAll(other => other.Route.Target != target))
                last.Writes.Add(write);
            else
                batches.Add(new([write], NeighboursOf(info, target)));
        }

        batches.ForEach(RequireUnreadNeighbours);
        return batches;
    }

    public static int EndOf(PointInfo point) => point.Register!.Address + ((point.Length ?? 1) * point.Register.Width);

    private static List<RoutedWrite> Route(DeviceInfo info, PointWrite write)
    {
        var route = WriteRoute.Find(info, write.Point);
        var length = route.Target.Length;
        if (write.Values.Count != (length ?? 1))
            throw WriteStoppedException.Refusal(
                write.Point, $"takes {(length is null ? "one value" : $"{length} values")}, not {write.Values.Count}");
        if (route.Target.Steps.Count > 0)
            return RouteSteps(info, route, write.Values[0]);
        foreach (var value in write.Values)
            route.Check(value);
        return [new(route, write.Values, route.IsVerified)];
    }

    /// <summary>A sequence's <c>verify</c> is for the steps that can be read: a key that unlocks seldom can.</summary>
    private static List<RoutedWrite> RouteSteps(DeviceInfo info, WriteRoute route, PointValue given)
    {
        var value = route.PassOn(given);
        var steps = route.Target.Steps.SelectMany(step => Route(info, new(info.Find(step.Point)!, step.Value ?? value)));
        return [.. steps.Select(step => step with { IsVerified = step.IsVerified || (route.IsVerified && step.Route.Reading is not null) })];
    }

    /// <summary>The writable points of the target's <c>together</c> whose addresses join its own without a gap.</summary>
    private static PointInfo[]? NeighboursOf(DeviceInfo info, PointInfo target)
    {
        if (info.WritesSingly || info.Together.FirstOrDefault(names => names.Contains(target.Name)) is not { } group)
            return null;
        var table = target.Register!.Table;
        int? BlockOf(int address) => address / info.BlockSize;
        var candidates = group.Select(name => info.Find(name)!)
            .Where(
                point =>
                    point is { Access: not PointAccess.Read, Control: null, Register: { } own }
                        && own.Table == table
                        && own.Stride == own.Width)
            .Where(
                point =>
                    BlockOf(point.Register!.Address) == BlockOf(target.Register.Address)
                        && BlockOf(EndOf(point) - 1) == BlockOf(point.Register.Address))
            .OrderBy(point => point.Register!.Address);
        List<PointInfo> run = [];
        foreach (var point in candidates)
        {
            if (run.Count > 0 && point.Register!.Address > run.Max(EndOf))
            {
                if (run.Contains(target))
                    break;
                run.Clear();
            }

            run.Add(point);
        }

        return run.Count > 1 && run.Contains(target) ? [.. run] : null;
    }

    /// <summary>A neighbour that is not given is written as it is read, and one that is only written cannot be.</summary>
    private static void RequireUnreadNeighbours(WriteBatch batch)
    {
        if (batch.Neighbours?.FirstOrDefault(point => !point.IsPolled && batch.Writes.TrueForAll(write => write.Route.Target != point)) is { } missing)
        {
            throw WriteStoppedException.Refusal(
                batch.Writes[0].Route.Target, $"is written in one request with '{missing.Name}', which cannot be read and so must be given next to it");
        }
    }
}
