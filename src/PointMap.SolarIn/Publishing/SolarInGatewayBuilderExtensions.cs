using PointMap.Gateway;

namespace PointMap.SolarIn;

/// <summary>Adds SolarIn to a gateway.</summary>
public static class SolarInGatewayBuilderExtensions
{
    /// <summary>
    /// Publishes to SolarIn and obeys its instructions, as the destination <c>solarin</c>, if the gateway's settings
    /// have a <c>SolarIn</c> section.
    /// </summary>
    public static GatewayBuilder AddSolarIn(this GatewayBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Destinations.Add(SolarInDestination.Create);
        return builder;
    }
}
