using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Shared;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Functions;

internal static partial class FunctionTable
{
    private static CodeTemplate Ticks => Call("Distances.Ticks", Arg0, Arg1);

    private static CodeTemplate WholeSecondsBelow =>
        Choice(Arg0 < 0, ((Arg0 + 1) / "TimeSpan.TicksPerSecond") - 1, Arg0 / "TimeSpan.TicksPerSecond");

    private static UtcFallback FieldOfInstant => new("dateTz(t, ZONE) for the instant", IsInstant);

    private static Function[] SpelDates() =>
    [
        new(Spel, "tz(zone id) same", Arg0, "A zone. Every function that takes one also takes its text; UTC if it is left out or null."),
        .. InZone(
            "today()", "date?", zone => Instant.Invoke("In", zone).IfAny.Invoke("Part", "MomentKind.Date"), "The date of the evaluation."),
        .. InZone(
            "now()",
            "datetime?",
            zone => Instant.Invoke("In", zone).IfAny.Invoke("Part", "MomentKind.DateTime"),
            "Its wall-clock date and time."),
        .. InZone("nowTz()", "zoned?", zone => Instant.Invoke("In", zone), "The same with its zone."),
        .. InZone("startOfDay()", "zoned?", zone => Call("Dates.StartOfDay", Clock, zone), "The start of its day."),
        new(Spel, "timestamp() instant", Instant, "The instant of the evaluation, or of t."),
        .. InZone("timestamp(moment t)", "instant?", zone => Arg0.Invoke("In", zone).IfAny.Member("Utc"), null, IsOnWallClock),
        new(Spel, "timestamp(text iso) instant?", Call("DateText.ParseInstant", Arg0), "The instant of a text such as '2024-11-21T13:45+13:00', or of Unix milliseconds.")
        {
            Check = ArgumentChecks.Instant,
            Utc = new(
                "timestamp(date(year, month, day, hour, minute), ZONE)",
                arguments => arguments[0].Constant is string text && !InstantSyntax.HasOffset(text)),
        },
        new(Spel, "timestamp(int milliseconds) instant?", Call("Dates.FromUnixMilliseconds", Arg0)),
        new(Spel, "timestamp(any value) instant?", Call("DateText.ToInstant", Arg0)),
        new(Spel, "epoch(moment t) int?", Arg0.Invoke("In", "Zone.Utc").IfAny.Member("UnixMilliseconds"), "Unix milliseconds, and seconds. A wall clock's time is taken as UTC.")
        {
            Utc = new("epoch(dateTz(t, ZONE))", IsOnWallClock),
        },
        new(
            Spel,
            "epochSecs(moment t) int?",
            Arg0.Invoke("In", "Zone.Utc").IfAny.Member("UnixSeconds")) { Utc = new("epochSecs(dateTz(t, ZONE))", IsOnWallClock) },
        new(
            Spel,
            "date(text iso) date?",
            Call("DateText.Parse", Arg0, "MomentKind.Date"),
            "The date '2024-11-21', or the time of day '13:45' or '13:45:30'.") { Check = ArgumentChecks.Date },
        new(Spel, "time(text iso) time?", Call("DateText.Parse", Arg0, "MomentKind.Time")) { Check = ArgumentChecks.Time },
        new(
            Spel,
            "date(int year, int month, int day) date?",
            Call("Dates.Date", Arg0, Arg1, Arg2),
            "A date, or a date and time; null if there is no such."),
        new(
            Spel,
            "date(int year, int month, int day, int hour, int minute) datetime?",
            Call("Dates.DateAndTime", Arg0, Arg1, Arg2, Arg3, Arg4, 0)),
        new(
            Spel,
            "date(int year, int month, int day, int hour, int minute, int second) datetime?",
            Call("Dates.DateAndTime", Arg0, Arg1, Arg2, Arg3, Arg4, Arg5)),
        .. InZone(
            "dateTz(moment t)",
            "zoned?",
            zone => Arg0.Invoke("In", zone),
            "Places t in a zone. A skipped time moves later; a repeated one is the first."),
        .. InZone("dateTz(int milliseconds)", "zoned?", zone => Call("Dates.FromUnixMilliseconds", Arg0).IfAny.Invoke("In", zone), null),
        new(Spel, "local(zoned t) datetime", Arg0.Invoke("Part", "MomentKind.DateTime"), "What the wall clock shows."),
        new(Spel, "localDate(zoned t) date", Arg0.Invoke("Part", "MomentKind.Date")),
        new(Spel, "localTime(zoned t) time", Arg0.Invoke("Part", "MomentKind.Time")),
        new(Spel, "chronoUnit(unit name) same", Arg0, "A unit from 'nanos' to 'millennia', in any case. Its name serves as well."),
        new(Spel, "duration(period text) same", Arg0, "An ISO 8601 period or duration. Its text serves as well."),
        new(
            Spel,
            "datePlus(moment t, period amount) same?",
            Arg1.Invoke("AddTo", Arg0),
            "Months and days keep the wall-clock time, and clamp to the month's end. Null if t has no such field."),
        new(Spel, "datePlus(moment t, int count, unit? unit) same?", Call("Period.AddUnits", Arg0, Arg1, Arg2)),
        new(Spel, "datePlus(moment t, elapsed amount) same?", Call("Period.AddElapsed", Arg0, Arg1)),
        new(Spel, "dateTruncate(moment t, unit unit) same?", Arg1.Invoke("Truncate", Arg0), "The start of t's unit, or t if that is null. Weeks start on Monday.")
        {
            WhenNull = WhenNull.KeepFirst,
            Utc = new(
                "dateTruncate(dateTz(t, ZONE), unit)",
                arguments =>
                    IsInstant(arguments) && arguments[1] is BoundStatic { Text: { } unit } && PeriodSyntax.ParseUnit(unit)?.Days > 0),
        },
        new(Spel, "dateFloor(moment t, period amount) same?", Arg1.Invoke("Floor", Arg0, "null"), "Rounds down: by a duration such as 'PT15M', to a multiple since 1970 in UTC; by a period such as 'P1M', to the start of the year, month, week or day.")
        {
            Utc = new("dateFloor(t, amount, ZONE)", FloorsInstantToCalendar),
        },
        new(Spel, "dateFloor(moment t, period amount, zone? zone) same?", Arg1.Invoke("Floor", Arg0, Arg2)),
        .. InZone(
            "formatDate(moment t, datepattern pattern)",
            "text?",
            zone => Arg1.Invoke("ApplyIn", Scratch, Arg0, zone),
            "Formats with Java's pattern letters and English names.",
            arguments => !IsOnWallClock(arguments)),
        Distance(
            "secondsBetween",
            "int?",
            Ticks / "TimeSpan.TicksPerSecond",
            "The whole units from one time to another, which are both on a wall clock or both instants."),
        Distance("minutesBetween", "int?", Ticks / "TimeSpan.TicksPerMinute"),
        Distance("hoursBetween", "int?", Ticks / "TimeSpan.TicksPerHour"),
        Distance("daysBetween", "int?", Call("Distances.Days", Arg0, Arg1)),
        Distance(
            "monthsBetween", "real?", Call("Distances.Months", Arg0, Arg1), "The same with a fraction: from 1 to 16 April is 0.5 months."),
        Distance("yearsBetween", "real?", Call("Distances.Years", Arg0, Arg1)),
        Distance("durationBetween", "elapsed?", Ticks, "The time between them, for `datePlus` and the methods below."),
        new(Spel, "elapsed.toMillis() int", Arg0 / "TimeSpan.TicksPerMillisecond", "As Java's `Duration`, in whole units."),
        new(Spel, "elapsed.seconds int", WholeSecondsBelow),
        new(Spel, "elapsed.toSeconds() int", WholeSecondsBelow),
        new(Spel, "elapsed.toMinutes() int", Arg0 / "TimeSpan.TicksPerMinute"),
        new(Spel, "elapsed.toHours() int", Arg0 / "TimeSpan.TicksPerHour"),
        new(Spel, "elapsed.toDays() int", Arg0 / "TimeSpan.TicksPerDay"),
        new(
            Spel,
            "moment.year int?",
            Cast("long?", Arg0.Member("Calendar").IfAny.Member("Year")),
            "Java's fields of a date. Each also works as a getter, such as `getYear()`.") { Utc = FieldOfInstant },
        new(Spel, "moment.monthValue int?", Cast("long?", Arg0.Member("Calendar").IfAny.Member("Month"))) { Utc = FieldOfInstant },
        new(Spel, "moment.month month?", Cast("long?", Arg0.Member("Calendar").IfAny.Member("Month"))) { Utc = FieldOfInstant },
        new(Spel, "moment.dayOfMonth int?", Cast("long?", Arg0.Member("Calendar").IfAny.Member("Day"))) { Utc = FieldOfInstant },
        new(Spel, "moment.dayOfYear int?", Cast("long?", Arg0.Member("Calendar").IfAny.Member("DayOfYear"))) { Utc = FieldOfInstant },
        new(Spel, "moment.dayOfWeek weekday?", Arg0.Member("IsoWeekday")) { Utc = FieldOfInstant },
        new(
            Spel,
            "moment.hour int",
            Cast("long", Arg0.Member("Local").Member("Hour")),
            "Java's fields of a time.") { Utc = FieldOfInstant },
        new(Spel, "moment.minute int", Cast("long", Arg0.Member("Local").Member("Minute"))),
        new(Spel, "moment.second int", Cast("long", Arg0.Member("Local").Member("Second"))),
        new(Spel, "moment.nano int", Arg0.Member("Ticks") % "TimeSpan.TicksPerSecond" * 100),
        new(Spel, "instant.epochSecond int", Arg0.Member("UnixSeconds"), "Unix time."),
        new(Spel, "instant.toEpochMilli() int", Arg0.Member("UnixMilliseconds")),
        new(Spel, "zoned.toEpochSecond() int", Arg0.Member("UnixSeconds")),
        new(Spel, "zoned.toInstant() instant", Arg0.Member("Utc"), "Java's conversions."),
        new(Spel, "instant.atZone(zone zone) zoned?", Arg0.Invoke("In", Arg1)),
        new(Spel, "moment.toLocalDate() date", Arg0.Invoke("Part", "MomentKind.Date")) { Utc = FieldOfInstant },
        new(Spel, "moment.toLocalTime() time", Arg0.Invoke("Part", "MomentKind.Time")) { Utc = FieldOfInstant },
        new(
            Spel,
            "moment.isBefore(moment other) bool",
            Arg0.Member("Ticks") < Arg1.Member("Ticks"),
            "Compares two times, as `<` and `>` do."),
        new(Spel, "moment.isAfter(moment other) bool", Arg0.Member("Ticks") > Arg1.Member("Ticks")),
        new(Spel, "weekday.value int", Arg0, "1 is Monday, or January. As text they are 'MONDAY' and 'JANUARY'."),
        new(Spel, "month.value int", Arg0),
        new(Spel, "weekday.name() text", Call("Dates.WeekdayName", Arg0)),
        new(Spel, "month.name() text", Call("Dates.MonthName", Arg0)),
        new(Spel, "zone.id text", Call("Text.Of", Arg0.Member("Info").Member("Id")), "The zone's name."),
    ];

