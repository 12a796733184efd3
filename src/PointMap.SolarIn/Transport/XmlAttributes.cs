using System.Xml.Linq;

namespace PointMap.SolarIn;

/// <summary>Reads the optional attributes of the endpoints that answer in XML.</summary>
internal static class XmlAttributes
{
    public static string? Text(this XElement? xml, string name) => xml?.Attribute(name)?.Value;

    public static long? Integer(this XElement? xml, string name) => WireText.Integer(xml.Text(name));

    public static DateTimeOffset? Time(this XElement? xml, string name) => WireText.Time(xml.Text(name));
}
