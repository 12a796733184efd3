namespace PointMap.Polling;

/// <summary>Keeps the values of one request from being scaled by a factor of another moment.</summary>
internal sealed class FactorGuard(FactorWatch factor, PointInfo[] values, bool isStrict)
{
    private bool _isAlwaysStrict = isStrict;

    public FactorWatch Factor { get; } = factor;

    public PointInfo[] Values { get; } = values;

    /// <summary>
    /// Whether the factor is read around the values, at the cost of more requests. Where the read plan itself parts
    /// them, that starts only when the factor is seen to change; until then, the previous poll's factor stands for "before".
    /// </summary>
    public bool IsStrict => _isAlwaysStrict || FollowsFactor;

    /// <summary>Whether the poll read the factor before the values, so that no later request of its own would show a change.</summary>
    public bool FollowsFactor { get; set; }

    /// <summary>The raw factor at the moment that the values were read, if that is known.</summary>
    public ulong? Seen { get; set; }

    /// <summary>At the end of a poll: whether the factor that will scale the values is the one that they were read under.</summary>
    public bool Settle()
    {
        if (Factor.Loaded is not { } loaded)
            return true;
        if (!IsStrict)
            Seen ??= loaded;
        _isAlwaysStrict |= Seen != loaded;
        return Seen == loaded;
    }
}
