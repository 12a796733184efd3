using System.Text.Json;
using System.Text.Json.Nodes;

namespace PointMap.SolarIn;

/// <summary>The node's answer to an <see cref="Instruction"/>. The server keeps the last one that it gets, so post them in order.</summary>
public sealed class InstructionStatus : UploadItem
{
    /// <summary>Makes an answer.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The state is one that only the server sets.</exception>
    public InstructionStatus(DateTimeOffset created, long instructionId, InstructionState state)
        : base(created)
    {
        if (state is < InstructionState.Received or > InstructionState.Declined)
            throw new ArgumentOutOfRangeException(nameof(state), state, "A node reports Received, Executing, Completed or Declined.");
        InstructionId = instructionId;
        State = state;
    }

    /// <summary>The <see cref="Instruction.Id"/>.</summary>
    public long InstructionId { get; }

    /// <summary>How far the instruction has come.</summary>
    public InstructionState State { get; }

    /// <summary>Details of the result, such as a <c>message</c>.</summary>
    public JsonObject ResultParameters { get; } = [];

    internal override EchoKey? EchoKey => new(SourceId: null, InstructionId, LocationId: null);

    private protected override string TypeName => "InstructionStatus";

    private protected override void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteNumber("instructionId", InstructionId);
        json.WriteString("status", State.ToString());
        json.WriteOptional("resultParameters", ResultParameters);
    }
}
