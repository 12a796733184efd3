using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Keys that must go together, and addresses.</summary>
internal static partial class Messages
{
    public static Message KeyBesideEnum(string key) =>
        Conflict(key, "does not go with 'enum'. Use a second point on the same address, with 'bits'");

    public static Message KeyBesideNames(string key) =>
        Conflict(key, "does not go with named codes or bits");

    public static Message KeyNeedsNumber(string key, string point, string type) =>
        Conflict(key, $"needs a number, but {Quote(point)} is a {type}");

    public static Message CounterNeedsNumber(string key, string point, string type) =>
        Conflict(key, $"cannot be accumulating, since {Quote(point)} is a {type}");

    public static Message AggregateOfText(string key) =>
        Conflict(key, "of text must be first, last, min or max");

    public static Message KeyNeedsInteger(string key, string point, string type) =>
        Conflict(key, $"needs an integer, but {Quote(point)} is a {type}");

    public static Message KeyNeedsAddress(string key, string point) =>
        Conflict(key, $"describes registers, and {Quote(point)} has no address");

    public static Message KeyNeedsSource(string key, string point) =>
        Conflict(key, $"needs an address or an expression to apply to, and {Quote(point)} has neither");

    public static Message KeyNeedsWindow(string key) =>
        Conflict(key, "needs a 'window'");

    public static Message KeyOfOneBit(string key) => Conflict(key, "does not apply to a coil or discrete input, which is one bit");

    public static Message KeyNeedsString(string key) =>
        Conflict(key, "applies only to strings");

    public static Message KeyNeedsIntegerType(string key, string type) =>
        Conflict(key, $"needs an integer type, not {type}");

    public static Message KeyBesideBit(string key) =>
        Conflict(key, "does not go with 'bit'");

    public static Message KeyOfOtherType(string key, string type) =>
        Conflict(key, $"does not apply to a {type}");

    public static Message StrideNeedsLength(string key) =>
        Conflict(key, "is the distance between an array's elements, and needs 'length'");

    public static Message KeyNeedsReading(string key) =>
        Conflict(key, "does not apply to a point that is never read");

    public static Message MemberTwice(string name, string noun, SourceSpan first, SourceFile file)
    {
        var place = first.File.Equals(file) ? $"line {first.LineNumber}" : $"line {first.LineNumber} of {Path.GetFileName(first.File.Path)}";
        return new(Rule.DuplicateName, $"{Quote(name)} is already {noun}, in {place}. Remove or rename one of them.");
    }

    public static Message TooManyPoints() => DeviceTooLarge($"{Limits.Members:N0} points");

    public static Message TooManyElements() => DeviceTooLarge($"{Limits.ArrayElements:N0} array elements");

    public static Message LooksLikeReference(decimal written, int address, string? settingsFile) => new Message(
        Rule.DoubtfulAddress,
        $"{written} is sent as it is, but looks like the Modicon reference of address {address}.")
        .And(settingsFile is null ? "Say which:" : $"Say which in {settingsFile}:")
        .And("modbus: { addressing: modicon } or { addressing: zero }.");

    public static Message AddressOutOfRange(int first, bool mayBeReference) =>
        new Message(Rule.InvalidAddress, first == 1 ? "With 'addressing: one', addresses run from 1 to 65536." : "Addresses run from 0 to 65535.")
            .And(mayBeReference ? "If it is a Modicon reference, add modbus: { addressing: modicon }." : null);

    public static Message DefaultShape(string attribute, string shape, int? length) => new(
        Rule.ArrayMismatch,
        $"{Quote(attribute)} is {shape}, so its default must be {(length is null ? "one value, not an array" : $"a list of {length}")}.");

    public static Message DefaultOutsideLimits(string attribute) => Invalid($"The default of {Quote(attribute)} lies outside its 'min' and 'max'.");

    public static Message DefaultOutsideType(string attribute, string type) =>
        Invalid($"The default of {Quote(attribute)} lies outside the range of {type}.");

    public static Message BitIsBool(string type, bool isTableInferred) =>
        new Message(Rule.TypeMismatch, $"A coil or discrete input is one bit, so its type is bool, not {type}.")
            .And(isTableInferred ? "Its address was read as a Modicon reference; if it is not one, add a column 'table'." : null);

    public static Message ReadOnlyTable(string table, string writable) =>
        new(Rule.NotWritable, $"The {table} table is read-only. Use '{writable}', or name the point that takes the writes with 'control'.");

    public static Message NoRegisterToWrite(string point) => new(
        Rule.NotWritable,
        $"{Quote(point)} has no register to write to: only 'map: X' can be written through. "
        + "Name the point that takes its writes with 'control'.");

    public static Message TargetIsReadOnly(string point, string target) =>
        new(Rule.NotWritable, $"{Quote(point)} writes to {Quote(target)}, which is read-only. Give that one 'access: readWrite'.");

