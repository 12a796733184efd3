namespace PointMap.Compiler.CSharp;

/// <summary>What a <see cref="CodeTemplate"/> is made of. Names are those of <c>PointMap.Runtime</c> and <c>System</c>.</summary>
internal static class CodeParts
{
    public static readonly CodeTemplate Arg0 = CodeTemplate.Argument(0);
    public static readonly CodeTemplate Arg1 = CodeTemplate.Argument(1);
    public static readonly CodeTemplate Arg2 = CodeTemplate.Argument(2);
    public static readonly CodeTemplate Arg3 = CodeTemplate.Argument(3);
    public static readonly CodeTemplate Arg4 = CodeTemplate.Argument(4);
    public static readonly CodeTemplate Arg5 = CodeTemplate.Argument(5);
    public static readonly CodeTemplate Arg6 = CodeTemplate.Argument(6);

    /// <summary>The frame of the device that is evaluated.</summary>
    public static readonly CodeTemplate Frame = "frame";

    /// <summary>The same, as the way to the node.</summary>
    public static readonly CodeTemplate NodeFrame = CodeTemplate.Of(Ambient.Node, _ => Code.Name("frame"));

    /// <summary>The working memory for texts and lists.</summary>
    public static readonly CodeTemplate Scratch = CodeTemplate.Of(Ambient.Scratch, _ => Code.Name("scratch"));

    /// <summary>The UTC ticks of the evaluation.</summary>
    public static readonly CodeTemplate Clock = CodeTemplate.Of(Ambient.Clock, filling => filling.Clock);

    public static CodeTemplate Call(string method, params CodeTemplate[] arguments) => ((CodeTemplate)method).Called(arguments);

    public static CodeTemplate New(string type, params CodeTemplate[] arguments) =>
        Call(type, arguments).Map(call => new($"new {call}", Rank.Unary));

    public static CodeTemplate Cast(string type, CodeTemplate operand) => operand.Map(code => code.Cast(type));

    public static CodeTemplate Choice(CodeTemplate when, CodeTemplate then, CodeTemplate otherwise) =>
        CodeTemplate.Combine([when, then, otherwise], parts => Code.Choice(parts[0], parts[1], parts[2]));
}
