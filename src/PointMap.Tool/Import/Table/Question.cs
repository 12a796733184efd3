namespace PointMap.Tool.Import.Table;

/// <summary>One way to settle a question: an option's value, and what a sample row then means.</summary>
internal sealed record Answer(string Value, string Meaning);

/// <summary>Something that changes values, and that the list does not say.</summary>
internal sealed record Question(string Text, string Option, IReadOnlyList<Answer> Answers)
{
    public string Spell(Answer answer) => $"{Option} {Choices.Quote(answer.Value)}";
}