    public static Message TargetHasOtherShape(string point, string shape, string target, string targetShape) =>
        new(Rule.NotWritable, $"{Quote(point)} is {shape}, and cannot write to {Quote(target)}, which is {targetShape}.");

    public static Message EndlessWrites(string point, int limit) =>
        new(Rule.NotWritable, $"The writes of {Quote(point)} go in a circle, or through more than {limit} points, and never reach a register.");

    public static Message BeforeCoilsFrom(string point, int from) =>
        new(Rule.InvalidAddress, $"{Quote(point)} lies before 'coilsFrom: {from}', where every read of coils starts.");

    public static Message BeyondCoilsFrom(string point, int from, int maxBits) =>
        new(Rule.InvalidAddress, $"{Quote(point)} lies more than 'maxBits' ({maxBits}) after 'coilsFrom: {from}', so no read can reach it.");

    public static Message AvoidedAfterCoilsFrom(string point) =>
        new(Rule.InvalidAddress, $"{Quote(point)} cannot be read from 'coilsFrom' without reading an address that is under 'avoid'.");

    public static Message Avoided(string point) =>
        new(Rule.InvalidAddress, $"{Quote(point)} has an address that is under 'avoid', and so is never read. Remove one of the two.");

    private static Message Conflict(string key, string reason) => new(Rule.ConflictingKeys, $"'{key}' {reason}.");

    private static Message DeviceTooLarge(string limit) =>
        new(Rule.LimitExceeded, $"The device has more than the limit of {limit}. Split it into several devices.");

    public static Message EnumFunctionNeedsEnum(string point) =>
        new(Rule.ConflictingKeys, $"'enum_n' needs {Quote(point)} to have an 'enum', such as {{ 0: Off, 1: On }}.");

