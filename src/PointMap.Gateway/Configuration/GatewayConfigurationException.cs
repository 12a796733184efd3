namespace PointMap.Gateway;

/// <summary>The gateway cannot start with these settings.</summary>
public sealed class GatewayConfigurationException : Exception
{
    internal GatewayConfigurationException(IReadOnlyList<string> errors)
        : base(string.Join(Environment.NewLine + "  ", ["The gateway's configuration has mistakes:", .. errors])) => Errors = errors;

    /// <summary>Every mistake. Each starts with the path of its setting, such as <c>PointMap:Devices:0:Unit</c>.</summary>
    public IReadOnlyList<string> Errors { get; }
}
