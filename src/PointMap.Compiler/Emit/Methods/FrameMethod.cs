using PointMap.Compiler.CSharp;

namespace PointMap.Compiler.Emit;

/// <summary>
/// One generated method that works on the frame, and stays small enough for the JIT to optimise. It either has
/// statements of its own or calls loops, since those change the masks that its statements would keep in locals.
/// </summary>
internal sealed class FrameMethod
{
    public static readonly Statement DeclareValues = Statement.Declare("ref var", "values", "ref frame.Fields<Values>()");
    public static readonly Statement DeclareScratch = Statement.Line("Scratch scratch;");

    private const int MostSteps = 64, MostLines = 400;

    private static readonly Statement Blank = Statement.Line("");

    private readonly NamedOperands _operands;
    private readonly StoreEmitter _stores;
    private readonly List<Statement> _body = [];
    private int _steps;
    private int _lines;
    private bool _usesScratch;

    public FrameMethod(DeviceContext context, bool callsLoops)
    {
        CallsLoops = callsLoops;
        _operands = new(context);
        _stores = new(context, _operands);
    }

    public bool CallsLoops { get; }

    public bool IsFull => _steps >= MostSteps || _lines >= MostLines;

    public void Add(Func<StoreEmitter, Step> write)
    {
        var step = write(_stores);
        AddStep(step.Comment, step.Mapped);
        _usesScratch |= step.UsesScratch;
    }

    public void AddLoop(string comment, Statement call, MaskChanges masks)
    {
        _stores.Masks.Add(masks);
        AddStep(comment, call);
    }

    public IEnumerable<Statement> Statements()
    {
        var masks = _stores.Masks;
        yield return DeclareValues;
        if (_usesScratch)
            yield return DeclareScratch;
        foreach (var word in _operands.Words.Keys)
            yield return Statement.Declare("var", NamedOperands.Local(word), masks.Missing(word));
        foreach (var mask in masks.Masks.Where(mask => !IsInLocal(mask)))
            yield return masks.Apply(mask);
        foreach (var statement in _body)
            yield return statement;

        var changedBySteps = _operands.Words.Where(word => word.Value).Select(word => word.Key);
        var changed = changedBySteps.Union(masks.Masks.Where(IsInLocal).Select(mask => mask.Word)).ToList();
        if (changed.Count > 0)
            yield return Blank;
        foreach (var word in changed)
            yield return Statement.Do($"values.Good{word} = ~{NamedOperands.Local(word)}");
    }

    private void AddStep(string comment, Statement statement)
    {
        _body.AddRange([Blank, Statement.Line($"// {comment}"), statement]);
        _lines += 2 + statement.LineCount;
        _steps++;
    }

    private bool IsInLocal((int Word, Plane Plane) mask) => mask.Plane == Plane.Good && _operands.Words.ContainsKey(mask.Word);
}
