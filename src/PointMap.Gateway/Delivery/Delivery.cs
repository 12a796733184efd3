using PointMap.History;

namespace PointMap.Gateway;

/// <summary>Entries on their way to a <see cref="Destination"/>. One that it says nothing about counts as refused.</summary>
public sealed class Delivery
{
    private readonly Dictionary<HistoryEntry, int> _places;
    private readonly Outcome[] _outcomes;

    internal Delivery(IReadOnlyList<HistoryEntry> entries)
    {
        Entries = entries;
        _places = Enumerable.Range(0, entries.Count).ToDictionary(at => entries[at]);
        _outcomes = [.. entries.Select(_ => new Outcome(HasArrived: false, "It was not acknowledged."))];
    }

    /// <summary>The entries. They are in the order of the log, except while the gateway finds out why some were refused.</summary>
    public IReadOnlyList<HistoryEntry> Entries { get; }

    internal IEnumerable<HistoryEntry> Acknowledged => Entries.Where((_, at) => _outcomes[at].HasArrived);

    internal List<Refusal> Refusals =>
        [.. Entries.Zip(_outcomes).Where(pair => pair.Second.Refusal is not null).Select(pair => new Refusal(pair.First, pair.Second.Refusal!))];

    /// <summary>The other side has confirmed that it has the entry.</summary>
    public void Acknowledge(HistoryEntry entry) => Set(entry, new(HasArrived: true, Refusal: null));

    /// <summary>The entry holds nothing for this destination, and was not sent.</summary>
    public void Skip(HistoryEntry entry) => Set(entry, new(HasArrived: false, Refusal: null));

    /// <summary>The other side answered, but did not take the entry. The gateway finds out whether the entry is to blame.</summary>
    public void Refuse(HistoryEntry entry, string reason) =>
        Set(entry, new(HasArrived: false, reason ?? throw new ArgumentNullException(nameof(reason))));

    private void Set(HistoryEntry entry, Outcome outcome) =>
        _outcomes[_places.TryGetValue(entry, out var at) ? at : throw new ArgumentException("The entry is not one of this delivery.", nameof(entry))] =
            outcome;

    private readonly record struct Outcome(bool HasArrived, string? Refusal);
}
