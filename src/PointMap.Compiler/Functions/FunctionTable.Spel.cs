namespace PointMap.Compiler.Functions;

internal static partial class FunctionTable
{
    private const string Metadata = "NodeMetadata.RootOf($frame)";

    private static Function[] SpelNumbers() =>
    [
        .. Bitwise("and", "{0} & {1}", "The bits that both have. Like the next three, it gives n if m is null."),
        .. Bitwise("andNot", "{0} & ~{1}", "The bits of n that m lacks."),
        .. Bitwise("or", "{0} | {1}", "The bits that either has."),
        .. Bitwise("xor", "{0} ^ {1}", "The bits in which they differ."),
        new(Spel, "not(int n) int", "~{0}", "−n − 1."),
        new(Spel, "shiftLeft(int n, int count) int?", "Integers.Narrow(Integers.Shift({0}, {1}))", "A negative count shifts the other way. Overflow gives no value.") { WhenNull = WhenNull.KeepFirst },
        new(Spel, "shiftLeft(wide n, int count) wide?", "Integers.Shift({0}, {1})") { WhenNull = WhenNull.KeepFirst },
        new(Spel, "shiftRight(int n, int count) int?", "Integers.Narrow(Integers.Shift({0}, -Math.Max({1}, -128)))", "Keeps the sign.") { WhenNull = WhenNull.KeepFirst },
        new(Spel, "shiftRight(wide n, int count) wide?", "Integers.Shift({0}, -Math.Max({1}, -128))") { WhenNull = WhenNull.KeepFirst },
        new(Spel, "testBit(int? n, int? bit) bool?", "Integers.TestBit({0}, {1})", "Bit 0 is the lowest. False if either is null."),
        new(Spel, "testBit(wide? n, int? bit) bool?", "Integers.TestWideBit({0}, {1})"),
        new(Spel, "narrow(real n, int power) same", "{0}", "The same value. The point's `type` decides how it is stored."),
        new(Spel, "narrow(int n, int power) same", "{0}"),
        .. "8 16 32 64".Split(' ').SelectMany(bits => new Function[] { new(Spel, $"narrow{bits}(real n) same", "{0}"), new(Spel, $"narrow{bits}(int n) same", "{0}") }),

        new(Spel, "abs(real n) real", "Math.Abs({0})", "The absolute value.") { Bound = NoLarger },
        new(Spel, "abs(int n) int?", "Integers.Abs({0})"),
        .. ToMultiple("ceil", "Math.Ceiling({0})", "Ceiling", "Rounds up, to a whole number or a multiple of step."),
        .. ToMultiple("floor", "Math.Floor({0})", "Floor", "Rounds down, likewise."),
        .. ToMultiple("up", "Math.CopySign(Math.Ceiling(Math.Abs({0})), {0})", "AwayFromZero", "Rounds away from zero, likewise."),
        .. ToMultiple("down", "Math.Truncate({0})", "TowardZero", "Rounds toward zero, likewise."),
        new(Spel, "mround(real n, real step) real?", "Decimals.ToMultiple({0}, {1}, Rounding.HalfAwayFromZero)", "The nearest multiple of step; ties go away from zero."),
        new(Spel, "round(real n) real", "Math.Round({0}, MidpointRounding.AwayFromZero)", "Rounds half away from zero, by the number's shortest decimal text. Negative places change nothing.") { Bound = Rounded },
        new(Spel, "round(real n, int places) real", "Decimals.Round({0}, Decimals.PlacesOrAll({1}))") { Bound = Rounded },
        new(Spel, "roundUp(real n, int places) real", "Decimals.RoundBy({0}, Decimals.PlacesOrAll({1}), Rounding.AwayFromZero)", "Rounds away from zero."),
        new(Spel, "roundDown(real n, int places) real", "Decimals.RoundBy({0}, Decimals.PlacesOrAll({1}), Rounding.TowardZero)", "Rounds toward zero."),
        .. Extreme("min", "Min", "The lower of two, or the lowest in a list. Nulls are skipped."),
        .. Extreme("max", "Max", "The higher or highest, likewise."),
        new(Spel, "sum(numbers list) real?", "Lists.Sum({0})", "The decimal sum. Like the next two, it skips nulls, and is null if nothing is left."),
        new(Spel, "avg(numbers list) real?", "Lists.Average({0})", "The mean."),
        new(Spel, "rms(numbers list) real?", "Lists.RootMeanSquare({0})", "The root of the mean square."),
        new(Spel, "pow(real n, real exponent) real", "Math.Pow({0}, {1})", "A real power; n if the exponent is null.") { WhenNull = WhenNull.KeepFirst },
        new(Spel, "scaled(real n, int power) real", "Decimals.Scaled({0}, {1})", "n × 10^power, exactly."),
        new(Spel, "wholePart(real n) int?", "Integers.Truncate({0})", "Without its fraction."),
        new(Spel, "wholePart(int n) same", "{0}"),
        new(Spel, "fracPart(real n) int", "Decimals.FractionDigits({0}, long.MaxValue)", "The digits after the point, as a whole number with n's sign."),
        new(Spel, "fracPart(real n, int digits) int", "Decimals.FractionDigits({0}, {1})"),
        new(Spel, "interp(real x, real x1, real x2, real y1, real y2) real?", "Decimals.Interpolate({0}, {1}, {2}, {3}, {4}, 12)", "Maps x1…x2 onto y1…y2, without clamping; to 12 places by default."),
        new(Spel, "interp(real x, real x1, real x2, real y1, real y2, int places) real?", "Decimals.Interpolate({0}, {1}, {2}, {3}, {4}, {5})"),
        new(Spel, "decimal(any value) real?", "Decimals.Parse({0}).Real", "A number, or the number that a text spells."),
        new(Spel, "integer(any value) int?", "Decimals.WholePart(Decimals.Parse({0}))", "The same without its fraction."),
    ];

