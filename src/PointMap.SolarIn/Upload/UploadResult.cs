using System.Text.Json;

namespace PointMap.SolarIn;

/// <summary>What the server made of an upload.</summary>
public sealed class UploadResult
{
    internal UploadResult(IReadOnlyList<UploadItem> posted, JsonElement data)
    {
        var isEchoed = MatchEchoes(posted, [.. data.Items("datum")]);
        Acknowledged = [.. posted.Where((_, at) => isEchoed[at])];
        Unacknowledged = [.. posted.Where((_, at) => !isEchoed[at])];
        Instructions = [.. data.Items("instructions").Select(Instruction.From).OfType<Instruction>()];
    }

    /// <summary>The items that the server echoed, in the order in which they were posted.</summary>
    public IReadOnlyList<UploadItem> Acknowledged { get; }

    /// <summary>
    /// The items that it left out: it could not parse them, or could not store them just now. Posting them again is safe.
    /// </summary>
    public IReadOnlyList<UploadItem> Unacknowledged { get; }

    /// <summary>The instructions that wait for this node.</summary>
    public IReadOnlyList<Instruction> Instructions { get; }

    /// <summary>
    /// Servers regroup their echoes and omit some, so an echo counts for the item that it names. Position counts only
    /// in the documented form: one echo with an <c>id</c> for every item, and nothing in it that names another item.
    /// </summary>
    private static bool[] MatchEchoes(IReadOnlyList<UploadItem> posted, JsonElement[] echoes)
    {
        var isDocumentedForm = echoes.Length == posted.Count && echoes.All(echo => echo.Has("id"));
        var unclaimed = echoes.Select(EchoKey.Of)
            .OfType<EchoKey>()
            .GroupBy(key => key)
            .ToDictionary(group => group.Key, group => group.Count());
        var isEchoed = new bool[posted.Count];
        for (var i = 0; i < posted.Count; i++)
        {
            var key = posted[i].EchoKey;
            isEchoed[i] = (key is not null && Claim(unclaimed, key)) || (isDocumentedForm && (key is null || !Contradicts(echoes[i], key)));
        }

        return isEchoed;
    }

    private static bool Claim(Dictionary<EchoKey, int> unclaimed, EchoKey key) =>
        unclaimed.GetValueOrDefault(key) > 0 && unclaimed[key]-- > 0;

    private static bool Contradicts(JsonElement echo, EchoKey key) => EchoKey.Of(echo) switch
    {
        { SourceId: not null } datum => datum.SourceId != key.SourceId || datum.Number != key.Number,
        _ => echo.Has("state") || (echo.Text("sourceId") is { } source && source != key.SourceId),
    };
}
