using Microsoft.Extensions.Logging;

namespace PointMap.Gateway;

/// <summary>What every part of the gateway tells the time by and reports to.</summary>
internal sealed record GatewayContext(TimeProvider Clock, ILogger Logger, GatewayMetrics Metrics);