    private static Function[] SpelDates() =>
    [
        new(Spel, "tz(zone id) same", "{0}", "A zone. Every function that takes one also takes its text; UTC if it is left out or null."),
        .. InZone("today()", "date?", "Moment.Instant($clock).In({zone})?.Part(MomentKind.Date)", "The date of the evaluation."),
        .. InZone("now()", "datetime?", "Moment.Instant($clock).In({zone})?.Part(MomentKind.DateTime)", "Its wall-clock date and time."),
        .. InZone("nowTz()", "zoned?", "Moment.Instant($clock).In({zone})", "The same with its zone."),
        new(Spel, "timestamp() instant", "Moment.Instant($clock)", "The instant of the evaluation, or of t."),
        .. InZone("timestamp(moment t)", "instant?", "{0}.In({zone})?.Utc", null),
        new(Spel, "date(int year, int month, int day) date?", "Dates.Date({0}, {1}, {2})", "A date, or a date and time; null if there is no such."),
        new(Spel, "date(int year, int month, int day, int hour, int minute) datetime?", "Dates.DateAndTime({0}, {1}, {2}, {3}, {4}, 0)"),
        new(Spel, "date(int year, int month, int day, int hour, int minute, int second) datetime?", "Dates.DateAndTime({0}, {1}, {2}, {3}, {4}, {5})"),
        .. InZone("dateTz(moment t)", "zoned?", "{0}.In({zone})", "Places t in a zone. A skipped time moves later; a repeated one is the first."),
        new(Spel, "local(zoned t) datetime", "{0}.Part(MomentKind.DateTime)", "What the wall clock shows."),
        new(Spel, "localDate(zoned t) date", "{0}.Part(MomentKind.Date)"),
        new(Spel, "localTime(zoned t) time", "{0}.Part(MomentKind.Time)"),
        new(Spel, "chronoUnit(unit name) same", "{0}", "A unit from 'nanos' to 'millennia', in any case. Its name serves as well."),
        new(Spel, "duration(period text) same", "{0}", "An ISO 8601 period or duration. Its text serves as well."),
        new(Spel, "datePlus(moment t, period amount) same?", "{1}.AddTo({0})", "Months and days keep the wall-clock time, and clamp to the month's end. Null if t has no such field."),
        new(Spel, "datePlus(moment t, int count, unit? unit) same?", "Period.AddUnits({0}, {1}, {2})"),
        new(Spel, "dateTruncate(moment t, unit unit) same?", "{1}.Truncate({0})", "The start of t's unit, or t if that is null. Weeks start on Monday.") { WhenNull = WhenNull.KeepFirst },
        new(Spel, "moment.year int?", "(long?){0}.Calendar?.Year", "Java's fields of a date. Each also works as a getter, such as `getYear()`."),
        new(Spel, "moment.monthValue int?", "(long?){0}.Calendar?.Month"),
        new(Spel, "moment.month month?", "(long?){0}.Calendar?.Month"),
        new(Spel, "moment.dayOfMonth int?", "(long?){0}.Calendar?.Day"),
        new(Spel, "moment.dayOfYear int?", "(long?){0}.Calendar?.DayOfYear"),
        new(Spel, "moment.dayOfWeek weekday?", "{0}.IsoWeekday"),
        new(Spel, "moment.hour int", "(long){0}.Local.Hour", "Java's fields of a time."),
        new(Spel, "moment.minute int", "(long){0}.Local.Minute"),
        new(Spel, "moment.second int", "(long){0}.Local.Second"),
        new(Spel, "moment.nano int", "{0}.Ticks % TimeSpan.TicksPerSecond * 100"),
        new(Spel, "instant.epochSecond int", "{0}.UnixSeconds", "Unix time."),
        new(Spel, "instant.toEpochMilli() int", "{0}.UnixMilliseconds"),
        new(Spel, "zoned.toEpochSecond() int", "{0}.UnixSeconds"),
        new(Spel, "zoned.toInstant() instant", "{0}.Utc", "Java's conversions."),
        new(Spel, "instant.atZone(zone zone) zoned?", "{0}.In({1})"),
        new(Spel, "moment.toLocalDate() date", "{0}.Part(MomentKind.Date)"),
        new(Spel, "moment.toLocalTime() time", "{0}.Part(MomentKind.Time)"),
        new(Spel, "moment.isBefore(moment other) bool", "{0}.Ticks < {1}.Ticks", "Compares two times, as `<` and `>` do."),
        new(Spel, "moment.isAfter(moment other) bool", "{0}.Ticks > {1}.Ticks"),
        new(Spel, "weekday.value int", "{0}", "1 is Monday, or January. As text they are 'MONDAY' and 'JANUARY'."),
        new(Spel, "month.value int", "{0}"),
        new(Spel, "weekday.name() text", "Dates.WeekdayName({0})"),
        new(Spel, "month.name() text", "Dates.MonthName({0})"),
        new(Spel, "zone.id text", "Text.Of({0}.Info.Id)", "The zone's name."),
    ];

