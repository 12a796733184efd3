using System.Globalization;

namespace PointMap.Tool.Import.SunSpec;

/// <summary>
/// The values of <c>--count</c> or <c>--length</c>: <c>key=N</c>, or <c>key=N,M</c> for a model's first and later occurrences.
/// </summary>
internal sealed class GivenNumbers
{
    private readonly string _option;
    private readonly Dictionary<string, int[]> _numbers = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _used = new(StringComparer.OrdinalIgnoreCase);

    public GivenNumbers(string option, string example, IEnumerable<string> values)
    {
        _option = option;
        foreach (var value in values)
        {
            if (value.Split('=') is not [{ Length: > 0 } key, var list]
                || list.Split(',').Select(Parse).ToArray() is var numbers && numbers.Contains(-1))
                throw CommandException.Usage($"'{option} {value}' needs a number from 0 to 65535, as in '{option} {example}'.");
            if (!_numbers.TryAdd(key, numbers))
                throw CommandException.Usage($"'{option} {key}' is given twice. For a model that occurs twice, write '{key}=N,M'.");
        }
    }

    /// <summary>The number under the first of the keys that was given.</summary>
    public int? Find(int occurrence, params string?[] keys)
    {
        if (keys.FirstOrDefault(key => key is not null && _numbers.ContainsKey(key)) is not { } found)
            return null;
        _used.Add(found);
        return _numbers[found][Math.Min(occurrence, _numbers[found].Length - 1)];
    }

    /// <summary>A misspelt key would leave every later address wrong, so it is refused.</summary>
    public void RequireAllUsed(string what)
    {
        if (_numbers.Keys.FirstOrDefault(key => !_used.Contains(key)) is { } unused)
            throw CommandException.Usage($"'{_option} {unused}' names no {what} of the chain.");
    }

    private static int Parse(string text) =>
        ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
}
