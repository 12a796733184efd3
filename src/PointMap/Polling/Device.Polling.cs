using PointMap.Polling;

namespace PointMap;

public abstract partial class Device
{
    /// <summary>What polls have learnt. It lives here so that it outlasts a connection that is replaced.</summary>
    internal Poller? Poller { get; set; }
}
