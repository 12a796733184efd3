using System.Globalization;

namespace PointMap.Gateway;

/// <summary>Gives an attribute the value that the configuration spells.</summary>
internal static class AttributeSettings
{
    public static void Apply(Settings attributes, string key, Device device, PointInfo attribute)
    {
        if (!attribute.IsArray)
        {
            if (Read(attributes, key, attribute) is { HasValue: true } value)
                device.SetValue(attribute, value);
            return;
        }

        var list = attributes.Section(key);
        PointValue[] values = [.. list.Keys.Select(index => Read(list, index, attribute))];
        if (values.Length == attribute.Length)
            device.SetValues(attribute, values);
        else
            attributes.Fail(key, $"needs a list of {attribute.Length} values, not {values.Length}.");
    }

    private static PointValue Read(Settings settings, string key, PointInfo attribute)
    {
        if (settings.Text(key) is not { } text)
            return default;
        var value = Parse(text, attribute);
        try
        {
            if (Runtime.ValueConversion.ToSlot(attribute, value).Quality == Quality.Good)
                return value;
            settings.Fail(key, $"'{text}' is outside the attribute's min and max.");
        }
        catch (ArgumentException)
        {
            settings.Fail(key, attribute.Enum is { } codes
                ? $"'{text}' is not a name of the attribute's enum. {Settings.Choices(codes.Select(code => code.Name))}"
                : $"'{text}' is not a value of the type {attribute.Type.ToString().ToLowerInvariant()}.");
        }

        return default;
    }

    /// <summary>What spells no number stays text, which only a text attribute takes.</summary>
    private static PointValue Parse(string text, PointInfo attribute)
    {
        if (attribute.Type == DataType.String)
            return text;
        if (attribute.Enum?.FirstOrDefault(entry => entry.Name == text) is { Name: not null, Code: var code })
            return attribute.Type == DataType.UInt64 ? (PointValue)(ulong)code : (PointValue)code;
        if (attribute.Type == DataType.Bool && bool.TryParse(text, out var truth))
            return truth;
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var whole))
            return whole;
        if (ulong.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var large))
            return large;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) && double.IsFinite(real) ? (PointValue)real : text;
    }
}
