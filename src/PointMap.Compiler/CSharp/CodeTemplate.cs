namespace PointMap.Compiler.CSharp;

/// <summary>What a <see cref="CodeTemplate"/> may use beside its arguments.</summary>
[Flags]
internal enum Ambient
{
    None = 0,
    Scratch = 1,
    Clock = 2,

    /// <summary>The node's settings and metadata.</summary>
    Node = 4,
}

/// <summary>What a template is filled with.</summary>
/// <param name="Arguments">By position.</param>
/// <param name="Clock">The UTC ticks of the evaluation.</param>
internal readonly record struct Filling(IReadOnlyList<Code> Arguments, Code Clock);

/// <summary>
/// A C# expression with places for arguments. It is made of <see cref="CodeParts"/> with C#'s own operators, so the
/// rank of the whole and the parentheses around each argument follow from its structure.
/// </summary>
internal sealed class CodeTemplate
{
    private readonly Func<Filling, Code> _fill;

    /// <summary>A bit for each argument that it has, and for each that it has more than once.</summary>
    private readonly int _arguments, _repeated;

    private CodeTemplate(Func<Filling, Code> fill, Ambient uses = Ambient.None, int arguments = 0, int repeated = 0)
    {
        _fill = fill;
        Uses = uses;
        _arguments = arguments;
        _repeated = repeated;
    }

    public Ambient Uses { get; }

    /// <summary>Starts a <c>?.</c>.</summary>
    public ConditionalAccess IfAny => new(this);

    public CodeTemplate IsNotNull => Map(code => code.Is("not null"));

    /// <summary>The text must be a name or a constant.</summary>
    public static implicit operator CodeTemplate(string name) => Code.Name(name);

    public static implicit operator CodeTemplate(long number) => Code.Number(CSharpText.Number((IFormattable)number), number < 0);

    public static implicit operator CodeTemplate(Code code) => new(_ => code);

    public static CodeTemplate operator -(CodeTemplate operand) => operand.Map(code => code.Minus());

    public static CodeTemplate operator ~(CodeTemplate operand) => operand.Map(code => code.Complement());

    public static CodeTemplate operator !(CodeTemplate operand) => operand.Map(code => code.Not());

    public static CodeTemplate operator *(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Multiply, right);

    public static CodeTemplate operator /(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Divide, right);

    public static CodeTemplate operator %(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Remainder, right);

    public static CodeTemplate operator +(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Add, right);

    public static CodeTemplate operator -(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Subtract, right);

    public static CodeTemplate operator <<(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.ShiftLeft, right);

    public static CodeTemplate operator >>(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.ShiftRight, right);

    public static CodeTemplate operator <(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Less, right);

    public static CodeTemplate operator >(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.Greater, right);

    public static CodeTemplate operator <=(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.LessOrEqual, right);

    public static CodeTemplate operator >=(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.GreaterOrEqual, right);

    public static CodeTemplate operator &(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.BitAnd, right);

    public static CodeTemplate operator ^(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.BitXor, right);

    public static CodeTemplate operator |(CodeTemplate left, CodeTemplate right) => left.With(BinaryOperator.BitOr, right);

    public static CodeTemplate Argument(int index) => new(filling => filling.Arguments[index], arguments: 1 << index);

    public static CodeTemplate Of(Ambient ambient, Func<Filling, Code> fill) => new(fill, ambient);

    /// <summary>A template that fills its parts and then puts them together.</summary>
    public static CodeTemplate Combine(CodeTemplate[] parts, Func<Code[], Code> combine)
    {
        var uses = Ambient.None;
        var arguments = 0;
        var repeated = 0;
        foreach (var part in parts)
        {
            uses |= part.Uses;
            repeated |= part._repeated | (arguments & part._arguments);
            arguments |= part._arguments;
        }

        return new(filling => combine(FillAll(parts, filling)), uses, arguments, repeated);
    }

    public Code Fill(Filling filling) => _fill(filling);

    public bool Has(int argument) => (_arguments & (1 << argument)) != 0;

    public bool Repeats(int argument) => (_repeated & (1 << argument)) != 0;

    public CodeTemplate Member(string name) => Map(code => code.Member(name));

    public CodeTemplate Invoke(string method, params CodeTemplate[] arguments) => Member(method).Called(arguments);

    public CodeTemplate With(BinaryOperator op, CodeTemplate right) => Combine([this, right], sides => Code.Binary(sides[0], op, sides[1]));

    public CodeTemplate EqualTo(CodeTemplate other) => With(BinaryOperator.Equal, other);

    public CodeTemplate NotEqualTo(CodeTemplate other) => With(BinaryOperator.NotEqual, other);

    public CodeTemplate And(CodeTemplate other) => With(BinaryOperator.And, other);

    public CodeTemplate Or(CodeTemplate other) => With(BinaryOperator.Or, other);

    public CodeTemplate OrElse(CodeTemplate other) => With(BinaryOperator.Coalesce, other);

    public CodeTemplate Map(Func<Code, Code> change) => new(filling => change(Fill(filling)), Uses, _arguments, _repeated);

    /// <summary>Calls the method that this names.</summary>
    public CodeTemplate Called(CodeTemplate[] arguments) =>
        Combine([this, .. arguments], parts => parts[0].Invoke([.. parts.Skip(1)]));

    /// <summary>The same, with another clock.</summary>
    public CodeTemplate At(CodeTemplate clock) => new(
        filling => Fill(filling with { Clock = clock.Fill(filling) }),
        (Uses & ~Ambient.Clock) | clock.Uses,
        _arguments | clock._arguments,
        _repeated | clock._repeated);

    private static Code[] FillAll(CodeTemplate[] parts, Filling filling)
    {
        var codes = new Code[parts.Length];
        for (var i = 0; i < parts.Length; i++)
            codes[i] = parts[i].Fill(filling);
        return codes;
    }

    internal readonly struct ConditionalAccess(CodeTemplate target)
    {
        public CodeTemplate Member(string name) => target.Map(code => code.MemberIfAny(name));

        public CodeTemplate Invoke(string method, params CodeTemplate[] arguments) => Member(method).Called(arguments);
    }
}
