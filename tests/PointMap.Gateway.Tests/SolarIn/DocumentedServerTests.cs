using Microsoft.AspNetCore.Http;
using PointMap.SolarIn;

#pragma warning disable CS0618 // The legacy types are what is tested.

namespace PointMap.Gateway.Tests;

public sealed class DocumentedServerTests() : EitherServerTests(Behaviour.Documented)
{
    [Fact]
    public async Task Every_legacy_type_has_its_documented_form()
    {
        var time = DateTimeOffset.FromUnixTimeMilliseconds(1000);

        var result = await Client.UploadAsync(
        [
            new PowerDatum(time, "pv") { Watts = 5, WattHourReading = 6 },
            new ConsumptionDatum(time, "main") { Watts = 7 },
            new DayDatum(time, 3) { Sunrise = time.AddHours(-1), Sunset = time.AddHours(1) },
            new NodeControlInfo(time, "/switch/1", "true", NodeControlType.Boolean),
            new PriceDatum(time, 4, 12.50m),
            new WeatherDatum(time, 3) { TemperatureCelsius = 19.2, Humidity = 60, SkyConditions = "clear", UvIndex = 2 },
        ]);

        Assert.Equal(6, result.Acknowledged.Count);
        AssertJson(
            """
            [{"__type__":"PowerDatum","created":1000,"sourceId":"pv","watts":5,"wattHourReading":6},
             {"__type__":"ConsumptionDatum","created":1000,"sourceId":"main","watts":7},
             {"__type__":"DayDatum","created":1000,"locationId":3,"sunrise":-3599000,"sunset":3601000},
             {"__type__":"NodeControlInfo","created":1000,"controlId":"/switch/1","value":"true","type":"Boolean"},
             {"__type__":"PriceDatum","created":1000,"locationId":4,"price":12.50},
             {"__type__":"WeatherDatum","created":1000,"locationId":3,"temperatureCelsius":19.2,"humidity":60,"skyConditions":"clear","uvIndex":2}]
            """,
            Server.Uploads.Single().Items);
    }

    [Fact]
    public async Task The_lookups_read_their_xml()
    {
        var price = (await Client.FindPriceLocationAsync("exchange", "North"))!;
        var weather = Assert.Single(await Client.FindWeatherLocationsAsync(new() { LocationName = "Harbour", Country = "NZ" }));

        Assert.Equal((81, "EUR", "MWh", "exchange", 8), (price.Id, price.Currency, price.Unit, price.SourceName, price.SourceId));
        Assert.Equal((7001, "H1", "met", 174.75), (weather.Id, weather.SourceData, weather.SourceName, weather.Location!.Longitude));
        Assert.Contains("/solarin/weatherLocationLookup.do?locationName=Harbour&location.country=NZ", Server.Requests);
        Assert.Null(await Client.FindPriceLocationAsync("exchange", "South"));
    }

    [Theory]
    [InlineData("""{"id":"x","sourceId":"a","created":"2026-03-01 12:00:00.000Z"}""", true)]
    [InlineData("""{"id":"x","sourceId":"a"}""", true)]
    [InlineData("""{"id":"x","sourceId":"b"}""", false)]
    [InlineData("""{"id":"x","sourceId":"a","created":"2026-03-01 12:00:00.001Z"}""", false)]
    [InlineData("""{"id":4,"state":"Completed"}""", false)]
    [InlineData("""{"sourceId":"a","created":1772366400000}""", true)]
    [InlineData("{}", false)]
    public async Task An_echo_counts_unless_it_names_something_else(string echo, bool counts)
    {
        Server.Override = _ => Results.Text($$$"""{"success":true,"data":{"datum":[{{{echo}}}]}}""");

        Assert.Equal(counts, (await Client.UploadAsync([new Datum(Noon, "a")])).Acknowledged.Count == 1);
    }
}
