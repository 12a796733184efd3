namespace PointMap.History;

/// <summary>The periods of a query. Each is in the device's zone, and runs from its start until before the next one's.</summary>
public enum TimeGroup
{
    /// <summary><c>RAW</c>: each sample.</summary>
    Raw,

    /// <summary><c>1m</c>.</summary>
    Minute,

    /// <summary><c>5m</c>.</summary>
    FiveMinutes,

    /// <summary><c>10m</c>.</summary>
    TenMinutes,

    /// <summary><c>15m</c>.</summary>
    FifteenMinutes,

    /// <summary><c>30m</c>.</summary>
    ThirtyMinutes,

    /// <summary><c>H</c>, also spelled <c>60m</c>.</summary>
    Hour,

    /// <summary><c>D</c>.</summary>
    Day,

    /// <summary><c>W</c>: ISO weeks.</summary>
    Week,

    /// <summary><c>M</c>.</summary>
    Month,

    /// <summary><c>Q</c>.</summary>
    Quarter,

    /// <summary><c>Y</c>.</summary>
    Year,

    /// <summary><c>T</c>: the whole range as one period, labelled <c>1970</c>.</summary>
    Total,

    /// <summary><c>L</c>: the latest values, under the latest of their times. It needs no range.</summary>
    Latest,
}
