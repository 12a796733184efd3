using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>The legacy form of a generator's power and energy.</summary>
[Obsolete(Legacy.Advice)]
public sealed class PowerDatum(DateTimeOffset created, string sourceId) : UploadItem(created)
{
    /// <summary>The name of the source.</summary>
    public string SourceId { get; } = sourceId;

    /// <summary>The power generated, in W.</summary>
    public int? Watts { get; init; }

    /// <summary>The energy counter, in Wh.</summary>
    public long? WattHourReading { get; init; }

    private protected override string TypeName => "PowerDatum";

    private protected override void WriteMembers(Utf8JsonWriter json) => Legacy.WriteEnergy(json, SourceId, Watts, WattHourReading);
}

/// <summary>The legacy form of a load's power and energy.</summary>
[Obsolete(Legacy.Advice)]
public sealed class ConsumptionDatum(DateTimeOffset created, string sourceId) : UploadItem(created)
{
    /// <summary>The name of the source.</summary>
    public string SourceId { get; } = sourceId;

    /// <summary>The power drawn, in W.</summary>
    public int? Watts { get; init; }

    /// <summary>The energy counter, in Wh.</summary>
    public long? WattHourReading { get; init; }

    private protected override string TypeName => "ConsumptionDatum";

    private protected override void WriteMembers(Utf8JsonWriter json) => Legacy.WriteEnergy(json, SourceId, Watts, WattHourReading);
}

/// <summary>The legacy form of a day's sunrise and sunset at a weather location.</summary>
[Obsolete(Legacy.Advice)]
public sealed class DayDatum(DateTimeOffset created, long locationId) : UploadItem(created)
{
    /// <summary>The weather location.</summary>
    public long LocationId { get; } = locationId;

    /// <summary>The sunrise. The server uses only the time of day.</summary>
    public DateTimeOffset? Sunrise { get; init; }

    /// <summary>The sunset. The server uses only the time of day.</summary>
    public DateTimeOffset? Sunset { get; init; }

    private protected override string TypeName => "DayDatum";

    private protected override void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber("locationId", LocationId);
        json.WriteOptional("sunrise", Sunrise?.ToUnixTimeMilliseconds());
        json.WriteOptional("sunset", Sunset?.ToUnixTimeMilliseconds());
    }
}

/// <summary>The legacy form of a control's state.</summary>
[Obsolete(Legacy.Advice)]
public sealed class NodeControlInfo(DateTimeOffset created, string controlId, string value, NodeControlType type) : UploadItem(created)
{
    /// <summary>The name of the control, such as <c>/power/switch/1</c>.</summary>
    public string ControlId { get; } = controlId;

    /// <summary>Its value, as text.</summary>
    public string Value { get; } = value;

    /// <summary>How to read <see cref="Value"/>.</summary>
    public NodeControlType Type { get; } = type;

    private protected override string TypeName => "NodeControlInfo";

    private protected override void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("controlId", ControlId);
        json.WriteString("value", Value);
        json.WriteString("type", Type.ToString());
    }
}

/// <summary>The type of a <see cref="NodeControlInfo"/>'s value.</summary>
[Obsolete(Legacy.Advice)]
public enum NodeControlType
{
    /// <summary>True or false.</summary>
    Boolean,
    /// <summary>A fraction.</summary>
    Float,
    /// <summary>A whole number.</summary>
    Integer,
    /// <summary>A percentage.</summary>
    Percent,
}

/// <summary>The legacy form of a price at a price location.</summary>
[Obsolete(Legacy.Advice)]
public sealed class PriceDatum(DateTimeOffset created, long locationId, decimal price) : UploadItem(created)
{
    /// <summary>The price location.</summary>
    public long LocationId { get; } = locationId;

    /// <summary>The price, in the location's currency and unit.</summary>
    public decimal Price { get; } = price;

    private protected override string TypeName => "PriceDatum";

    private protected override void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber("locationId", LocationId);
        json.WriteNumber("price", Price);
    }
}

/// <summary>The legacy form of the weather at a weather location.</summary>
[Obsolete(Legacy.Advice)]
public sealed class WeatherDatum(DateTimeOffset created, long locationId) : UploadItem(created)
{
    /// <summary>The weather location.</summary>
    public long LocationId { get; } = locationId;

    /// <summary>The air temperature, in °C.</summary>
    public double? TemperatureCelsius { get; init; }

    /// <summary>The relative humidity, from 0 to 100.</summary>
    public int? Humidity { get; init; }

    /// <summary>The air pressure, in millibars.</summary>
    public double? BarometricPressure { get; init; }

    /// <summary>The change of the air pressure, in millibars.</summary>
    public double? BarometerDelta { get; init; }

    /// <summary>The sky, in free text.</summary>
    public string? SkyConditions { get; init; }

    /// <summary>The sky, as one of SolarNetwork's normalized conditions.</summary>
    public string? Condition { get; init; }

    /// <summary>The dew point.</summary>
    public double? DewPoint { get; init; }

    /// <summary>The UV index.</summary>
    public int? UvIndex { get; init; }

    /// <summary>The visibility, in km.</summary>
    public double? Visibility { get; init; }

    private protected override string TypeName => "WeatherDatum";

    private protected override void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber("locationId", LocationId);
        json.WriteOptional("temperatureCelsius", TemperatureCelsius);
        json.WriteOptional("humidity", Humidity);
        json.WriteOptional("barometricPressure", BarometricPressure);
        json.WriteOptional("barometerDelta", BarometerDelta);
        json.WriteOptional("skyConditions", SkyConditions);
        json.WriteOptional("condition", Condition);
        json.WriteOptional("dewPoint", DewPoint);
        json.WriteOptional("uvIndex", UvIndex);
        json.WriteOptional("visibility", Visibility);
    }
}

internal static class Legacy
{
    public const string Advice = "Current SolarIn servers discard the legacy types without an error. Upload a Datum.";

    public static void WriteEnergy(Utf8JsonWriter json, string sourceId, int? watts, long? wattHourReading)
    {
        json.WriteString("sourceId", sourceId);
        json.WriteOptional("watts", watts);
        json.WriteOptional("wattHourReading", wattHourReading);
    }
}
