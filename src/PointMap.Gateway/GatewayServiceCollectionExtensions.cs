using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace PointMap.Gateway;

/// <summary>Adds the gateway to a host.</summary>
public static class GatewayServiceCollectionExtensions
{
    /// <summary>
    /// Adds the <see cref="GatewayService"/>, its <see cref="Node"/> and <see cref="History.HistoryStore"/>, and the
    /// health check <c>pointmap</c>. The settings are checked when the host starts.
    /// </summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">The section with the gateway's settings, by custom <c>PointMap</c>.</param>
    /// <exception cref="InvalidOperationException">The host has a gateway already.</exception>
    public static GatewayBuilder AddPointMapGateway(this IServiceCollection services, IConfigurationSection configuration)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(configuration);
        if (services.Any(service => service.ServiceType == typeof(GatewayService)))
            throw new InvalidOperationException("The host has a gateway already. Add all devices and destinations to that one.");

        var builder = new GatewayBuilder(configuration);
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(provider => new GatewayService(builder, provider));
        services.AddHostedService(provider => provider.GetRequiredService<GatewayService>());
        services.AddSingleton(provider => provider.GetRequiredService<GatewayService>().Node);
        services.AddSingleton(provider => provider.GetRequiredService<GatewayService>().History);
        services.AddHealthChecks().Add(
            new(
                "pointmap",
                provider => new GatewayHealthCheck(provider.GetRequiredService<GatewayService>()),
                failureStatus: null,
                tags: null));
        return builder;
    }
}
