using System.Collections;
using System.Globalization;

namespace PointMap.Runtime;

/// <summary>Reads a tariff schedule. One fault spoils the whole schedule, since a later row would stand in for it.</summary>
internal static class TariffReader
{
    private const int Conditions = 4;
    private const int MinutesPerDay = 24 * 60;

    public static TariffSchedule? Read(Value source, string? locale)
    {
        try
        {
            var rows = TariffTable.Read(source);
            if (rows.Count == 0 || rows.Exists(row => row.Count <= Conditions))
                return null;
            DateTimeFormatInfo[] languages = [NamesIn(locale), DatePattern.English];
            return new TariffSchedule(rows.Skip(1).Select(row => ReadRow(row, rows[0], languages)));
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static DateTimeFormatInfo NamesIn(string? locale)
    {
        try
        {
            return CultureInfo.GetCultureInfo(locale?.Replace('_', '-') ?? "").DateTimeFormat;
        }
        catch (CultureNotFoundException)
        {
            return DatePattern.English;
        }
    }

    private static Tariff ReadRow(List<string> row, List<string> header, DateTimeFormatInfo[] languages)
    {
        var months = languages
            .SelectMany(names => new[] { names.MonthNames, names.AbbreviatedMonthNames, names.AbbreviatedMonthGenitiveNames });
        var weekdays = languages
            .SelectMany(names => new[] { names.DayNames, names.AbbreviatedDayNames })
            .Select(days => (string[])[.. days[1..], days[0]]);
        BitArray[] sets =
        [
            Set(row[0], 1, 12, (from, to) => (Ordinal(from, 12, months), Ordinal(to ?? from, 12, months))),
            Set(row[1], 1, 31, (from, to) => (Ordinal(from, 31, []), Ordinal(to ?? from, 31, []))),
            Set(row[2], 1, 7, (from, to) => (Ordinal(from, 7, weekdays), Ordinal(to ?? from, 7, weekdays))),
            Minutes(row[3]),
        ];
        var rates = header.Zip(row).Skip(Conditions).Where(cell => cell.Second.Length > 0).Select(cell => new TariffRate(
            IdOf(cell.First), cell.First, Value.ParseNumber(Text.Of(cell.Second)).Real ?? throw new FormatException()));
        return new Tariff(sets, rates);
    }

    /// <summary>The members of a list of ranges. One whose end lies before its start wraps around.</summary>
    private static BitArray Set(string cell, int lowest, int highest, Func<string, string?, (int First, int Last)?> readRange)
    {
        var set = new BitArray(highest + 1, cell is "" or "*");
        foreach (var range in cell is "" or "*" ? [] : cell.Split(','))
        {
            var ends = range.Split('-', 2, StringSplitOptions.TrimEntries);
            if (readRange(ends[0], ends.ElementAtOrDefault(1)) is not var (first, last))
                continue;
            for (var member = lowest; member <= highest; member++)
                set[member] |= first <= last ? member >= first && member <= last : member >= first || member <= last;
        }

        return set;
    }

    /// <summary>As in SolarNetwork, a list leaves out only its highest end, so that both give the same rate in every minute.</summary>
    private static BitArray Minutes(string cell)
    {
        List<int> ends = [];
        var minutes = Set(cell, 0, MinutesPerDay - 1, (from, to) =>
        {
            var range = MinuteRange(from, to);
            if (range is var (first, last) && first <= last)
                ends.Add(last + 1);
            return range;
        });
        foreach (var end in ends.Where(end => end < ends.Max()))
            minutes[end] = true;
        return minutes;
    }

    private static (int, int)? MinuteRange(string from, string? to)
    {
        var start = Minute(from);
        var isWholeHour = !from.Contains(':') && start < MinutesPerDay;
        var end = isWholeHour ? start + 60 : start;
        if (to is not null)
            end = Minute(to);
        return start == end ? null : (start, end - 1);
    }

    private static int Minute(string time)
    {
        var parts = time.Split(':', 2);
        var hour = Number(parts[0]);
        var minute = parts.Length > 1 ? Number(parts[1]) : 0;
        var ofDay = (hour * 60) + minute;
        return hour <= 24 && minute < 60 && ofDay <= MinutesPerDay ? ofDay.Value : throw new FormatException();
    }

    private static int Ordinal(string text, int highest, IEnumerable<string[]> names)
    {
        var ordinal = Number(text) ?? 1 + names.Select(list => Array.FindIndex(list, IsSpelt)).FirstOrDefault(index => index >= 0, -1);
        return ordinal >= 1 && ordinal <= highest ? ordinal : throw new FormatException();

        bool IsSpelt(string name) => name.TrimEnd('.').Equals(text.TrimEnd('.'), StringComparison.OrdinalIgnoreCase);
    }

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string IdOf(string header)
    {
        var spaced = string.Concat(header.Select(c => char.IsAsciiLetterOrDigit(c) || c == '_' ? c : ' '));
        return string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Trim('_');
    }
}
