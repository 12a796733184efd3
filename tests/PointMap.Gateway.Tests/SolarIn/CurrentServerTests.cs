using System.Net;
using Microsoft.AspNetCore.Http;
using PointMap.SolarIn;

namespace PointMap.Gateway.Tests;

public sealed class CurrentServerTests() : EitherServerTests(Behaviour.Current)
{
    [Fact]
    public async Task A_failure_under_http_200_throws()
    {
        Server.FailsOn = _ => true;

        var error = await Assert.ThrowsAsync<SolarInException>(() => Client.UploadAsync([new Datum(Noon, "a")]));

        Assert.Equal((HttpStatusCode.OK, "Internal error"), (error.StatusCode, error.ServerMessage));
    }

    [Fact]
    public async Task A_location_datums_echo_does_not_count_for_the_node_datum_of_that_name()
    {
        Server.Omits = item => !item.ContainsKey("locationId");
        var (ofNode, ofLocation) = (new Datum(Noon, "a"), new Datum(Noon, "a") { LocationId = 5 });

        var result = await Client.UploadAsync([ofNode, ofLocation]);

        Assert.Equal([ofNode], result.Unacknowledged);
        Assert.Equal([ofLocation], result.Acknowledged);
    }

    [Fact]
    [Obsolete("Uses the legacy API.")]
    public async Task What_the_server_no_longer_supports_is_reported()
    {
        var legacy = new PowerDatum(Noon, "a");

        Assert.Equal([legacy], (await Client.UploadAsync([legacy, new Datum(Noon, "a")])).Unacknowledged);
        Assert.Equal(HttpStatusCode.NotFound, (await Assert.ThrowsAsync<SolarInException>(() => Client.FindPriceLocationAsync("a", "b"))).StatusCode);
    }

    [Theory]
    [InlineData("")]
    [InlineData("<html>Log in to use this network</html>")]
    [InlineData("[]")]
    [InlineData("""{"success":"true"}""")]
    public async Task An_answer_that_is_not_solarins_throws(string body)
    {
        Server.Override = _ => Results.Text(body);

        await Assert.ThrowsAsync<SolarInException>(() => Client.UploadAsync([]));
        await Assert.ThrowsAsync<SolarInException>(() => Client.GetIdentityAsync());
    }

    [Fact]
    public async Task A_redirect_is_not_followed()
    {
        Server.Override = request => request.Path == "/solarin/bulkCollector.do" ? Results.Redirect("/elsewhere", permanent: false, preserveMethod: true) : null;

        await Assert.ThrowsAsync<SolarInException>(() => Client.UploadAsync([]));
        Assert.Single(Server.Requests);
    }

    [Fact]
    public async Task A_secret_that_the_server_quotes_stays_out_of_the_exception()
    {
        Server.Override = _ => SolarInStandIn.Failure(422, "Cannot open it with hunter2", "WEB.1");

        var error = await Assert.ThrowsAsync<SolarInException>(() => Client.RenewCertificateAsync(new byte[9], "hunter2"));

        Assert.Equal("SolarIn's api/v1/sec/cert/renew failed with HTTP 422 and code WEB.1: Cannot open it with ***", error.Message);
    }

    [Fact]
    public async Task A_secret_is_not_sent_without_tls()
    {
        using var client = new SolarInClient(new Uri($"http://127.0.0.1:{Server.Port}"));

        await Assert.ThrowsAsync<InvalidOperationException>(() => client.RenewCertificateAsync(new byte[9], "hunter2"));
        await Assert.ThrowsAsync<InvalidOperationException>(() => client.CheckInvitationAsync("a", "b"));
    }

    [Theory]
    [InlineData("another authority")]
    [InlineData("another name")]
    [InlineData("the system's authorities")]
    public async Task An_untrusted_server_gets_no_request(string fault)
    {
        await using var server = await Certificates.StartSolarInAsync(certificate: fault switch
        {
            "another authority" => Authority.Create().IssueServer(),
            "another name" => Certificates.Authority.IssueServer("other.invalid"),
            _ => Certificates.Server,
        });
        using var client = new SolarInClient(server.Url, new()
        {
            Certificate = Certificates.Node,
            TrustedCertificates = fault == "the system's authorities" ? [] : [Certificates.Authority.Root],
        });

        var error = await Assert.ThrowsAsync<HttpRequestException>(() => client.UploadAsync([]));

        Assert.Equal(HttpRequestError.SecureConnectionError, error.HttpRequestError);
        Assert.Empty(server.Requests);
    }

    [Fact]
    public async Task The_server_refuses_a_node_of_another_authority()
    {
        using var client = new SolarInClient(Server.Url, new() { Certificate = Authority.Create().IssueNode(1), TrustedCertificates = [Certificates.Authority.Root] });

        await Assert.ThrowsAsync<HttpRequestException>(() => client.UploadAsync([]));
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public async Task What_the_server_would_lose_is_refused_before_it_is_sent()
    {
        Assert.Throws<ArgumentException>(() => new Datum(Noon, new string('x', 65)));
        Assert.Throws<ArgumentOutOfRangeException>(() => new InstructionStatus(Noon, 1, InstructionState.Queued));
        await Assert.ThrowsAsync<ArgumentException>(() => Client.UploadAsync([new Datum(Noon, "a") { Instantaneous = { ["mode"] = "on" } }]));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => Client.UpdateNodeLocationAsync(91, 0));
        Assert.Empty(Server.Requests);
    }
}
