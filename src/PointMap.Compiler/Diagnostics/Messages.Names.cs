using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Names and functions in expressions.</summary>
internal static partial class Messages
{
    public const string QuotesMarkName = "Double quotes mark a name; text goes in single quotes.";

    public static Message UnknownPoint(string name) => new(Rule.UnknownName, $"There is no point named {Quote(name)}.");

    public static string FunctionWithoutCall(string name) => $"For the function, write {name}(…).";

    public static string CodeWithoutQuotes(string name) => $"For the code of that name, write {Quote(name)} in single quotes.";

    public static string OwnPointInLoop(string name) => $"For this device's, write #root.{name}.";

    public static Message NotInDevices(Rule rule, IReadOnlyList<string> devices, string name) =>
        new(rule, $"{List(devices, "and")} {(devices.Count == 1 ? "has" : "have")} no point named {Quote(name)}.");

    public static Message UnknownCode(string point, string name) => new(Rule.UnknownName, $"{point} has no code named {Quote(name)}.");

    public static Message UnknownFunction(string language, string name) =>
        new(Rule.UnknownFunction, $"'{language}' has no function {Quote(name)}.");

    public static string? FunctionElsewhere(IReadOnlyList<string> languages) =>
        languages.Count == 0 ? null : $"There is one in {List(languages.Select(Quote), "and")}.";

    public static Message UnknownMember(string target, string type, string name) =>
        new(Rule.UnknownFunction, $"{target} is {type}, which has no {Quote(name)}.");

    public static string MethodWithoutCall(string name) => $"Write {name}().";

    public static string FunctionAsMember(string name) => $"For the function, write {name}(x).";

    public static Message WrongCount(string function, int count, IEnumerable<string> usages) =>
        WrongCount(function, count).And($"Write {List(usages)}.");

    public static Message ExtremeOfMany(string function, int count) =>
        WrongCount(function, count).And($"Put them in a list: {function}({{a, b, c}}).");

    public static Message AggregateOfMany(string function, int count) => WrongCount(function, count)
        .And($"It is an aggregate. For several points of one evaluation, write it as 'spel': {function.ToLowerInvariant()}({{a, b}}).");

    public static Message OnlyInMetric(string function) => new(
        Rule.NotAvailable,
        $"'{function}' works over a period, so it can be used only in a metric. " + function.ToLowerInvariant() switch
        {
            "min" or "max" => $"Move it under 'metrics', or for the {function.ToLowerInvariant()} of two points write it as 'spel'.",
            "sum" or "avg" => "Move it under 'metrics', or for points of one evaluation use '+'.",
            _ => "Move it under 'metrics'.",
        });

    public static Message MetricInPoint(string metric) =>
        new(Rule.NotAvailable, $"{Quote(metric)} is a metric, which only another metric can use.");

    public static Message ChildrenInPoint(string language, string group, string point) =>
        new(Rule.NotAvailable, $"'{language}' can use children only in a metric. In a point, write rule: SUM({group}.{point}).");

    public static Message OtherWindow(string metric, bool hasWindow) => new(
        Rule.WindowMismatch,
        $"A metric with a window can use only metrics of the same window and offset, but {Quote(metric)} "
        + (hasWindow ? "has another. Aggregate the points instead." : "has none. Aggregate the points instead."));

    public static Message SeveralGroups(string function) => OfAggregate(function, "can range over only one group of children at a time");

    public static Message PointsBesideMetrics(string function) =>
        OfAggregate(
            function, "cannot mix points, which have a value in each row, with metrics or aggregates, which have one for the period");

    public static Message OwnPointsBesideChildren(string function) =>
        OfAggregate(function, "cannot mix the device's own points with its children's, since they have different rows");

    public static Message FollowsOneDevice(string function) =>
        OfAggregate(function, "follows one device through time, and cannot take children");

    public static Message NeedsPoint(string function) => OfAggregate(function, "needs a point, not a metric, an attribute or an aggregate");

    public static Message Cycle(string member, IEnumerable<string> path, bool isExpression) =>
        new Message(Rule.Cycle, $"{Quote(member)} depends on itself: {string.Join(" -> ", path)}.")
            .And(isExpression ? "For an earlier value, use offset(1) in 'spel'." : null);

    private static Message WrongCount(string function, int count) =>
        new(Rule.WrongArguments, $"'{function}' cannot take {Count(count, "argument")}.");

    private static Message OfAggregate(string function, string problem) => new(Rule.NotAvailable, $"'{function}' {problem}.");

    public static Message AggregateOverTimeInPoint(string function) => new(
        Rule.NotAvailable,
        $"In a point, '{function}' ranges over children, as in {function}(INV.Power). "
        + "Over time it belongs in a metric: move it under 'metrics'.");

