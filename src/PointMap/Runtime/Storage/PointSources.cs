namespace PointMap.Runtime;

/// <summary>Which points a value rests on.</summary>
internal static class PointSources
{
    /// <summary>A point, and all that it is computed or scaled from, at any remove.</summary>
    public static HashSet<PointInfo> Of(DeviceInfo info, PointInfo point)
    {
        var found = new HashSet<PointInfo> { point };
        var open = new Stack<PointInfo>([point]);
        while (open.TryPop(out var next))
        {
            foreach (var input in next.Inputs.Append(next.ScaleFactor).OfType<string>().Select(info.Find).OfType<PointInfo>()
                .Where(found.Add))
                open.Push(input);
        }

        return found;
    }

    /// <summary>For each polled point, the registers that hold its scale factor, even if an expression stands between them.</summary>
    public static ILookup<PointInfo, PointInfo> FactorsByValue(DeviceInfo info) => (
        from point in info.Points
        where point.ScaleFactor is not null
        let factors = Of(info, info.Find(point.ScaleFactor!)!)
        from value in Of(info, point).Except(factors).Where(source => source.IsPolled)
        from factor in factors
        where CanBeWatched(factor)
        select (value, factor)).Distinct().ToLookup(pair => pair.value, pair => pair.factor);

    /// <summary>
    /// For the last polled point of each <c>together</c>, the others. If they hold still while it is read, all are of one moment.
    /// </summary>
    public static ILookup<PointInfo, PointInfo> PartnersByValue(DeviceInfo info) => (
        from names in info.Together
        let points = names.Select(info.Find).OfType<PointInfo>().Where(point => point.IsPolled).ToList()
        from value in points.Where(point => !CanBeWatched(point)).DefaultIfEmpty(points.LastOrDefault())
        from partner in points
        where partner != value && CanBeWatched(partner)
        select (value, partner)).ToLookup(pair => pair.value, pair => pair.partner);

    private static bool CanBeWatched(PointInfo point) =>
        point is { IsPolled: true, IsArray: false, Type: not DataType.String, Register.Table: RegisterTable.Holding or RegisterTable.Input };
}
