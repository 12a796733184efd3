using PointMap.DataService;
using PointMap.Gateway;
using PointMap.Mqtt;
using PointMap.SolarIn;
using SolarSite;

var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });

// A real site has the address of its bus in appsettings.json, and does without this line.
using var plant = SimulatedPlant.Start(builder.Configuration.GetSection("PointMap:Buses:plant"));

builder.Services.AddPointMapGateway(builder.Configuration.GetSection("PointMap"))
    .AddTemplates(Site.Definition, Inverter.Definition, Meter.Definition, Weather.Definition)
    .AddSolarIn()
    .AddMqtt()
    .AddDestination(_ => new ConsoleDestination("site"));

var app = builder.Build();
var gateway = app.Services.GetRequiredService<GatewayService>();
app.MapDataService(gateway.History, gateway.Node);
app.MapHealthChecks("/health");
app.Run();
