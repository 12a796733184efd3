using System.Buffers;
using System.ComponentModel;
using PointMap.Runtime;

namespace PointMap;

/// <summary>
/// The base of every generated device class: load or set values, evaluate, then read them.
/// One thread at a time may use an instance; other threads read it through <see cref="Node.Snapshot{T}"/>.
/// </summary>
public abstract partial class Device : IDevice
{
    private readonly object _ownGate = new();
    private string _sourceId;
    private Device[]? _alone;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Device(DeviceInfo info)
    {
        Info = info;
        _sourceId = info.Name;
        Zone = new Zone(info.TimeZone);
        CurrentFrame = new Frame(this);
        Tracks = WindowTrack.For(this);
        if (info.HistoryDepth > 0 || Tracks.Length > 0)
            Published = new FrameRing(this);
        if (Tracks.Length > 0 && AttributeLog.IsNeededBy(this))
            AttributeLog = new AttributeLog(this);
    }

    /// <inheritdoc/>
    public DeviceInfo Info { get; }

    /// <summary>The name of this instance in JSON and to other devices. By default, the device's name.</summary>
    /// <exception cref="InvalidOperationException">It is set while the device belongs to a node.</exception>
    public string SourceId
    {
        get => _sourceId;
        set
        {
            ArgumentException.ThrowIfNullOrEmpty(value);
            if (Owner is not null)
                throw new InvalidOperationException($"'{_sourceId}' belongs to a node. Remove it before you change its source ID.");
            _sourceId = value;
        }
    }

    /// <summary>The zone of the device's local time. By default, the template's.</summary>
    public TimeZoneInfo TimeZone
    {
        get => Zone.Info;
        set => Zone = new Zone(value ?? throw new ArgumentNullException(nameof(value)));
    }

    /// <inheritdoc/>
    public DateTimeOffset Time => new(CurrentFrame.Ticks, TimeSpan.Zero);

    /// <summary>For generated code: the values.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal Frame CurrentFrame { get; }

    internal Zone Zone { get; private set; }

    internal Node? Owner { get; set; }

    internal Device? Parent { get; private set; }

    /// <summary>The parent's child group that the device is in.</summary>
    internal string? ParentGroup { get; private set; }

    /// <summary>Guards published frames and windows.</summary>
    internal object Gate => Owner?.Gate ?? _ownGate;

    /// <summary>The latest evaluations, which are all that other devices and threads see.</summary>
    internal FrameRing? Published { get; set; }

    /// <inheritdoc/>
    public void Evaluate(DateTimeOffset time)
    {
        CurrentFrame.Ticks = time.UtcTicks;
        _partialLoads?.EndCycle();
        if (Published is null)
        {
            ComputePoints();
            CurrentFrame.EndCycle();
        }
        else
        {
            EvaluateAndPublish(Published);
        }
    }

    /// <inheritdoc/>
    public void WriteJson(IBufferWriter<byte> destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        Info.Json.Write(CurrentFrame, _sourceId, destination);
    }

    Device IDevice.AsDevice() => this;

    internal Device[] ChildrenIn(string group) => Owner?.ChildrenOf(this, group) ?? [];

    /// <summary>Without a node, the only device that a source can name is this one.</summary>
    internal Device[] MatchingAlone(SourceSelector selector) => selector.Matches(_sourceId) ? _alone ??= [this] : [];

    /// <summary>For generated code: evaluates the expressions, inputs first.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void ComputePoints()
    {
    }

    private void EvaluateAndPublish(FrameRing published)
    {
        lock (Gate)
        {
            ComputePoints();
            CurrentFrame.EndCycle();
            published.Add(CurrentFrame);
            FeedWindows();
        }

        WindowHandlers.ThrowIfFailed();
    }
}
