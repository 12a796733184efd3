namespace PointMap.SolarIn;

/// <summary>How an instruction ended.</summary>
internal sealed record Verdict(InstructionState State, string? Message = null)
{
    public static Verdict Completed { get; } = new(InstructionState.Completed);

    public static Verdict Declined(string message) => new(InstructionState.Declined, message);
}
