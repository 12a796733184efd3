namespace PointMap.Compiler.CSharp;

/// <summary>An operator of C#.</summary>
/// <param name="Symbol">How it is written.</param>
/// <param name="Rank">How loosely it binds.</param>
/// <param name="Left">The loosest left operand that stands without parentheses.</param>
/// <param name="Right">The same on the right.</param>
internal sealed record BinaryOperator(string Symbol, Rank Rank, Rank Left, Rank Right)
{
    public static readonly BinaryOperator Multiply = FromLeft("*", Rank.Multiplicative);
    public static readonly BinaryOperator Divide = FromLeft("/", Rank.Multiplicative);
    public static readonly BinaryOperator Remainder = FromLeft("%", Rank.Multiplicative);
    public static readonly BinaryOperator Add = FromLeft("+", Rank.Additive);
    public static readonly BinaryOperator Subtract = FromLeft("-", Rank.Additive);
    public static readonly BinaryOperator ShiftLeft = OnBits("<<", Rank.Shift);
    public static readonly BinaryOperator ShiftRight = OnBits(">>", Rank.Shift);
    public static readonly BinaryOperator Less = Comparing("<", Rank.Relational);
    public static readonly BinaryOperator LessOrEqual = Comparing("<=", Rank.Relational);
    public static readonly BinaryOperator Greater = Comparing(">", Rank.Relational);
    public static readonly BinaryOperator GreaterOrEqual = Comparing(">=", Rank.Relational);
    public static readonly BinaryOperator Equal = Comparing("==", Rank.Equality);
    public static readonly BinaryOperator NotEqual = Comparing("!=", Rank.Equality);
    public static readonly BinaryOperator BitAnd = OnBits("&", Rank.Bitwise);
    public static readonly BinaryOperator BitXor = OnBits("^", Rank.Bitwise);
    public static readonly BinaryOperator BitOr = OnBits("|", Rank.Bitwise);
    public static readonly BinaryOperator And = FromLeft("&&", Rank.And);
    public static readonly BinaryOperator Or = FromLeft("||", Rank.Or);
    public static readonly BinaryOperator Coalesce = new("??", Rank.Loose, Rank.Unary, Rank.Unary);

    private static BinaryOperator FromLeft(string symbol, Rank rank) => new(symbol, rank, rank, rank - 1);

    // Few readers know how these two kinds bind among themselves, so they get more parentheses than C# needs.
    private static BinaryOperator OnBits(string symbol, Rank rank) => new(symbol, rank, Rank.Unary, Rank.Unary);

    private static BinaryOperator Comparing(string symbol, Rank rank) => new(symbol, rank, Rank.Additive, Rank.Additive);
}
