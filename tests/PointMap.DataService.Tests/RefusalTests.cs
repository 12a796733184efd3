using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using PointMap.History;

namespace PointMap.DataService.Tests;

public class RefusalTests(Server server) : IClassFixture<Server>
{
    private const string Good = "mdmIds=a&metrics=Production&timeGroup=L";

    [Theory]
    [InlineData("metrics?", Good, 400, "'orgId' is required")]
    [InlineData("metrics?orgId=other", Good, 404, "no organization 'other'")]
    [InlineData("metrics", "mdmIds=,&metrics=Production&timeGroup=L", 400, "'mdmIds' is required")]
    [InlineData("metrics", "mdmIds=|&metrics=Production&timeGroup=L", 400, "'mdmIds' must be")]
    [InlineData("metrics", "mdmIds=a,z&metrics=Production&timeGroup=L", 404, "no device with the ID 'z'")]
    [InlineData("metrics", "mdmIds=a,b:&metrics=Production&timeGroup=L", 400, "needs devices and a name")]
    [InlineData("metrics", "mdmIds=a:g|b:g&metrics=Production&timeGroup=L", 400, "'g' twice")]
    [InlineData("metrics", "mdmIds=a&metrics=production&timeGroup=L", 404, "case-sensitive")]
    [InlineData("metrics", "mdmIds=a&metrics=Secret&timeGroup=L", 404, "not a published")]
    [InlineData("metrics", "mdmIds=a&metrics=Hidden&timeGroup=L", 404, "not a published")]
    [InlineData("metrics", "mdmIds=a&metrics=Production&timeGroup=2h", 400, "one of RAW, 1m")]
    [InlineData("metrics", "mdmIds=a&metrics=Production&timeGroup=D", 400, "'startTime' is required")]
    [InlineData("metrics", "mdmIds=a&metrics=Production&timeGroup=D&startTime=2024-02-30&endTime=2024-03-01", 400, "'startTime' must be a local time")]
    [InlineData("metrics", "mdmIds=a&metrics=Production&timeGroup=D&startTime=2024-03-02&endTime=2024-03-01", 400, "after its end")]
    [InlineData("metrics", "mdmIds=a&metrics=Production&timeGroup=Y&startTime=0001-01-01&endTime=9999-12-31", 400, "years")]
    [InlineData("metrics", "mdmIds=a&metrics=Production&timeGroup=1m&startTime=1900-01-01&endTime=8000-01-01", 413, "more than 5,000 rows")]
    [InlineData("metrics", "mdmIds=a,b&metrics=Production&timeGroup=1m&startTime=2024-01-01&endTime=2024-01-03", 413, "more than 5,000 rows")]
    [InlineData("metrics", Good + "&pageNo=0", 400, "'pageNo' must be a whole number from 1")]
    [InlineData("metrics", Good + "&pageSize=5001", 413, "at most 5,000")]
    [InlineData("metrics", Good + "&rollup=maybe", 400, "true or false")]
    [InlineData("metrics", Good + "&dimensions=Energy", 404, "not an attribute")]
    [InlineData("metrics", Good + "&dimensions=Roof&rollupDimensions=Tracks", 400, "not one of 'dimensions'")]
    [InlineData("metrics", Good + "&filter=[[", 400, "'filter' must be a JSON list of lists")]
    [InlineData("metrics", Good + """&filter=[{"field":"mdmId"}]""", 400, "'filter' must be a JSON list of lists")]
    [InlineData("metrics", Good + """&filter=[[{"field":"mdmId","operator":"~","value":1}]]""", 400, "not an operator")]
    [InlineData("metrics", Good + """&filter=[[{"field":"Production","operator":">","value":"much"}]]""", 400, "with the text 'much'")]
    [InlineData("metrics", Good + """&filter=[[{"field":"Production","operator":"!=","value":[1,2]}]]""", 400, "Only 'in' takes a list")]
    [InlineData("metrics", Good + """&filter=[[{"field":"Production","operator":"in","value":[[1]]}]]""", 400, "a number or text")]
    [InlineData("metrics", Good + """&orderBy=[{"field":"Yield"}]""", 400, "not a field")]
    [InlineData("metrics", Good + """&orderBy=[{"field":"mdmId","order":"up"}]""", 400, "ASC or DESC")]
    [InlineData("metrics", """{"mdmIds":""", 400, "one JSON object")]
    [InlineData("metrics", """{"mdmIds":"\ud800"}""", 400, "one JSON object")]
    [InlineData("metrics", "[1]", 400, "one JSON object")]
    [InlineData("accumulative-points", "mdmIds=a&pointIds=Energy&timeGroup=M", 400, "must be D")]
    [InlineData("attributes", "dimensionId=Meter&keys=a", 404, "Use 'Inverter'")]
    [InlineData("attributes", "dimensionId=mdmId&keys=a&fields=Secret", 404, "not an attribute")]
    [InlineData("records", """{"fields":"Secret"}""", 404, "not a field")]
    [InlineData("records", """{"filter":[[{"field":"Secret","operator":">","value":0}]]}""", 404, "not a field")]
    [InlineData("records", """{"filter":[[{"field":"timestamp","operator":">","value":"May"}]]}""", 400, "must be a local time")]
    public async Task A_bad_or_oversized_request_gets_a_code_and_the_reason(string route, string body, int code, string says)
    {
        var (status, answer) = await server.PostAsync(route, body);

        Assert.Equal((code, code), (status, answer.GetProperty("code").GetInt32()));
        Assert.Contains(says, answer.GetProperty("msg").GetString());
    }