    public static Message ControlNeedsWrites(string point) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} has a 'control' for its writes, so its 'access' cannot be read.");

    public static Message RequestsOverlapTooMuch(int most) =>
        new(Rule.LimitExceeded, $"The requests overlap so much that they would decode more than the limit of {most:N0} points.");

    public static Message AddressWithoutTable(string point) => new(
        Rule.InvalidAddress,
        $"The address of {Quote(point)} does not say which table it is in. "
        + "Fill in a column 'table' with holding, input, coil or discrete, or give the device file modbus: { table: … }.")
    {
        ColumnCause = nameof(AddressWithoutTable),
    };

    public static Message NotModicon(string table, int prefix) => new(
        Rule.InvalidAddress,
        $"With 'addressing: modicon', {table} addresses run from {prefix}0001 to {prefix}9999, or from {prefix}00001 to "
        + $"{prefix}65536.")
    {
        ColumnCause = nameof(NotModicon),
    };

    public static Message AttributeWithoutType(string attribute) =>
        new(Rule.ConflictingKeys, $"The attribute {Quote(attribute)} needs a 'type' or a 'default'.");

    public static Message AddressInModel() =>
        new(Rule.NotAvailable, "A model's points have no addresses. Give the address in each device that implements it.");

    public static Message MaxBelowMin(string point) =>
        new(Rule.InvalidValue, $"'max' is below 'min', so no value of {Quote(point)} could be Good.");

    public static Message NoSource(string point) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} needs an address, an expression, or a 'type' if the application sets it.");

    public static Message CodeOutsideType(string point, decimal code, long min, ulong max) =>
        new(Rule.InvalidValue, $"{Quote(point)} can never be {code}: it holds {min} to {max}.");

    public static Message FlagOutsideType(string point, decimal bit, int highest) =>
        new(Rule.InvalidValue, $"{Quote(point)} has no bit {bit}. 'flags' takes bit numbers from 0 to {highest}, not masks.");

    public static Message WireOnlyType(string type, string instead) =>
        new(Rule.InvalidValue, $"'{type}' exists only on the wire. Without an address, use {instead}.");

    public static Message MetricWithoutExpression(string metric) =>
        new(Rule.ConflictingKeys, $"The metric {Quote(metric)} needs a 'rule', 'spel' or 'formula'.");

    public static Message InstantAsWindowOffset() => new(
        Rule.InvalidValue,
        "Windows follow the wall clock of the device's 'timeZone', so 'windowOffset' cannot be an instant. "
        + "Give a length of time, such as 18h.");

    public static Message NotACSharpName(string name, string example) =>
        new(Rule.InvalidValue, $"{Quote(name)} is not a C# name. Use letters, digits and '_', such as {example}.");

    public static Message PropertyTaken(string name) =>
        new(Rule.DuplicateName, $"The generated class already has a member named '{name}'. Choose another 'property'.");

    public static Message AssumedUInt16(string point) => new(
        Rule.AssumedType,
        $"{Quote(point)} has no 'type' and is read as uint16, which is wrong for a signed or longer value. Give its wire type.")
    {
        ColumnCause = nameof(AssumedUInt16),
    };

    public static Message StringNeedsWords(string point) =>
        new(Rule.ConflictingKeys, $"The string {Quote(point)} needs 'words': the number of its registers.");

    public static Message WordsUnlikeType(string type, int registers, int words) => new(
        Rule.ConflictingKeys,
        $"The type {type} takes {Count(registers, "register")}, not {words}. For an array, use 'length'; for text, 'type: string'.");

    public static Message NoSuchBitOfType(string type, int highest, int bit) =>
        new(Rule.InvalidValue, $"The type {type} has the bits 0 to {highest}, so there is no bit {bit}.");

    public static Message StrideTooShort(int width) =>
        new(Rule.InvalidValue, $"Each element takes {width} registers, so 'stride' must be at least that.");

    public static Message PastLastAddress(string point, int address) =>
        new(Rule.InvalidAddress, $"{Quote(point)} starts at wire address {address} and runs past the last one, 65535.");

    public static Message WiderThanRequest(string type, int width, int maxRegisters) =>
        new(Rule.ConflictingKeys, $"The type {type} takes {width} registers and is never split, but 'maxRegisters' is {maxRegisters}.");

    public static Message SentinelOutsideType(string type, string sentinel) =>
        new(Rule.InvalidValue, $"No {type} can be {Shorten(sentinel)}. 'invalid' takes a raw value of the wire type, before scaling.");

    public static Message KeyTwice(string owner, string key) =>
        new(Rule.DuplicateName, $"{Quote(owner)} already has the key {Quote(key)}.");

    public static Message GroupNameTaken(string name, string noun) =>
        new(Rule.DuplicateName, $"{Quote(name)} is already {noun}. Give the group another name.");

    public static Message KeyNeedsBool(string key, string point, string type) => Conflict(key, $"needs a bool, and {Quote(point)} is {type}");

    public static Message SignNeedsSignedType(string key) => Conflict(key, "needs a signed integer type, such as int16");

    public static Message RadixNeedsRegisters(string key) => Conflict(key, "needs an integer type of several registers, such as uint32");

    public static Message KeyBesideOther(string key, string other) => Conflict(key, $"does not go with '{other}'");

    public static Message RadixAboveSignedDigit() => new(Rule.InvalidValue, "A signed register holds a digit in a 'radix' of at most 32768.");

    public static Message BlockNeedsKey(string block, string key) => new Message(Rule.ConflictingKeys, $"The block {Quote(block)} needs '{key}'.")
        .And(key == "stride" ? "That is the number of registers from one repeat to the next." : null);

    public static Message BlockNameTaken(string name, string noun) =>
        new(Rule.DuplicateName, $"{Quote(name)} is already {noun}. Give the block another name.");

    public static Message KeyNeedsCounter(string key) => Conflict(key, "is for a counter: a single number with 'kind: accumulating'");

    public static Message KeyNeedsWrites(string key, string point) => Conflict(key, $"is about writes, and {Quote(point)} is not writable");

    public static Message StepsBesideSource(string key) => Conflict(key, "makes a point that only writes others, so it has no address or expression");

    public static Message StepsInModel(string key) => Conflict(key, "belongs in each device, as an address does");

    public static Message StepsAreWriteOnly() => new(Rule.ConflictingKeys, "A point with 'steps' is only written. Leave 'access' out.");

    public static Message StepNeedsRegister(string point) =>
        new(Rule.ConflictingKeys, $"A step writes one value to a register or a coil, and {Quote(point)} is an array or leads to other steps.");

    public static Message StepValue(string value, string point, string expected) =>
        new(Rule.InvalidValue, $"{Quote(point)} takes {expected}, not {Quote(value)}.");

    public static Message StepTakesOtherType(string point, string type, string step, string stepType) =>
        new(Rule.TypeMismatch, $"{Quote(point)} is {type}, but its step {Quote(step)} takes {stepType}.");

    public static Message CrossesBlock(string point, int size) =>
        new(Rule.InvalidAddress, $"{Quote(point)} crosses a multiple of 'blockSize', {size}, and a number is never split.");

    public static Message CoilsCrossBlock(string point, int from) =>
        new(Rule.InvalidAddress, $"A read of {Quote(point)} starts at 'coilsFrom', {from}, and would cross a multiple of 'blockSize'.");

    public static Message TogetherNeedsAddress(string point) =>
        new(Rule.ConflictingKeys, $"'together' takes points with addresses, and {Quote(point)} has none. Name the points that it is made of.");

    public static Message TogetherTwice(string point) => new(Rule.DuplicateName, $"{Quote(point)} is already under 'together'. Join its lists.");

    public static Message TogetherAtOtherTimes(string point, string other) =>
        new(Rule.ConflictingKeys, $"{Quote(point)} and {Quote(other)} differ in 'every', so they cannot be read together.");

    public static Message TogetherUnguarded(string point, string other) => new(
        Rule.ConflictingKeys,
        $"{Quote(point)} and {Quote(other)} fit in no request together, and only single numbers in registers can be watched while "
        + "another is read. If the device allows it, raise 'maxGap' or 'maxRegisters'.");
}
