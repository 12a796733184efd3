using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

internal sealed class MapBinder(BindingSession session, BoundMember output) : Binder(session, output, Language.Map)
{
    private const int MostElements = 32, BitsPerElement = 32;

    protected override IEnumerable<string> BuiltInNames => ["no_mapping", "connect_state"];

    public override Operand BindRoot(SyntaxNode syntax)
    {
        if (syntax is NameSyntax { IsQuoted: false } word
            && Resolve(word) is null
            && FunctionTable.Find(Language, word.Name, isMember: false) is [{ Arity.Max: 0 }])
            syntax = new CallSyntax(word.Span, null, word, []);
        var result = Bind(
            syntax is CallSyntax { Arguments: [var only] } call && call.Name.Equals("equal", StringComparison.OrdinalIgnoreCase)
                ? only
                : syntax);
        if (result is { Member: { } original, Node.IsError: false })
        {
            WriteRoutes.Inherit(Member, original);
            PreferredType = original.Shape!.Type;
        }

        return result;
    }

    protected override int CountOperands(Function form, CallSyntax call) =>
        TakesBlocks(form.Name) ? call.Arguments.Sum(argument => BlockOf(argument)?.Count ?? 1) : call.Arguments.Count;

    protected override BoundNode BindForm(string name, CallSyntax call)
    {
        var operands = TakesBlocks(name) ? Spread(call, interleaves: name == "cross_product") : [.. call.Arguments.Select(Bind)];
        if (name == "multichannel")
            return Array(
                call,
                operands.Length,
                () =>
                    Unify(
                        [
                            .. operands.Select(operand => operand.Kind == Kind.List
                                ? operand with { Node = Mismatch(operand, "'multichannel' needs single values") }
                                : operand),
                        ],
                        "The elements"));
        var numbers = operands.Select(
            operand =>
                operand.Kind == Kind.Bool && name is "xor" or "logical_or" or "logical_and"
                    ? operand.Node
                    : Number(operand, $"'{call.Name}'"))
            .ToArray();
        if (numbers.Any(number => number.IsError))
            return Nodes.Error;
        if (name is "sum" or "product" or "cross_product")
            WarnOfDecimalComma(operands);
        var truths = numbers.Select(number => Conversions.Apply(number, ExprType.Bool, Language));
        return name switch
        {
            "no_mapping" or "invalid" => Nodes.Literal(null),
            "connect_state" => Connection(),
            "sum" => Total(Operator.Add, numbers),
            "subtraction" => Total(Operator.Subtract, numbers),
            "product" => Total(Operator.Multiply, numbers),
            "cross_product" => CrossProduct(call, operands, numbers),
            "ratio" or "ratio_against_sum" => Ratio(numbers[0], Total(Operator.Add, numbers.Skip(1)), operands[1].Span),
            "logical_or" => Fold(truths, Operators.Or),
            "logical_and" => Fold(truths, Operators.And),
            "xor" => Fold(truths, (a, b) => Operators.Compare(Operator.NotEqual, a, b)),
            "bit_n" or "bits_m_to_n" => Bits(call, operands, numbers[0]),
            "if_equal" => IfEqual(call, operands),
            "if_range" => IfRange(operands, numbers),
            "enum_n" =>
                Member.Enum is not null || Member.Spec.IsBroken
                    ? numbers[0]
                    : Fail(call.Function.Span, Messages.EnumFunctionNeedsEnum(Member.Name)),
            "multibit" => PackedBits(call, operands),
            _ =>
                Int32Array(
                    call,
                    operands.Length,
                    () =>
                        [.. operands.Select(operand => Nodes.Call(Call("Registers.Signed", Arg0, 16), ExprType.Int, BitsOf(operand, call)))]),
        };
    }

    /// <summary>Those that take any number of operands do.</summary>
    private static bool TakesBlocks(string formula) =>
        FunctionTable.Find(Language.Map, formula, isMember: false)[0].Arity.Max == int.MaxValue;

    /// <summary>A block's point is an operand for each repeat. In pairs, two of one block go together repeat by repeat.</summary>
    private Operand[] Spread(CallSyntax call, bool interleaves)
    {
        var columns = call.Arguments
            .Select(
                argument => BlockOf(argument) is { } block ? ForEachRepeat(block, argument.Span, () => Bind(argument)) : [Bind(argument)])
            .ToList();
        if (!interleaves || columns.TrueForAll(column => column.Count == 1))
            return [.. columns.SelectMany(column => column)];
        var operands = new List<Operand>();
        for (var pair = 0; pair < columns.Count; pair += 2)
        {
            var left = columns[pair];
            var right = columns.ElementAtOrDefault(pair + 1);
            if (right is null ? left.Count > 1 : left.Count != right.Count)
                return [new(Fail(call.Arguments[pair].Span, Messages.UnevenPairs()), call.Span)];
            operands.AddRange(right is null ? left : left.Zip(right, (a, b) => new[] { a, b }).SelectMany(both => both));
        }

        return [.. operands];
    }

    private void WarnOfDecimalComma(Operand[] operands)
    {
        if (operands is [.., { Node.Constant: long } whole, { Node.Constant: >= 0L } fraction] && fraction.Span.Start == whole.Span.End + 1)
            Warn(whole.Span, Messages.DecimalCommaInMap(whole.Span.Text, fraction.Span.Text));
    }

    private BoundNode Connection()
    {
        Output.OutsideInputs.Add("the connection");
        return Nodes.Code(Frame.Member("IsConnected"), ExprType.Bool);
    }