    private static Function[] SpelData() =>
    [
        Function.Form(Spel, "has(name)", "has('a')", "Whether the point has a value. The name is a literal."),
        Function.Form(Spel, "group(regex)", "sum(group('^[ab]$'))", "The values of the device's other numeric points whose names contain a match, in any case. It is resolved at build time."),
        Function.Form(Spel, "sort(list, [reverse], [name…])", "sort(latestMatching('kid/*'), true, 'w')[0].w", "A stable sort, by value or by the named points. Nulls come first."),
        Function.Form(Spel, "latest(source)", "latest('kid/1').w", "The latest evaluation of the device with that source ID, or null."),
        Function.Form(Spel, "offset([source], n)", "offset(1).a", "The evaluation n before that, or before this one."),
        Function.Form(Spel, "latestMatching(pattern)", "sum(latestMatching('kid/*').![w])", "The latest evaluation of each device whose source ID matches, in the order of the IDs."),
        Function.Form(Spel, "offsetMatching(pattern, n)", "offsetMatching('kid/*', 1).?[w > 0].size()", "The evaluation n before, of each that has one."),
        Function.Form(Spel, "hasLatest(source)", "hasLatest('kid/1')", "Whether `latest` gives one."),
        Function.Form(Spel, "hasOffset([source], n)", "hasOffset('kid/1', 1)", "Whether `offset` gives one."),
        Function.Form(Spel, "hasLatestMatching(pattern)", "hasLatestMatching('kid/**')", "Whether `latestMatching` gives any."),
        Function.Form(Spel, "hasOffsetMatching(pattern, n)", "hasOffsetMatching('kid/?', 1)", "Whether `offsetMatching` gives any."),
        Function.Form(Spel, "SUM#(x#)", "SUM#(Metric['a'] * 2#)", "Evaluates x for each device, and sums what is not null.", isForMetrics: true),
        new(Spel, "#jsonPath(text json, jsonpath path) any?", "{1}.Select($scratch, {0})", "The value at a JSON path. A path without `$` is a key."),

        new(Spel, "node.nodeId int?", "{0}.NodeId", "What the application put in `Node.Info`."),
        new(Spel, "node.userId int?", "{0}.UserId"),
        new(Spel, "node.country text?", "NodeMetadata.CountryOf({0})"),
        new(Spel, "node.zone zone?", "NodeMetadata.ZoneOf({0})"),
        new(Spel, "nodeMetadata() metadata?", Metadata, "The node's metadata, or the value at a path such as '/pm/site/capacity'."),
        new(Spel, "nodeMetadata(text path) any?", $"NodeMetadata.AtPath({Metadata}, {{0}}).OrNull"),
        new(Spel, "metadata.metadataAtPath(text path) any?", "NodeMetadata.AtPath({0}, {1}).OrNull"),
        new(Spel, "metadata.hasMetadataAtPath(text path) bool", "NodeMetadata.AtPath({0}, {1}).HasValue", "Whether that is not null."),
        new(Spel, "metadata.info object?", "NodeMetadata.Section({0}, \"m\")", "The map `m`, and the tags `t`."),
        new(Spel, "metadata.tags texts?", "{0}.Get(Text.Of(\"t\")).List"),
        new(Spel, "metadata.infoKeys texts", "NodeMetadata.Section({0}, \"m\")?.Keys ?? default", "The keys of `m`, and of `pm`."),
        new(Spel, "metadata.propertyInfoKeys texts", "NodeMetadata.Section({0}, \"pm\")?.Keys ?? default"),
        new(Spel, "metadata.empty bool", "NodeMetadata.IsEmpty({0})", "Whether it has no key and no tag."),
        new(Spel, "metadata.getPropertyInfo(text property) object?", "NodeMetadata.Info({0}, {1})", "One map of `pm`."),
        new(Spel, "metadata.hasPropertyInfo(text property) bool", "NodeMetadata.Info({0}, {1}) is not null", "Whether there is such a map, key or tag."),
        new(Spel, "metadata.hasTag(text tag) bool", "NodeMetadata.HasTag({0}, Value.Of({1}))"),
        new(Spel, "metadata.hasInfo(text key) bool", "NodeMetadata.Info({0}, null)?.Has({1}) == true"),
        new(Spel, "metadata.hasInfo(text property, text key) bool", "NodeMetadata.Info({0}, {1})?.Has({2}) == true"),
        .. InfoGetters("", "any", "{value}.OrNull", "A value of `m`, or of one map of `pm`."),
        .. InfoGetters("String", "text", "{value}.Text", "The same as text."),
        .. InfoGetters("Number Double Float BigDecimal", "real", "Decimals.Parse({value}).Real", "The same as a number."),
        .. InfoGetters("Long Integer Short BigInteger", "int", "NodeMetadata.Whole({value})", "The same as a whole number. A fraction is cut off; text must spell a whole number."),
        new(Spel, "metadata.differsFrom(metadata? other) bool", "{0} != {1}", "True if other is null. A node has only one metadata."),

        new(Spel, "nodeTariffSchedule(text path) schedule?", $"NodeMetadata.Schedule({Metadata}, {{0}})", "The schedule whose CSV stands at a metadata path. Null if the CSV has a fault."),
        new(Spel, "resolveNodeTariffScheduleRate(text path) real?", $"NodeMetadata.Schedule({Metadata}, {{0}})?.Rate(Moment.Instant($clock), null)", "A rate of the first row that fits t, which is now in UTC by default. Without an ID, the row's first rate."),
        new(Spel, "resolveNodeTariffScheduleRate(text path, moment t) real?", $"NodeMetadata.Schedule({Metadata}, {{0}})?.Rate({{1}}, null)"),
        new(Spel, "resolveNodeTariffScheduleRate(text path, moment t, text? rate) real?", $"NodeMetadata.Schedule({Metadata}, {{0}})?.Rate({{1}}, {{2}})"),
        new(Spel, "schedule.resolveTariff(moment t, any? unused) tariff?", "{0}.Resolve($scratch, {1})", "The first row that fits t."),
        new(Spel, "schedule.rules() tariffs", "{0}.Rules", "All the rows."),
        new(Spel, "tariff.rates rates", "{0}.Rates", "A row's rates, by ID."),
        new(Spel, "tariff.date date?", "{0}.Time?.Part(MomentKind.Date)", "The date and time that a row was resolved for."),
        new(Spel, "tariff.time time?", "{0}.Time?.Part(MomentKind.Time)"),
        new(Spel, "rate.amount real", "{0}.Amount", "A rate's number, ID and column heading."),
        new(Spel, "rate.id text", "Text.Of({0}.Id)"),
        new(Spel, "rate.description text", "Text.Of({0}.Description)"),
    ];

