namespace PointMap.History.Queries;

/// <summary>
/// Combined devices are computed with the first one's code, and their numbers are added as they are. So they must agree on
/// all that is used.
/// </summary>
internal static class CombinationCheck
{
    /// <summary>A column's name or key finds the same metric, point or attribute in each of its devices.</summary>
    public static void RequireSameMember(Column column)
    {
        RequireSame(column.Name, column.Devices, info => Column.Find(info, column.Name) is var (metric, point)
            ? (metric?.Name, point?.Name, point?.Aggregate, point?.Origin == PointOrigin.Attribute)
            : null);
        if (column.Metric is { } asked)
            RequireSameMetric(asked.Name, column.Devices);
        else if (column.Point is { } named)
            RequireSameValues(named.Name, column.Devices);
    }

    public static void RequireSameMetric(string name, QueriedDevice[] devices)
    {
        RequireSame(name, devices, info => info.FindMetric(name) is { } metric
            ? (metric.Expression, string.Join(' ', metric.Aggregates.Select(aggregate => aggregate.Function)))
            : null);
        RequireSame(name, devices, info => info.FindMetric(name)?.Unit);
    }

    /// <summary>A point's or an attribute's numbers mean the same. One without a unit or an enum agrees with any.</summary>
    public static void RequireSameValues(string name, QueriedDevice[] devices)
    {
        RequireSame(name, devices, info => info.Find(name)?.Unit);
        RequireSame(name, devices, info => info.Find(name) is { Enum: { } codes } point
            ? string.Join(' ', codes.OrderBy(entry => entry.Code)) + string.Join(' ', point.EnumRanges.OrderBy(range => range.First))
            : null);
    }

    private static void RequireSame(string name, QueriedDevice[] devices, Func<DeviceInfo, object?> traitOf)
    {
        var kinds = devices
            .Select(queried => queried.Device)
            .DistinctBy(device => device.Info)
            .Select(device => (device.SourceId, Trait: traitOf(device.Info)));
        if (kinds.Where(kind => kind.Trait is not null).DistinctBy(kind => kind.Trait).ToList() is not [var one, var other, ..])
            return;
        throw new HistoryQueryException(
            $"'{one.SourceId}' and '{other.SourceId}' define '{name}' differently, so they cannot be combined. "
            + "Query them apart, or define it in a model that both implement.");
    }
}
