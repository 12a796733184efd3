using System.Globalization;
using System.Text.Json.Nodes;
using PointMap.History;

namespace PointMap.SolarIn;

/// <summary>The instructions that were started, in the history's table <c>solarin/instructions</c>, so that none runs twice.</summary>
internal sealed class InstructionLedger
{
    private const int Capacity = 10_000;

    /// <summary>Stands in the table while an instruction runs, and so is what a restart finds.</summary>
    private static readonly Verdict Interrupted = Verdict.Declined(
        "The gateway stopped while it ran the instruction, which may or may not have had its effect. It was not repeated.");

    private readonly HistoryTable _table;
    private readonly SortedDictionary<long, Verdict> _unanswered = [];

    public InstructionLedger(HistoryStore history)
    {
        _table = history.GetTable("solarin/instructions");
        foreach (var (key, value) in _table.ReadAll())
        {
            if (Parse(value) is (var verdict, IsAnswered: false))
                _unanswered[long.Parse(key, CultureInfo.InvariantCulture)] = verdict;
        }
    }

    /// <summary>The verdicts that the server has not acknowledged.</summary>
    public IReadOnlyDictionary<long, Verdict> Unanswered => _unanswered;

    /// <summary>If the instruction is known, the server missed its answer, which is then due again.</summary>
    public bool Recall(long id)
    {
        if (_table.Get(KeyOf(id)) is not { } value)
            return false;
        _unanswered.TryAdd(id, Parse(value).Verdict);
        return true;
    }

    /// <summary>Durably claims an instruction. Only then may it run.</summary>
    public void Begin(long id)
    {
        End(id, Interrupted);
        _table.Trim(Capacity);
    }

    public void End(long id, Verdict verdict)
    {
        Store(id, verdict, isAnswered: false);
        _unanswered[id] = verdict;
    }

    public void NoteAnswered(long id)
    {
        Store(id, _unanswered[id], isAnswered: true);
        _unanswered.Remove(id);
    }

    private static string KeyOf(long id) => id.ToString(CultureInfo.InvariantCulture);

    private static (Verdict Verdict, bool IsAnswered) Parse(string value)
    {
        var json = JsonNode.Parse(value)!;
        return (new(Enum.Parse<InstructionState>((string)json["state"]!), (string?)json["message"]), (bool)json["answered"]!);
    }

    private void Store(long id, Verdict verdict, bool isAnswered) =>
        _table.Set(
            KeyOf(id),
            new JsonObject { ["state"] = verdict.State.ToString(), ["message"] = verdict.Message, ["answered"] = isAnswered }.ToJsonString());
}
