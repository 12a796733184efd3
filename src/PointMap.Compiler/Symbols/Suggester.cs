using PointMap.Compiler.Diagnostics;

namespace PointMap.Compiler.Symbols;

/// <summary>A name that could stand somewhere.</summary>
/// <param name="Name">As it is declared.</param>
/// <param name="Meaning">A member, a <see cref="ChildGroup"/>, a code, a function, or null for any other word.</param>
internal readonly record struct Candidate(string Name, object? Meaning = null)
{
    public static IEnumerable<Candidate> Of(IEnumerable<MemberSymbol> members) =>
        members.Select(member => new Candidate(member.Name, member));

    public static IEnumerable<Candidate> Of(IEnumerable<string> words) => words.Select(word => new Candidate(word));
}

/// <summary>A group of a device's children.</summary>
internal sealed record ChildGroup(DeviceSymbol Device, string Name);

/// <summary>
/// Knows what could stand in the place of a name that was not found. "Did you mean" takes the nearest, and an editor's
/// completion takes them all.
/// </summary>
/// <param name="listener">Hears of each such name, and of its candidates.</param>
internal sealed class Suggester(Action<string, IEnumerable<Candidate>>? listener)
{
    /// <summary>Each suggestion compares a name with all others, so a file full of mistakes gets only so many.</summary>
    private const int MostSuggestions = 200;

    private int _suggestions;

    public Respelling? Suggest(string typed, IEnumerable<Candidate> candidates)
    {
        Offer(typed, candidates);
        return ++_suggestions <= MostSuggestions ? Wording.Respell(typed, candidates.Select(candidate => candidate.Name)) : null;
    }

    /// <summary>For candidates that are worth completing, but would make a poor suggestion.</summary>
    public void Offer(string typed, IEnumerable<Candidate> candidates) => listener?.Invoke(typed, candidates);
}
