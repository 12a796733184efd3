namespace PointMap.Tool.Import.Table;

/// <summary>Puts open questions to the user.</summary>
internal static class Interview
{
    public static void List(IReadOnlyList<Question> questions, TextWriter output)
    {
        foreach (var question in questions)
        {
            Show(question, output, isNumbered: false);
            output.WriteLine();
        }
    }

    /// <summary>Asks until it gets an answer's number or an option's value. False at the end of the input.</summary>
    public static bool Ask(Question question, Choices choices, TextReader input, TextWriter output)
    {
        Show(question, output, isNumbered: true);
        while (true)
        {
            output.Write($"A number from 1 to {question.Answers.Count}, or another value for {question.Option}: ");
            if (input.ReadLine()?.Trim() is not { } line)
                return false;
            var isListed = int.TryParse(line, out var number) && number >= 1 && number <= question.Answers.Count;
            try
            {
                if (line.Length == 0)
                    continue;
                choices.Set(question.Option, isListed ? question.Answers[number - 1].Value : line);
                output.WriteLine();
                return true;
            }
            catch (CommandException e)
            {
                output.WriteLine(Terminal.OneLine(e.Message));
            }
        }
    }

    private static void Show(Question question, TextWriter output, bool isNumbered)
    {
        output.WriteLine(Terminal.OneLine(question.Text));
        var width = question.Answers.Max(answer => question.Spell(answer).Length);
        foreach (var (index, answer) in question.Answers.Index())
        {
            var number = isNumbered ? $"{index + 1}) " : "";
            output.WriteLine(Terminal.OneLine($"  {number}{question.Spell(answer).PadRight(width)}  {answer.Meaning}"));
        }
    }
}
