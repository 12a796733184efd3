using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PointMap.DataService.Apis;
using PointMap.DataService.Requests;
using PointMap.History;

namespace PointMap.DataService;

/// <summary>Adds the data service to an ASP.NET Core app.</summary>
public static partial class DataServiceEndpoints
{
    private static readonly string[] Methods = [HttpMethods.Post, HttpMethods.Get];
    private static readonly JsonWriterOptions JsonOptions = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>
    /// Maps <c>metrics</c>, <c>accumulative-points</c>, <c>attributes</c> and <c>records</c> under
    /// <see cref="DataServiceOptions.Prefix"/>.
    /// </summary>
    /// <remarks>
    /// The APIs have no authentication of their own. Listen on loopback, or call <c>RequireAuthorization</c> on the result.
    /// </remarks>
    /// <param name="endpoints">The app.</param>
    /// <param name="store">The devices' history.</param>
    /// <param name="node">The devices that are served. Their source IDs are the <c>mdmIds</c>.</param>
    /// <param name="options">The settings.</param>
    /// <returns>The group of the four endpoints, for conventions such as authorization and rate limits.</returns>
    public static RouteGroupBuilder MapDataService(
        this IEndpointRouteBuilder endpoints, HistoryStore store, Node node, DataServiceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(node);
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxRows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxScannedRecords);

        var site = new Site(store, node, options);
        var group = endpoints.MapGroup(options.Prefix);
        Map("metrics", MetricsApi.Answer);
        Map("accumulative-points", AccumulativePointsApi.Answer);
        Map("attributes", AttributesApi.Answer);
        Map("records", RecordsApi.Answer);
        return group;

        void Map(string route, Func<Site, Parameters, Action<Utf8JsonWriter>> api) =>
            group.MapMethods(route, Methods, context => ServeAsync(context, site, api));
    }

    /// <summary>An API does all that can fail first, and gives back only the writing of its <c>data</c>.</summary>
    private static async Task ServeAsync(HttpContext context, Site site, Func<Site, Parameters, Action<Utf8JsonWriter>> api)
    {
        var code = 0;
        var message = "OK";
        Action<Utf8JsonWriter> writeData = json => json.WriteNullValue();
        try
        {
            var parameters = await Parameters.ReadAsync(context.Request).ConfigureAwait(false);
            site.CheckOrganization(parameters.Required("orgId"));
            writeData = api(site, parameters);
        }
        catch (RequestException refusal)
        {
            code = refusal.Code;
            message = refusal.Message;
        }
        catch (HistoryQueryException refusal)
        {
            code = refusal.IsTooLarge ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status400BadRequest;
            message = refusal.Message;
        }
        catch (HistoryException error)
        {
            // The full message names the file, which is not the caller's business.
            if (context.RequestServices.GetService<ILoggerFactory>() is { } loggers)
                LogUnreadable(loggers.CreateLogger(typeof(DataServiceEndpoints).Namespace!), error);
            code = StatusCodes.Status500InternalServerError;
            message = $"The history cannot be read ({error.Fault}). The server's log has the details.";
        }

        context.Response.StatusCode = code == 0 ? StatusCodes.Status200OK : code;
        context.Response.ContentType = "application/json; charset=utf-8";
        using (var json = new Utf8JsonWriter(context.Response.BodyWriter, JsonOptions))
        {
            json.WriteStartObject();
            json.WriteNumber("code", code);
            json.WriteString("msg", message);
            json.WritePropertyName("data");
            writeData(json);
            json.WriteEndObject();
        }

        await context.Response.BodyWriter.FlushAsync(context.RequestAborted).ConfigureAwait(false);
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "A request failed because the history cannot be read.")]
    private static partial void LogUnreadable(ILogger logger, Exception error);
}