    private static Function[] Bitwise(string name, string template, string summary) =>
    [
        new(Spel, $"{name}(int n, int m) int", template, summary) { WhenNull = WhenNull.KeepFirst },
        new(Spel, $"{name}(wide n, wide m) wide?", $"Integers.Fit({template})") { WhenNull = WhenNull.KeepFirst },
    ];

    private static Function[] ToMultiple(string name, string toWhole, string rounding, string summary) =>
    [
        new(Spel, $"{name}(real n) real", toWhole, summary) { Bound = Rounded },
        new(Spel, $"{name}(real n, real step) real?", $"Decimals.ToMultiple({{0}}, {{1}}, Rounding.{rounding})"),
    ];

    private static Function[] Extreme(string name, string method, string summary) =>
    [
        new(Spel, $"{name}(real a, real b) real", $"Math.{method}({{0}}, {{1}})", summary) { WhenNull = WhenNull.KeepOther, Bound = NoLarger },
        new(Spel, $"{name}(int a, int b) int", $"Math.{method}({{0}}, {{1}})") { WhenNull = WhenNull.KeepOther },
        new(Spel, $"{name}(numbers list) real?", $"Lists.{method}({{0}}).Real"),
    ];

    /// <summary>A function with and without a last parameter for the zone.</summary>
    private static Function[] InZone(string head, string result, string template, string? summary)
    {
        var hasOthers = !head.EndsWith("()", StringComparison.Ordinal);
        return
        [
            new(Spel, $"{head} {result}", template.Replace("{zone}", "Zone.Utc"), summary),
            new(Spel, $"{head.TrimEnd(')')}{(hasOthers ? ", " : "")}zone? zone) {result}", template.Replace("{zone}", $"{(hasOthers ? "{1}" : "{0}")} ?? Zone.Utc")),
        ];
    }

    private static IEnumerable<Function> InfoGetters(string suffixes, string result, string template, string summary) => suffixes.Split(' ').SelectMany((suffix, i) => new Function[]
    {
        new(Spel, $"metadata.getInfo{suffix}(text key) {result}?", template.Replace("{value}", "NodeMetadata.InfoValue({0}, null, {1})"), i == 0 ? summary : null),
        new(Spel, $"metadata.getInfo{suffix}(text property, text key) {result}?", template.Replace("{value}", "NodeMetadata.InfoValue({0}, {1}, {2})")),
    });
}
