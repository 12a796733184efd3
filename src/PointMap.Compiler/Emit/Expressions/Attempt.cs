using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>
/// The guards and statements that lead up to a value. If a guard fails there is no value and the rest is skipped,
/// so the value itself needs no nullable type.
/// </summary>
internal sealed class Attempt(Operands operands, Attempt? outer = null)
{
    private const int DeepestNesting = 3, MostGuardsInLine = 8;

    /// <summary>The slots that must be Good. They are tested together, before all else.</summary>
    private readonly List<Slot> _needed = [];

    /// <summary>Those, and the slots that are Good wherever the statements are reached.</summary>
    private readonly HashSet<Slot> _known = [];

    private readonly List<(Code? Guard, IReadOnlyList<string> Lines)> _steps = [];

    public bool IsEmpty => _needed.Count == 0 && _steps.Count == 0;

    /// <summary>It fits in one condition.</summary>
    public bool HasOnlyGuards => _steps.TrueForAll(step => step.Guard is not null) && Steps().Count() <= MostGuardsInLine;

    public bool CanFail => _needed.Count > 0 || _steps.Exists(step => step.Guard is not null);

    /// <summary>Of one that <see cref="HasOnlyGuards"/>.</summary>
    public Code Condition => Joined([.. Steps().Select(step => step.Guard!.Value)]);

    public static IEnumerable<string> Braced(IEnumerable<string> lines) => ["{", .. Indented(lines), "}"];

    public static IEnumerable<string> If(string head, IReadOnlyList<string> body) => [head, .. body is [var only] && !only.StartsWith("var ", StringComparison.Ordinal) ? Indented(body) : Braced(body)];

    /// <summary>An <c>else</c> whose whole body is one <c>if</c> joins it.</summary>
    public static IEnumerable<string> Else(IReadOnlyList<string> body) =>
        body[0].StartsWith("if (", StringComparison.Ordinal) && body.Skip(1).All(line => line[0] is ' ' or '{' or '}') ? ["else " + body[0], .. body.Skip(1)] : If("else", body);

    public void Need(Slot slot)
    {
        if (!Knows(slot) && _known.Add(slot))
            _needed.Add(slot);
    }

    /// <summary>An attempt whose statements will stand among this one's.</summary>
    public Attempt Inner() => new(operands, this);

    /// <summary>The statements will run only where these slots are Good.</summary>
    public Attempt Assuming(IEnumerable<Slot> slots)
    {
        _known.UnionWith(slots);
        return this;
    }

    public void Guard(Code condition) => _steps.Add((condition, []));

    public void Run(params IEnumerable<string> lines)
    {
        if (lines.ToList() is { Count: > 0 } statements)
            _steps.Add((null, statements));
    }

    /// <summary>The statements that run the body if every guard holds. They declare locals, so they need a block of their own.</summary>
    public List<string> Around(params IEnumerable<string> body)
    {
        var groups = new List<(List<Code> Guards, List<string> Lines)> { ([], []) };
        foreach (var (guard, lines) in Steps())
        {
            if (guard is not null && (groups[groups.Count - 1].Lines.Count > 0 || groups[groups.Count - 1].Guards.Count == MostGuardsInLine))
                groups.Add(([], []));
            groups[groups.Count - 1].Guards.AddRange(guard is null ? [] : [guard.Value]);
            groups[groups.Count - 1].Lines.AddRange(lines);
        }

        if (groups.Count > DeepestNesting)
            return ["do", .. Braced([.. Flat(), .. body]), "while (false);"];
        var result = body.ToList();
        foreach (var (guards, lines) in Enumerable.Reverse(groups))
            result = guards.Count == 0 ? [.. lines, .. result] : [.. If($"if ({Joined(guards)})", [.. lines, .. result])];
        return result;
    }

    /// <summary>If this guard is the last step and the only one that can fail: the statements before it.</summary>
    public IEnumerable<string>? StatementsBefore(Code guard) =>
        _needed.Count == 0 && _steps.Count > 0 && _steps.FindIndex(step => step.Guard is not null) == _steps.Count - 1 && _steps[_steps.Count - 1].Guard == guard ? _steps.SelectMany(step => step.Lines) : null;

    /// <summary>The steps with a <c>break</c> for each guard that fails.</summary>
    public IEnumerable<string> Flat() => Steps().SelectMany(step => step.Guard is { } guard ? [$"if ({guard.Negated()})", "    break;"] : step.Lines);

    private static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => line.Length == 0 || line[0] == '#' ? line : "    " + line);

    private static Code Joined(List<Code> guards) => guards.Count switch
    {
        0 => Code.Primary("true"),
        1 => guards[0],
        _ => new(string.Join(" && ", guards.Select(guard => guard.Within(Rank.And))), Rank.And),
    };

    private bool Knows(Slot slot) => _known.Contains(slot) || outer?.Knows(slot) == true;

    private IEnumerable<(Code? Guard, IReadOnlyList<string> Lines)> Steps() => [.. operands.AreGood(_needed).Select(guard => ((Code?)guard, (IReadOnlyList<string>)[])), .. _steps];
}
