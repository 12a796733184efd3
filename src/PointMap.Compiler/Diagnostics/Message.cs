namespace PointMap.Compiler.Diagnostics;

/// <summary>What is said of a mistake. All are made by <see cref="Messages"/>.</summary>
internal sealed record Message(Rule Rule, string Text)
{
    public Remedy? Remedy { get; init; }

    /// <summary>Set if, in a point table, its cause is a whole column's, whatever the cells hold.</summary>
    public string? ColumnCause { get; init; }

    /// <summary>With one more sentence, if there is one.</summary>
    public Message And(string? sentence) => sentence is null ? this : this with { Text = $"{Text} {sentence}" };

    /// <summary>With "Did you mean …?" if there is a suggestion, or else with the other sentence.</summary>
    public Message Suggesting(Respelling? suggestion, string? otherwise = null) =>
        suggestion is null ? And(otherwise) : And($"Did you mean {Wording.Quote(suggestion.Meant)}?") with { Remedy = suggestion };
}
