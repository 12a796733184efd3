using System.ComponentModel;
using System.Globalization;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>A format in Java's pattern letters, with English names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DatePattern
{
    internal static readonly DateTimeFormatInfo English = CultureInfo.InvariantCulture.DateTimeFormat;

    private static readonly TextCache<DatePattern> Recent = new(Parse);

    private readonly DatePart[] _parts;

    private DatePattern(DatePart[] parts) => _parts = parts;

    public static DatePattern Get(string pattern) => Parse(pattern) ?? throw new FormatException($"'{pattern}' is not a date pattern.");

    public static DatePattern? Find(Text pattern) => Recent.Find(pattern);

    /// <summary>Formats a wall-clock time of a zone. A time of day has no calendar fields to give.</summary>
    public Text? Apply(Scratch scratch, Moment moment, Zone zone)
    {
        var text = scratch.NewText();
        foreach (var part in _parts)
        {
            if (part.Literal is not null)
                text.Append(part.Literal);
            else if (moment.Kind == MomentKind.Time && !"aHhkKmsS".Contains(part.Letter))
                return null;
            else
                Append(ref text, part, moment, zone);
        }

        return text.Finish();
    }

    /// <summary>Formats what the zone's wall clock shows at an instant. Any other moment is formatted as it is.</summary>
    public Text? ApplyIn(Scratch scratch, Moment moment, Zone zone) =>
        Apply(scratch, moment.Kind >= MomentKind.Zoned ? new Moment(moment.Ticks, MomentKind.Zoned, zone) : moment, zone);

    private static DatePattern? Parse(string pattern) => DatePatternSyntax.Parse(pattern) is { } parts ? new(parts) : null;

    private static void Append(ref TextBuilder text, DatePart part, Moment moment, Zone zone)
    {
        var (letter, count, _) = part;
        var time = moment.Local;
        if (letter == 'E' || (letter is 'M' or 'L' && count > 2))
        {
            var name = letter == 'E' ? English.GetDayName(time.DayOfWeek) : English.GetMonthName(time.Month);
            text.Append(name.AsSpan(0, count < 4 ? 3 : count == 4 ? name.Length : 1));
        }
        else if (letter is 'a' or 'V')
        {
            text.Append(letter == 'V' ? zone.Info.Id : time.Hour < 12 ? "AM" : "PM");
        }
        else if (letter is 'X' or 'x' or 'Z')
        {
            var separator = letter == 'Z' ? (count > 3 ? ":" : "") : count == 1 ? null : count % 2 == 0 ? "" : ":";
            var instant = moment.Kind == MomentKind.Zoned ? moment.Ticks : zone.ToUtc(time.Ticks);
            DateText.AppendOffset(ref text, zone.OffsetAt(instant), separator, zeroIsZ: letter == 'X');
        }
        else
        {
            var isNamedQuarter = letter == 'Q' && count > 2;
            text.Append(isNamedQuarter ? "Q" : "");
            text.AppendDigits(Number(letter, count, time), isNamedQuarter ? 1 : count);
        }
    }

    private static long Number(char letter, int count, DateTime time) => letter switch
    {
        'y' or 'u' or 'Y' => (letter == 'Y' ? ISOWeek.GetYear(time) : time.Year) % (count == 2 ? 100 : 10000),
        'M' or 'L' => time.Month,
        'd' => time.Day,
        'D' => time.DayOfYear,
        'Q' => (time.Month + 2) / 3,
        'w' => ISOWeek.GetWeekOfYear(time),
        'H' => time.Hour,
        'h' => ((time.Hour + 11) % 12) + 1,
        'k' => ((time.Hour + 23) % 24) + 1,
        'K' => time.Hour % 12,
        'm' => time.Minute,
        's' => time.Second,
        _ => time.Ticks % TimeSpan.TicksPerSecond * 100 / (long)ShortestDigits.Powers[9 - count],
    };
}
