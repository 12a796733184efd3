namespace PointMap.Compiler.Emit;

/// <summary>
/// One generated method that works on the frame, and stays small enough for the JIT to optimise. It either has
/// statements of its own or calls loops, since those change the masks that its statements would keep in locals.
/// </summary>
internal sealed class FrameMethod
{
    public const string DeclareValues = "ref var values = ref frame.Fields<Values>();";

    private const int MostSteps = 64, MostLines = 400;

    private readonly NamedOperands _operands;
    private readonly StoreEmitter _stores;
    private readonly List<string> _body = [];
    private int _steps;
    private bool _usesScratch;

    public FrameMethod(DeviceContext context, bool callsLoops)
    {
        (_operands, CallsLoops) = (new(context), callsLoops);
        _stores = new(context, _operands);
    }

    public bool CallsLoops { get; }

    public bool IsFull => _steps >= MostSteps || _body.Count >= MostLines;

    public void Add(Func<StoreEmitter, Step> write)
    {
        var step = write(_stores);
        _body.AddRange(["", $"// {step.Comment}", .. step.Lines]);
        _usesScratch |= step.UsesScratch;
        _steps++;
    }

    public void AddLoop(string comment, string call, MaskChanges masks)
    {
        _stores.Masks.Add(masks);
        _body.AddRange(["", $"// {comment}", call]);
        _steps++;
    }

    public IEnumerable<string> Lines()
    {
        var (masks, words) = (_stores.Masks, _operands.Words);
        var changed = words.Where(word => word.Value).Select(word => word.Key).Union(masks.Masks.Where(IsInLocal).Select(mask => mask.Word)).ToList();
        return
        [
            DeclareValues,
            .. _usesScratch ? ["Scratch scratch;"] : (string[])[],
            .. words.Keys.Select(word => $"var {NamedOperands.Local(word)} = {masks.Missing(word)};"),
            .. masks.Masks.Where(mask => !IsInLocal(mask)).Select(masks.Statement),
            .. _body,
            .. changed.Count > 0 ? [""] : (string[])[],
            .. changed.Select(word => $"values.Good{word} = ~{NamedOperands.Local(word)};"),
        ];
    }

    private bool IsInLocal((int Word, Plane Plane) mask) => mask.Plane == Plane.Good && _operands.Words.ContainsKey(mask.Word);
}