    public static Message AggregateOverArray(string function) =>
        OfAggregate(function, "ranges over children or time, not over the elements of an array").And(function.ToUpperInvariant() switch
        {
            "MIN" => "Use ARRAY_MIN.",
            "MAX" => "Use ARRAY_MAX.",
            "COUNT" => "Use ARRAY_SIZE.",
            _ => $"Use {function.ToLowerInvariant()}(…) in 'spel'.",
        });

    public static Message ShiftInLiveWindow(string shift) => new(
        Rule.WindowMismatch,
        $"'{shift}' needs history, and a live window keeps none. Remove 'window' and query the metric, or use LP.");

    public static Message NeverRead(string point) =>
        new(Rule.NeverHasValue, $"{Quote(point)} has 'access: write', so it is never read and never has a value.");

    public static Message NoSuchField(string name) =>
        new(Rule.UnknownName, $"A value has no member {Quote(name)}. If it is a function, add parentheses.");

    public static Message GroupAsValue(string group) =>
        new(Rule.UnknownName, $"{Quote(group)} is a group of children. Name one of their points, as in {group}.Power.");

    public static Message MetricsTooDeep() =>
        new(Rule.LimitExceeded, $"Metrics are built on one another deeper than the limit of {Limits.MetricDepth}.");

    public static Message ConstantE() =>
        new(Rule.DoubtfulConstant, "There is no point named 'E', so this is the constant 2.718…. If that is meant, write e.");

    public static Message NullInFormula() =>
        new(Rule.UnknownName, "'formula' has no null. Write none.");

    public static Message HistoryInMetric(string function) =>
        new(Rule.NotAvailable, $"'{function}' of a point can be used only in a point. In a metric, use earliest(x) or latest(x).");

    public static Message NeedsSinglePoint(string function) =>
        new(Rule.WrongArguments, $"'{function}' needs the name of a point that is not an array. Give this a point of its own.");

    public static Message EvaluationsInMetric(string function) =>
        new(Rule.NotAvailable, $"'{function}' reads single evaluations, so it can be used only in a point. In a metric, use children.");

    public static Message TooManyGroupedNames() =>
        new(Rule.LimitExceeded, $"The device's groups try more than the limit of {Limits.GroupedNames:N0} names. Use arrays.");

    public static Message EmptyGroup(string pattern) =>
        new(Rule.NeverHasValue, $"No numeric point has a name that matches {Quote(pattern)}, so the group is always empty.");

    public static Message OnlyOnDevice(string function) => new(
        Rule.NotAvailable,
        $"'{function}' works only on the device itself. For another one, name its source, as in offset('inv/1', 1).");

    public static Message UnknownVariable(string name) =>
        new(Rule.UnknownName, $"There is no variable {Quote(name)}, only #this and #root. A point is named without '#'.");

    public static Message MetricIndexInPoint() =>
        new(Rule.NotAvailable, "Metric[…] can be used only in a metric. For a point's current value, write Point[…].");

    public static Message WrongIndexer(string member, string noun, string indexer, string key) =>
        new(Rule.UnknownName, $"{Quote(member)} is {noun}. Write {indexer}['{Shorten(key)}'].");

    public static Message ChildInLiveWindow(string point) => new(
        Rule.WindowMismatch,
        $"A live window can have {Quote(point)} of each child only as SUM#(…#) of a metric that the child has for that window. "
        + "Give it one, or remove 'window' and query this metric.");

    public static Message AnyNullInPoint() =>
        new(Rule.NotAvailable, "/*anynull*/ drops devices from a combined query, so it can be used only in a metric.");

    public static Message ManyValuesInPeriod(string point, string group) =>
        new(Rule.NotAvailable, $"{Quote(point)} has many values in a period. Put it in an aggregate, as in rule: AVG({group}.{point}).");

    public static Message ChildOutsideAggregate(string group, string point) => new(
        Rule.NotAvailable,
        $"There may be many children in {group}, so {Quote(point)} must be inside an aggregate, such as sum({group}.{point}).");

    public static Message BlockAsValue(string block, string point) =>
        new(Rule.UnknownName, $"{Quote(block)} is a block. Name one of its points, as in {Shorten(block)}.{Shorten(point)}.");

    public static Message NotInBlock(string block, string name) =>
        new(Rule.UnknownName, $"The block {Quote(block)} has no point named {Quote(name)}.");

    public static Message InBlock(string block, string point) =>
        new Message(Rule.UnknownName, $"{Quote(point)} is in the block {Quote(block)}.")
            .And($"Write {Shorten(block)}.{Shorten(point)} for all its repeats, or {Shorten(block)}1_{Shorten(point)} for the first.");

    public static Message SeveralBlocks(string function) =>
        OfAggregate(function, "can range over only one block or group in each argument");

    public static Message FollowsOneValue(string function) =>
        OfAggregate(function, "follows one value through time, and cannot take all the repeats of a block");

    public static Message TooManyRepeats() => new(
        Rule.LimitExceeded,
        $"The device's expressions go through more than the limit of {Limits.RepeatsRead:N0} repeats. Give a total a point of its own.");
}
