using PointMap.Runtime;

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
        var value = ValueText.Parse(attribute, text);
        if (ValueConversion.ToSlot(attribute, value).Quality == Quality.Good)
            return value;
        settings.Fail(key, value.HasValue ? $"'{text}' is outside the attribute's min and max." : NotAValue(attribute, text));
        return default;
    }

    private static string NotAValue(PointInfo attribute, string text) => attribute.Enum is { } codes
        ? $"'{text}' is not a name of the attribute's enum. {Settings.Choices(codes.Select(code => code.Name))}"
        : $"'{text}' is not a value of the type {attribute.Type.ToString().ToLowerInvariant()}.";
}