    private BoundNode Total(Operator op, IEnumerable<BoundNode> numbers) => Fold(numbers, (a, b) => Arithmetic(op, a, b));

    private BoundNode Ratio(BoundNode dividend, BoundNode divisor, SourceSpan span)
    {
        if (divisor.Constant is 0L or 0d)
            Warn(span, Messages.DivisionByZero());
        return Arithmetic(Operator.Divide, Conversions.Apply(dividend, ExprType.Real, Language), divisor);
    }

    private BoundNode CrossProduct(CallSyntax call, Operand[] operands, BoundNode[] numbers)
    {
        var hasCoefficient = operands[operands.Length - 1].Member is null;
        var count = operands.Length - (hasCoefficient ? 1 : 0);
        if (count % 2 != 0)
            return Fail(call.Function.Span, Messages.OddCrossProduct(count));
        var sum = Total(
            Operator.Add,
            Enumerable.Range(0, count / 2).Select(pair => Arithmetic(Operator.Multiply, numbers[pair * 2], numbers[(pair * 2) + 1])));
        return hasCoefficient ? Arithmetic(Operator.Multiply, numbers[count], sum) : sum;
    }

    /// <summary>An integer's 64 bits. A fraction has none, and so no value.</summary>
    private BoundNode BitsOf(Operand operand, CallSyntax call) => operand.Kind == Kind.Wide
        ? Nodes.Call(Call("unchecked", Cast("long", Arg0)), ExprType.Int, operand.Node)
        : Conversions.Apply(Number(operand, $"'{call.Name}'"), ExprType.Int, Language.Formula);

    private BoundNode Bits(CallSyntax call, Operand[] operands, BoundNode value)
    {
        var source = operands[0].Member;
        var size = source?.Register is { } register
            && value.Type.IsInteger ? (register.BitCount > 0 ? register.BitCount : register.Type.Bits())
            : source?.Shape?.Type is { } type && type.IsInteger() ? type.Bits()
            : 64;
        foreach (var position in operands.Skip(1))
        {
            if (position.Node.Constant is not long bit)
                return Fail(position.Span, Messages.BitPositionNotWhole(call.Name, position.Quoted));
            if (bit < 0 || bit >= size)
                return Fail(position.Span, Messages.NoSuchBitOfOperand(operands[0].Quoted, size - 1, bit));
        }

        var high = (int)(long)operands[1].Node.Constant!;
        var low = (int)(long)operands[operands.Length - 1].Node.Constant!;
        if (operands.Length == 2)
            return Nodes.Call((Arg0 & CSharpText.Hex(1UL << high)).NotEqualTo(0), ExprType.Bool, BitsOf(operands[0], call));
        if (high <= low)
            return Fail(operands[1].Span, high == low ? Messages.OneBitAsRange() : Messages.BitsReversed(low, high));
        var field = Nodes.Call(
            new((Arg0 >> low) & CSharpText.Hex(ulong.MaxValue >> (63 - high + low)), ExprType.Int),
            Math.Pow(2, high - low + 1),
            BitsOf(operands[0], call));
        return high - low < 63 ? field : Nodes.Call(Cast("Int128", Call("unchecked", Cast("ulong", Arg0))), ExprType.Wide, field);
    }

    private BoundNode IfEqual(CallSyntax call, Operand[] operands)
    {
        if (operands.Length == 3)
            Warn(call.Function.Span, Messages.ShortIfEqual());
        var wanted = operands.Length == 3 ? new(Nodes.Literal(1), call.Span) : operands[1];
        return Choose(
            [(Compare(Operator.Equal, Shortest(operands[0]), Shortest(wanted), Operators.Compare), operands[operands.Length - 2])],
            operands[operands.Length - 1]);
    }

    private BoundNode IfRange(Operand[] operands, BoundNode[] numbers)
    {
        BoundNode Is(Operator op, int bound) => Compare(op, Shortest(operands[0]), Shortest(operands[bound]), Operators.Compare);
        return Choose(
            [(Is(Operator.GreaterOrEqual, 2), operands[4]), (Is(Operator.Greater, 1), operands[3])],
            Shortest(operands[0] with { Node = numbers[0] }));
    }

    /// <summary>A float32 that reads 0.1 must equal the 0.1 that it is compared with, and pass through as 0.1.</summary>
    private static Operand Shortest(Operand operand) => operand with { Node = Conversions.InShortestForm(operand.Node) };

    private BoundNode PackedBits(CallSyntax call, Operand[] operands) => Int32Array(call, (operands.Length + BitsPerElement - 1) / BitsPerElement, () =>
    [
        .. from input in operands.Select((operand, index) => (Operand: operand, Index: index))
           group Nodes.Call(
               (Arg0 & 1) << (input.Index % BitsPerElement),
               ExprType.Int,
               BitsOf(input.Operand, call)) by input.Index / BitsPerElement into bits
           select Nodes.Call(
               Call("Registers.Signed", Arg0, 32), ExprType.Int, Fold(bits, (a, b) => Nodes.Call(Arg0 | Arg1, ExprType.Int, a, b))),
    ]);

    private BoundNode Int32Array(CallSyntax call, int length, Func<BoundNode[]> elements)
    {
        PreferredType = DataType.Int32;
        return Array(call, length, elements);
    }

    private BoundNode Array(CallSyntax call, int length, Func<BoundNode[]> elements) => length > MostElements
        ? Fail(call.Function.Span, Messages.ArrayTooLong(call.Name, MostElements, length))
        : elements() is var items ? Boxes.List(items[0].Type, items) : Nodes.Error;
}
