namespace PointMap.Compiler.Bound;

/// <summary>An operator, conversion or function, as the C# that performs it.</summary>
/// <param name="Template">
/// C# with <c>{0}</c> for each argument. It may use <c>$scratch</c>, <c>$frame</c> for the device's frame,
/// <c>$clock</c> for the UTC ticks of the evaluation, and the names of <c>PointMap.Runtime</c> and <c>System</c>.
/// </param>
/// <param name="Result">The type of its value.</param>
internal sealed record Operation(string Template, ExprType Result)
{
    /// <summary>The C# gives a nullable value.</summary>
    public bool MayFail { get; init; }

    /// <summary>A C# condition on the arguments, without which there is no value.</summary>
    public string? Requires { get; init; }

    /// <summary>A bit for each argument that is passed as a nullable value.</summary>
    public int NullableArguments { get; init; }

    /// <summary>Computes it at build time from literals. Null is no value.</summary>
    public Func<object[], object?>? Fold { get; init; }

    public bool AcceptsNull(int argument) => (NullableArguments & (1 << argument)) != 0;
}
