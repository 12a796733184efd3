using PointMap.Runtime;

namespace PointMap.Polling;

/// <summary>A request of the read plan, or a part of one that the device refused, and what polls remember of it.</summary>
internal sealed class PollStep(ModbusRequest request, TimeSpan every, int order)
{
    /// <summary>A timer that fires a little early must not put a request off for a whole poll.</summary>
    private const double DueShare = 0.98;

    private volatile bool _isExpired = true;
    private long _readAt;

    public ModbusRequest Request { get; } = request;

    public TimeSpan Every { get; } = every;

    /// <summary>Its place in a poll while nothing is wrong.</summary>
    public int Order { get; set; } = order;

    /// <summary>The first address that it is read for. Only the parts of a request with <c>coilsFrom</c> start lower.</summary>
    public int FirstWanted { get; init; } = request.Address;

    /// <summary>Whether it holds a part of a string that is too long for one request.</summary>
    public bool HoldsFragment { get; set; }

    /// <summary>Whether the current poll has yet to read it.</summary>
    public bool IsPending { get; set; }

    /// <summary>Whether it got no answer the last time that it was sent.</summary>
    public bool WasSilent { get; set; }

    /// <summary>Whether no part of it worked the last time that it was split.</summary>
    public bool WasSplitInVain { get; set; }

    /// <summary>The number of the poll that loaded its points; null if its latest attempt failed.</summary>
    public long? LoadedInPoll { get; set; }

    /// <summary>The scale factors that its values need from other requests.</summary>
    public FactorGuard[] Guards { get; set; } = [];

    /// <summary>The scale factors that it reads for other requests.</summary>
    public FactorWatch[] Factors { get; set; } = [];

    /// <summary>Makes it due at the next poll. Any thread may call this.</summary>
    public void Expire() => _isExpired = true;

    /// <summary>Decides whether a poll reads it. A write that expires it during that poll makes it due again.</summary>
    public void Schedule(TimeProvider clock, long now)
    {
        IsPending = Every == TimeSpan.Zero
            || _isExpired
            || (Every != ReadRequest.Once && clock.GetElapsedTime(_readAt, now) >= Every * DueShare);
        if (IsPending)
            (_isExpired, _readAt) = (false, now);
    }

    /// <summary>A part of this step, for the same poll.</summary>
    public PollStep Part(int address, int firstWanted, int end) =>
        new(ModbusRequest.Read(Request.Table, address, end - address), Every, Order)
        {
            FirstWanted = firstWanted,
            IsPending = true,
            _isExpired = _isExpired,
            _readAt = _readAt,
        };

    public bool Holds(RegisterCell cell) => cell.Start >= FirstWanted && Request.Covers(cell.Point.Register!.Table, cell.Start, cell.End);
}