    [Fact]
    public async Task Long_lists_and_bodies_are_refused()
    {
        await A_bad_or_oversized_request_gets_a_code_and_the_reason("metrics", $"mdmIds=a&timeGroup=L&metrics={string.Join(',', Enumerable.Range(0, 101))}", 413, "the limit is 100");
        await A_bad_or_oversized_request_gets_a_code_and_the_reason("attributes", $"dimensionId=mdmId&keys={new string('x', 79)}😀x", 404, "x…'");
        await A_bad_or_oversized_request_gets_a_code_and_the_reason("metrics", $"{Good}&locale={new string('x', 1 << 20)}", 413, "The body is over");
    }

    [Fact]
    public async Task Records_stop_at_their_limits_and_a_filter_brings_them_within()
    {
        using var small = new Server { Options = new() { Prefix = "/enos", MaxRows = 10, MaxScannedRecords = 100 } };
        await small.InitializeAsync();
        const string April = """ "fields":"mdmId","filter":[[{"field":"timestamp","operator":">=","value":"2024-04-01"}]] """;

        Assert.Contains("more than 100 records", (await small.PostAsync("records", "{}")).Answer.GetProperty("msg").GetString());
        Assert.Equal(["a", "a", "b", "c"], await small.ItemsAsync("records", $$"""{{{April}},"pageNo":4}"""));
        Assert.Equal(413, (await small.PostAsync("records", $$"""{{{April}},"pageNo":2,"orderBy":[{"field":"mdmId"}]}""")).Status);
        await small.DisposeAsync();
    }

    [Fact]
    public async Task A_history_that_cannot_be_read_is_an_error_that_keeps_its_path_private()
    {
        var folder = Directory.CreateTempSubdirectory("pointmap-");
        using (var broken = new Server { Store = HistoryStore.Open(Path.Combine(folder.FullName, "history.db"), new() { FlushInterval = Timeout.InfiniteTimeSpan }) })
        {
            await broken.InitializeAsync();
            broken.Store.Flush();
            using (var connection = new SqliteConnection($"Data Source={folder.FullName}/history.db;Pooling=False"))
            {
                connection.Open();
                using var damage = new SqliteCommand("UPDATE tail SET data = x'00'", connection);
                damage.ExecuteNonQuery();
            }

            var (status, answer) = await broken.PostAsync("metrics", Good);
            Assert.Equal((500, "The history cannot be read (Damaged). The server's log has the details."), (status, answer.GetProperty("msg").GetString()));
            await broken.DisposeAsync();
        }

        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task The_endpoints_accept_authorization()
    {
        using var guarded = new Server
        {
            AddServices = services => services
                .AddAuthorization()
                .AddSingleton<IDataProtectionProvider, EphemeralDataProtectionProvider>()
                .AddAuthentication()
                .AddBearerToken(options => options.Events.OnMessageReceived = LetTheOperatorIn),
            Configure = (_, endpoints) => endpoints.RequireAuthorization(),
        };
        await guarded.InitializeAsync();

        foreach (var route in new[] { "metrics", "accumulative-points", "attributes", "records" })
            Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(route, user: "visitor"));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("records", user: "operator"));
        await guarded.DisposeAsync();

        async Task<HttpStatusCode> StatusAsync(string route, string user)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, route + "?orgId=o1") { Headers = { { "User", user } } };
            using var response = await guarded.SendAsync(request);
            return response.StatusCode;
        }

        static Task LetTheOperatorIn(MessageReceivedContext context)
        {
            context.Principal = new ClaimsPrincipal(new ClaimsIdentity("header"));
            if (context.Request.Headers["User"] == "operator")
                context.Success();
            return Task.CompletedTask;
        }
    }
}
