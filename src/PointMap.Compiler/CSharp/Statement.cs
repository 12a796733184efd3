using PointMap.Compiler.Text;

namespace PointMap.Compiler.CSharp;

/// <summary>A C# statement.</summary>
internal abstract class Statement
{
    public static readonly Statement Break = Do("break");

    /// <summary>How many lines it takes.</summary>
    public abstract int LineCount { get; }

    /// <summary>A call, an assignment or a jump.</summary>
    public static Statement Do(string code) => new LineStatement(code + ";", canBeBody: true);

    public static Statement Declare(string type, string name, object value) =>
        new LineStatement($"{type} {name} = {value};", canBeBody: false);

    /// <summary>A comment, a blank line, or a declaration without a value.</summary>
    public static Statement Line(string text) => new LineStatement(text, canBeBody: false);

    public static Statement If(Code condition, params IReadOnlyList<Statement> body) => new IfStatement([(condition, body)], []);

    /// <summary>An <c>if</c> with its <c>else if</c>s and, unless that is empty, an <c>else</c>.</summary>
    public static Statement If(IReadOnlyList<(Code When, IReadOnlyList<Statement> Then)> branches, IReadOnlyList<Statement> otherwise) =>
        otherwise is [IfStatement { Branches: [var last], Otherwise: [] }]
            ? new IfStatement([.. branches, last], [])
            : new IfStatement(branches, otherwise);

    public static Statement For(string start, string condition, string step, IReadOnlyList<Statement> body) =>
        new ForStatement($"for ({start}; {condition}; {step})", body);

    public static Statement Block(IReadOnlyList<Statement> body) => new BlockStatement(null, body);

    /// <summary>A block that <see cref="Break"/> leaves.</summary>
    public static Statement Breakable(IReadOnlyList<Statement> body) => new BlockStatement("do", body, "while (false);");

    public static Statement Switch(string subject, IEnumerable<(int Label, string Call)> cases) =>
        new BlockStatement($"switch ({subject})", [.. cases.Select(entry => Line($"case {entry.Label}: {entry.Call}; break;"))]);

    /// <summary>Statements that stand for a place in the template, so that a debugger steps from point to point.</summary>
    public static Statement At(SourceSpan? origin, IReadOnlyList<Statement> statements) => new MappedStatements(origin, statements);

    public abstract void Write(CodeWriter writer);

    private static int LinesOf(IReadOnlyList<Statement> statements) => statements.Sum(statement => statement.LineCount);

    private static bool NeedsBraces(IReadOnlyList<Statement> body) => body is not [LineStatement { CanBeBody: true }];

    private static int LinesOfBody(IReadOnlyList<Statement> body) => LinesOf(body) + (NeedsBraces(body) ? 2 : 0);

    private static void WriteBody(CodeWriter writer, IReadOnlyList<Statement> body)
    {
        if (NeedsBraces(body))
            writer.Block(() => writer.Statements(body));
        else
            writer.Indented(() => writer.Statements(body));
    }

    private sealed class LineStatement(string text, bool canBeBody) : Statement
    {
        /// <summary>It may follow an <c>if</c> without braces.</summary>
        public bool CanBeBody => canBeBody;

        public override int LineCount => 1;

        public override void Write(CodeWriter writer) => writer.Line(text);
    }

    private sealed class IfStatement(IReadOnlyList<(Code When, IReadOnlyList<Statement> Then)> branches, IReadOnlyList<Statement> otherwise)
        : Statement
    {
        public IReadOnlyList<(Code When, IReadOnlyList<Statement> Then)> Branches => branches;

        public IReadOnlyList<Statement> Otherwise => otherwise;

        public override int LineCount =>
            branches.Sum(branch => 1 + LinesOfBody(branch.Then)) + (otherwise.Count == 0 ? 0 : 1 + LinesOfBody(otherwise));

        public override void Write(CodeWriter writer)
        {
            for (var i = 0; i < branches.Count; i++)
            {
                writer.Line($"{(i == 0 ? "if" : "else if")} ({branches[i].When})");
                WriteBody(writer, branches[i].Then);
            }

            if (otherwise.Count == 0)
                return;
            writer.Line("else");
            WriteBody(writer, otherwise);
        }
    }

    private sealed class ForStatement(string head, IReadOnlyList<Statement> body) : Statement
    {
        public override int LineCount => 1 + LinesOfBody(body);

        public override void Write(CodeWriter writer)
        {
            writer.Line(head);
            WriteBody(writer, body);
        }
    }

    private sealed class BlockStatement(string? head, IReadOnlyList<Statement> body, string? tail = null) : Statement
    {
        public override int LineCount => LinesOf(body) + 2 + (head is null ? 0 : 1) + (tail is null ? 0 : 1);

        public override void Write(CodeWriter writer)
        {
            if (head is not null)
                writer.Line(head);
            writer.Block(() => writer.Statements(body));
            if (tail is not null)
                writer.Line(tail);
        }
    }

    private sealed class MappedStatements(SourceSpan? origin, IReadOnlyList<Statement> statements) : Statement
    {
        private bool IsMapped => origin is not null && statements.Count > 0;

        public override int LineCount => LinesOf(statements) + (IsMapped ? 2 : 0);

        public override void Write(CodeWriter writer)
        {
            if (IsMapped)
                writer.MapNextLine(origin!.Value);
            writer.Statements(statements);
        }
    }
}
