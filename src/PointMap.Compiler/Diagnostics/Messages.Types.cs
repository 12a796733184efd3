using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>The types of values in expressions. An operand comes already in quotes.</summary>
internal static partial class Messages
{
    public const string OnlyCopyTakesArray = "Only 'map: X' takes an array.";
    public const string UseArrayFunction = "Use an array function, such as ARRAY_MAX.";
    public const string TakeElement = "Take an element with [0].";
    public const string UseAggregate = "Over a period, write it as 'rule' or 'formula'.";
    public const string TakeNumberOfName = "Add '.value' for its number.";
    public const string DeclareString = "Give the point 'type: string'.";

    public static Message WrongOperand(bool isAboutArrays, string needs, string operand, string type) =>
        new(isAboutArrays ? Rule.ArrayMismatch : Rule.TypeMismatch, $"{needs}, but {operand} is {type}.");

    public static Message NoCommonType(bool isAboutArrays, string what, string first, string firstType, string other, string otherType) =>
        new(
            isAboutArrays ? Rule.ArrayMismatch : Rule.TypeMismatch,
            $"{what} must have one type, but {first} is {firstType} and {other} is {otherType}.");

    public static Message NotComparable(string left, string leftType, string right, string rightType) =>
        new(Rule.TypeMismatch, $"{left} is {leftType}, and cannot be compared with {right}, which is {rightType}.");

    public static Message DivisionByZero() => new(Rule.DivisionByZero, "This divides by zero, so it never has a value.");

    public static Message IntegerDivision(long? divisor) => new(
        Rule.IntegerDivision,
        $"Both sides are integers, so the fraction is dropped. For a real result, write {(divisor is null ? "1.0 * a / b" : $"{divisor}.0")}.");

    public static Message OneBitAsRange() => new(Rule.WrongArguments, "'bits_m_to_n' needs m above n. For one bit, use bit_n.");

    public static Message BitsReversed(int high, int low) =>
        new(Rule.WrongArguments, $"'bits_m_to_n' takes the high bit first: write {high}, {low}.");

    public static Message NoSuchElement(string list, long index, int? length) =>
        new(Rule.NeverHasValue, $"{list} has no element {index}: they count from 0{(length is null ? "" : $" to {length - 1}")}.");

    public static Message BadScaleFactor(bool isArray, string factor, string what) => new(
        isArray ? Rule.ArrayMismatch : Rule.TypeMismatch,
        $"A scale factor is a power of ten and must be an integer point, but {Quote(factor)} is {what}.");

    public static Message ArrayInMetric(string result, string metric) => ArrayInValue(result, metric).And("A metric is one value.");

    public static Message ArrayInModelsValue(string result, string point) =>
        ArrayInValue(result, point).And("Its model makes it one value.");

    public static Message ArrayInTypedValue(string result, string point, int? length) => ArrayInValue(result, point)
        .And(
            length is null
                ? "Leave out 'type', so that the array can have any length, or add a 'length'."
                : $"Add 'length: {length}', or leave out 'type'.");

    public static Message ValueInArray(string result, string point) =>
        new(Rule.ArrayMismatch, $"{Quote(point)} is an array, but {result} is one value. Remove its 'length', or give it an array.");

    public static Message OtherLength(string result, int count, string point, int? length) =>
        new(Rule.ArrayMismatch, $"{Quote(point)} is an array of length {length}, but {result} has {Count(count, "element")}.");

    public static Message NestedArray() => new(Rule.ArrayMismatch, "A point cannot hold an array of arrays.");

    public static Message BareLocalTime() =>
        new(Rule.TypeMismatch, "localtime is not a value by itself. Take a field of it, as in localtime(now()).hour().");

    public static Message NotStorable(string result, string type) =>
        new(Rule.TypeMismatch, $"{result} is {type}, which a point cannot hold. Take one of its values.");

    public static Message ScalingNeedsNumber(string what, string type) =>
        new(Rule.TypeMismatch, $"Scaling needs a number, but {what} is {type}.");

    public static Message ResultOfOtherType(string result, string type, string point, string pointType) =>
        new(Rule.TypeMismatch, $"{result} is {type}, but {Quote(point)} is {pointType}.");

    public static Message UnlikeMoments(string first, string second) =>
        new(Rule.TypeMismatch, $"There is no distance from {first} to {second}. Place a wall clock's time in a zone with dateTz(t, zone).");

    private static Message ArrayInValue(string result, string point) =>
        new(Rule.ArrayMismatch, $"{result} is an array, but {Quote(point)} is not.");

    public static Message MixedStringsAndNumbers(string function) =>
        new(Rule.TypeMismatch, $"'{function}' cannot mix strings and numbers.");

    public static Message UnlikeChildren(string point, string shape, string template, string otherShape, string otherTemplate) =>
        new(Rule.TypeMismatch, $"{Quote(point)} is {shape} in {template}, but {otherShape} in {otherTemplate}. Narrow the pattern.");

    public static Message NegativeIntegerPower() => new(
        Rule.IntegerDivision,
        "Both sides are integers, so a negative power is 0. "
        + "For a real result, write pow(a, b), or scaled(x, power) for a power of ten.");

    public static Message ComparedWithNone() =>
        new(Rule.ComparedWithNull, "A comparison with none never has a value. To test for a value, write it as a 'rule' with IS NULL.");

    public static Message NeverHasValue(string function, string given) =>
        new(Rule.NeverHasValue, $"'{function}' never has a value for {given}.");

    public static Message OddCrossProduct(int count) => new(
        Rule.WrongArguments,
        $"'cross_product' multiplies points in pairs, so it needs an even number of them, not {count}. "
        + "A number at the end is the coefficient.");

    public static Message BitPositionNotWhole(string function, string position) =>
        new(Rule.WrongArguments, $"'{function}' needs a whole number for a bit's position, not {position}.");

    public static Message NoSuchBitOfOperand(string operand, int highest, long bit) =>
        new(Rule.WrongArguments, $"{operand} has the bits 0 to {highest}, so there is no bit {bit}.");

    public static Message ShortIfEqual() =>
        new(Rule.ShortIfEqual, "With three operands, 'if_equal' compares with 1. Say so: if_equal(X, 1, b, c).");

    public static Message ArrayTooLong(string function, int most, long length) =>
        new(Rule.ArrayMismatch, $"'{function}' makes an array of at most {most} elements, and this one would have {length}.");

    public static Message PlusOfStrings() =>
        new(Rule.TypeMismatch, "'+' adds numbers. To join strings, write CONCAT(a, b).");

    public static Message ComparedWithNull(string cure) =>
        new(Rule.ComparedWithNull, $"A comparison with NULL is always NULL, never true. Write {cure}.");

    public static Message UnevenPairs() =>
        new(Rule.WrongArguments, "'cross_product' pairs a block's point only with another that has as many repeats.");
}
