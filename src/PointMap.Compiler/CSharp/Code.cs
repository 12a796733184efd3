namespace PointMap.Compiler.CSharp;

/// <summary>A C# expression. It is built from its parts, and so knows when it needs parentheses.</summary>
internal readonly record struct Code(string Text, Rank Rank)
{
    public static readonly Code True = Name("true");
    public static readonly Code False = Name("false");

    /// <summary>It costs nothing to repeat.</summary>
    public bool IsSimple { get; private init; }

    /// <summary>Of <c>!x</c>: the x.</summary>
    private string? Positive { get; init; }

    /// <summary>A variable, a field or a constant.</summary>
    public static Code Name(string text) => new(text, Rank.Primary) { IsSimple = true };

    /// <summary>A call, or anything else that binds as tightly.</summary>
    public static Code Primary(string text) => new(text, Rank.Primary);

    public static Code Number(string text, bool isNegative) => new(text, isNegative ? Rank.Unary : Rank.Primary) { IsSimple = true };

    public static Code Binary(Code left, BinaryOperator op, Code right) =>
        new($"{left.Within(op.Left)} {op.Symbol} {right.Within(op.Right)}", op.Rank);

    /// <summary>True if there are none.</summary>
    public static Code All(IReadOnlyList<Code> conditions) => conditions.Count switch
    {
        0 => True,
        1 => conditions[0],
        _ => new(string.Join(" && ", conditions.Select(condition => condition.Within(Rank.And))), Rank.And),
    };

    public static Code Choice(Code when, Code then, Code otherwise)
    {
        if (otherwise == False)
            return All([when, then]);
        if (then == True)
            return new($"{when.Within(Rank.Or)} || {otherwise.Within(Rank.Or)}", Rank.Or);
        return new($"{when.Within(Rank.Or)} ? {then.Within(Rank.Or)} : {otherwise.Within(Rank.Or)}", Rank.Loose);
    }

    public string Within(Rank allowed) => Rank <= allowed ? Text : $"({Text})";

    public Code Member(string name) => new($"{Within(Rank.Primary)}.{name}", Rank.Primary) { IsSimple = IsSimple && Rank == Rank.Primary };

    public Code MemberIfAny(string name) => new($"{Within(Rank.ConditionalAccess)}?.{name}", Rank.ConditionalAccess);

    /// <summary>Calls the method that this names.</summary>
    public Code Invoke(params Code[] arguments) => new($"{Text}({string.Join(", ", arguments)})", Rank);

    public Code Cast(string type) => new($"({type}){Within(Rank.ConditionalAccess)}", Rank.Unary);

    public Code Minus() => new("-" + Within(Rank.Primary), Rank.Unary) { IsSimple = IsSimple && Rank == Rank.Primary };

    public Code Complement() => new("~" + Within(Rank.Unary), Rank.Unary);

    public Code Not()
    {
        if (Positive is not null)
            return new(Positive, Rank.Unary);
        var operand = Within(Rank.Unary);
        return new("!" + operand, Rank.Unary) { Positive = operand };
    }

    public Code Is(string pattern) => new($"{Within(Rank.Shift)} is {pattern}", Rank.Relational);

    public override string ToString() => Text;
}
