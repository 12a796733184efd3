using PointMap.DataService.Requests;

namespace PointMap.DataService.Results;

/// <summary>A comparison of a field with some texts, which count as numbers beside a number. No value meets none.</summary>
internal sealed class Condition(string fieldName, string comparison, string[] texts)
{
    private readonly HashSet<string> _texts = new(texts, StringComparer.Ordinal);
    private readonly SortedSet<PointValue> _numbers =
        new(texts.Select(ValueText.ParseNumber).Where(number => number.HasValue), Comparer<PointValue>.Create(Fields.Compare));

    public string Field => fieldName;

    /// <summary>No text below this meets the condition.</summary>
    public string? Lowest => comparison is "==" or "in" or ">" or ">=" ? texts.Min(StringComparer.Ordinal) : null;

    /// <summary>No text above this meets the condition.</summary>
    public string? Highest => comparison is "==" or "in" or "<" or "<=" ? texts.Max(StringComparer.Ordinal) : null;

    public bool IsMetBy(PointValue value)
    {
        var isText = value.Kind == PointValueKind.Text;
        if (!value.HasValue)
            return false;
        if (comparison is "==" or "in" or "!=")
        {
            var isListed = isText ? _texts.Contains(value.ToString()) : _numbers.Contains(value);
            return comparison == "!=" ? !isListed : isListed;
        }

        if (!isText && _numbers.Count == 0)
        {
            throw new RequestException(
                $"'filter' compares the number {RequestException.Quote(fieldName)} with the text {RequestException.Quote(texts[0])}.");
        }

        var order = Fields.Compare(value, isText ? texts[0] : _numbers.Min);
        return comparison switch { "<" => order < 0, "<=" => order <= 0, ">" => order > 0, _ => order >= 0 };
    }
}