    /// <summary>A function with and without a last parameter for the zone.</summary>
    /// <param name="head">Its name and its other parameters.</param>
    /// <param name="result">The type of its value.</param>
    /// <param name="template">Its C# for a zone.</param>
    /// <param name="summary">For the docs.</param>
    /// <param name="needsZone">Whether the zone matters for some arguments. Null if it always does.</param>
    private static Function[] InZone(
        string head, string result, Func<CodeTemplate, CodeTemplate> template, string? summary, Func<BoundNode[], bool>? needsZone = null)
    {
        var usage = new Function(Spel, $"{head} {result}", Arg0);
        var count = usage.Parameters.Count;
        string WithLast(string call, string last) => $"{call.TrimEnd(')')}{(count > 0 ? ", " : "")}{last})";
        return
        [
            new(Spel, $"{head} {result}", template("Zone.Utc"), summary) { Utc = new(WithLast(usage.Usage, "ZONE"), needsZone) },
            new(Spel, $"{WithLast(head, "zone? zone")} {result}", template(CodeTemplate.Argument(count).OrElse("Zone.Utc"))),
        ];
    }

    private static Function Distance(string name, string result, CodeTemplate template, string? summary = null) =>
        new(Spel, $"{name}(moment from, moment to) {result}", template, summary) { Check = ArgumentChecks.LikeMoments };

    private static bool IsOnWallClock(BoundNode[] arguments) => arguments[0].Type.Moment < MomentKind.Zoned;

    private static bool IsInstant(BoundNode[] arguments) => arguments[0].Type.Moment == MomentKind.Instant;

    private static bool FloorsInstantToCalendar(BoundNode[] arguments) =>
        IsInstant(arguments) && arguments[1] is BoundStatic { Text: { } amount } && PeriodSyntax.Parse(amount) is { Ticks: 0 };
}
