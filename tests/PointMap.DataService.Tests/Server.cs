using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PointMap.History;

namespace PointMap.DataService.Tests;

/// <summary>
/// Kestrel on loopback. From 2020 through April 2024, inverter <c>a</c> makes its day's number, such as 20210105, at each local midnight.
/// Today is 1 May 2024, on which <c>a</c>, <c>b</c> and <c>c</c> have a few readings.
/// </summary>
public sealed class Server : IAsyncLifetime, IDisposable
{
    private static readonly TimeSpan Offset = TimeSpan.FromHours(8);
    private static readonly DateTimeOffset Today = new(2024, 5, 1, 0, 0, 0, Offset);

    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private WebApplication? _app;

    public HistoryStore Store { get; init; } = HistoryStore.CreateTemporary(new() { TimeProvider = new FakeTimeProvider(Today.AddHours(7).ToUniversalTime()) });

    public DataServiceOptions Options { get; init; } = new() { OrgId = "o1", MaxRows = 5000 };

    public Action<IServiceCollection>? AddServices { get; init; }

    public Action<WebApplication, RouteGroupBuilder>? Configure { get; init; }

    public static double DaysFrom(string first, string last) =>
        Enumerable.Range(0, Day(last).DayNumber - Day(first).DayNumber + 1).Sum(n => (double)NumberOf(Day(first).AddDays(n).ToDateTime(default)));

    public async Task InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        AddServices?.Invoke(builder.Services);
        _app = builder.Build();
        var endpoints = _app.MapDataService(Store, Fill(), Options);
        Configure?.Invoke(_app, endpoints);
        await _app.StartAsync();
        _client.BaseAddress = new Uri($"{_app.Urls.Single()}{Options.Prefix}/");
    }

    public async Task DisposeAsync() => await _app!.DisposeAsync();

    public void Dispose()
    {
        _client.Dispose();
        Store.Dispose();
    }

    public Task<HttpResponseMessage> SendAsync(HttpRequestMessage request) => _client.SendAsync(request);

    /// <summary>Posts JSON if the body starts like it, and else a form.</summary>
    public async Task<(int Status, JsonElement Answer)> PostAsync(string route, string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, body.StartsWith('{') || body.StartsWith('[') ? "application/json" : "application/x-www-form-urlencoded");
        using var response = await _client.PostAsync(new Uri(route.Contains('?') ? route : route + "?orgId=o1", UriKind.Relative), content);
        Assert.Equal("application/json; charset=utf-8", response.Content.Headers.ContentType?.ToString());
        return ((int)response.StatusCode, JsonElement.Parse(await response.Content.ReadAsStringAsync()));
    }

    public async Task<JsonElement> DataAsync(string route, string body)
    {
        var (status, answer) = await PostAsync(route, body);
        Assert.Equal((200, 0, "OK"), (status, answer.GetProperty("code").GetInt32(), answer.GetProperty("msg").GetString()));
        return answer.GetProperty("data");
    }

    /// <summary>Each item's values, with spaces between and a dash for null.</summary>
    public async Task<string[]> ItemsAsync(string route, string body) =>
    [
        .. (await DataAsync(route, body)).GetProperty("items").EnumerateArray()
            .Select(item => string.Join(' ', item.EnumerateObject().Select(field => field.Value.ValueKind == JsonValueKind.Null ? "-" : field.Value.ToString()))),
    ];

    private static DateOnly Day(string text) => DateOnly.ParseExact(text, "yyyy-MM-dd");

    private static int NumberOf(DateTime day) => (day.Year * 10_000) + (day.Month * 100) + day.Day;

    private Node Fill()
    {
        var node = new Node();
        var a = node.Add(new Inverter { SourceId = "a", Roof = "east" });
        var b = node.Add(new Inverter { SourceId = "b", Roof = "east", Capacity = 30 });
        var c = node.Add(new Inverter { SourceId = "c", Roof = "west \"<&>\" 屋", Tracks = true });
        node.Add(new Inverter { SourceId = "bus:1|2" });
        for (var day = new DateTimeOffset(2020, 1, 1, 0, 0, 0, Offset); day < Today; day = day.AddDays(1))
            Record(a, day, NumberOf(day.DateTime), energy: 1000);
        (a.Voltage, a.Status, a.Secret) = (230.1f, Inverter.StatusEnum.Running, 42);
        Record(a, Today.AddHours(1), 10, energy: 1010);
        Record(a, Today.AddHours(2), 20, energy: 1030);
        Record(b, Today.AddHours(1), 50, energy: 7);
        Record(c, Today.AddHours(3), 5, energy: ulong.MaxValue);
        return node;
    }

    private void Record(Inverter inverter, DateTimeOffset time, double production, ulong energy)
    {
        (inverter.ActiveProduction, inverter.Energy) = (production, energy);
        inverter.Evaluate(time);
        Store.Append(inverter);
    }
}
