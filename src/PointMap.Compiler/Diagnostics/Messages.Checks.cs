using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>The warnings that need a whole expression or device.</summary>
internal static partial class Messages
{
    public static Message FactorReadApart(string value, string factor, int others, bool hasCadence) => new Message(
        Rule.FactorReadApart,
        $"{Quote(value)} and its scale factor {Quote(factor)} do not fit in one request, "
        + "so a factor that changes between the two gives a wrong value.")
        .And(others == 0 ? null : $"The same goes for {Count(others, "more point")}.")
        .And(hasCadence
            ? "If the device allows it, raise 'maxGap', to which points with another 'every' are gaps, or 'maxRegisters';"
            : "If the device allows it, raise 'maxGap' or 'maxRegisters';")
        .And($"if the factor is constant, give it 'nowarn: {Rule.FactorReadApart.Id}'.");

    public static Message Overlap(string point, string rival, string rivalAddress, int count, string noun, bool isField) => new Message(
        Rule.Overlap,
        $"{Quote(point)} overlaps {Quote(rival)}, which starts at {rivalAddress} and takes {Count(count, noun)}.")
        .And(isField ? "Check its bits." : "Check its address and both types; for a second view of a value, use 'map'.");

    public static Message ShortSentinel(SourceSpan sentinel, string point, int bits, string longer) =>
        new Message(Rule.DoubtfulBits, $"{sentinel.Text} has 16 bits, but {Quote(point)} has {bits}. Did you mean {longer}?")
            .Mended($"Change to {longer}", sentinel, longer);

    public static Message NullMakesTrue(string name) => new(
        Rule.UnguardedNull,
        $"When {Quote(name)} has no value, as after a failed read, this comparison is true. "
        + "Test it first, as in x != null and x < 10, or write it as a 'rule'.");

    public static Message NullJoinsText(string name) => new(
        Rule.UnguardedNull,
        $"When {Quote(name)} has no value, as after a failed read, it is joined as the text 'null'. "
        + "Give it a default with ?:, or write it as a 'rule'.");

    public static Message AveragedCounter(string point, string unit) => new(
        Rule.AveragedCounter,
        $"{Quote(point)} is in {unit}, and stands here for its mean. If it is a counter, give it 'kind: accumulating'; "
        + "otherwise give it an 'aggregate'.");

    public static Message ManySourceMetrics(int count, int most) => new(
        Rule.ManySourceMetrics,
        $"This virtual metric has {count} source metrics, and EnOS recommends no more than {most}. "
        + "Combine some of them in a metric of their own.");

    public static Message FlagsAsMasks(string written, decimal bit) => new(
        Rule.DoubtfulBits,
        $"'flags' takes bit numbers, so {written} is bit {bit} and not a mask. For the masks 1, 2 and 4, write 0, 1 and 2.");

    public static Message SettingsWithoutPoints(string stem) =>
        new(Rule.EmptyDevice, $"These settings apply to no point. A table gets them only if it is named {stem}.points.csv.");

    public static Message LostDigits(string operand) => new(
        Rule.LostDigits,
        $"{operand} may be above 2^53, and 'formula' computes with float64, which then loses its last digits. "
        + "Write this as 'rule' or 'spel', where integers are exact.");

    public static Message DecimalsOfWholeNumber(string point, string zeros) => new(
        Rule.MissingScale,
        $"'decimals' only rounds, and {Quote(point)} is a whole number. "
        + $"If the register counts fractions, give it 'scale: 0.{zeros}1'.");

    public static Message MultiplierInUnit(string unit, string point, string multiplier) => new(
        Rule.MissingScale,
        $"The number in the unit {Quote(unit)} does not scale {Quote(point)}. Move it to 'scale: {Shorten(multiplier)}'.");

    public static Message NumberInUnit(string unit, string point) =>
        new(Rule.MissingScale, $"The number in the unit {Quote(unit)} does not scale {Quote(point)}. Give the multiplier as 'scale'.");

    public static Message UnitUnlikeDeclared(string operand, string unit, string point, string declared) =>
        new(Rule.MixedUnits, $"{operand} is in {unit}, but {Quote(point)} is in {declared}. Convert it, with 'scale' or a factor.");

    public static Message MixedUnits(string odd, string oddUnit, string other, string otherUnit) =>
        new(Rule.MixedUnits, $"{odd} is in {oddUnit}, but {other} is in {otherUnit}. Convert one of them with a factor.");

    public static Message UnusedPoint(string point) => new(
        Rule.UnusedPoint,
        $"{Quote(point)} is hidden, and no expression or scale factor uses it. Remove it, or silence this if only C# reads it.");

    /// <summary>The cure is a call, with ZONE in the place of the zone's name.</summary>
    public static Message AssumedUtc(string function, string cure, string zone) => new(
        Rule.AssumedUtc,
        $"'{function}' uses UTC here, not the template's 'timeZone'. "
        + $"Write {cure.Replace("ZONE", $"'{zone}'")}, or name 'UTC' there if that is meant.");

    public static Message NumberAsUnit(string number, string point) => new(
        Rule.NumberAsUnit,
        $"'unit' is the unit of measure of {Quote(point)}, and {Shorten(number)} is none. A Modbus unit id is given with the connection, as "
        + "'--unit' or in the gateway's settings; a multiplier is 'scale'.");

    public static Message CounterReadApart(string counter, IEnumerable<string> parts) => new(
        Rule.CounterReadApart,
        $"The counter {Quote(counter)} is made of registers that are read in different requests, so a carry between them gives a wrong value. "
        + $"Add modbus: {{ together: [[{string.Join(", ", parts.Select(Shorten))}]] }}, with the part that changes most often last.");

    public static Message ControlSkipsExpression(string point, string control) => new(
        Rule.ControlSkipsExpression,
        $"{Quote(point)} changes the value of {Quote(control)}, but 'control' passes a write on unchanged, so it reads back as another. "
        + $"In place of 'control', write 'map: {Shorten(control)}' with 'scale', 'offset' or 'invert', which a write undoes.");
}
