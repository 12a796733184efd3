using System.Security.Cryptography;
using Microsoft.Extensions.Logging;
using PointMap.Gateway;

namespace PointMap.SolarIn;

/// <summary>Runs each instruction at most once, and answers it until the server has the answer.</summary>
internal sealed class InstructionRunner(GatewayService gateway, NodeSession session, TimeProvider clock, ILogger logger)
{
    private const string ExecutionDate = "executionDate";

    /// <summary>The server cuts longer values into pieces of this length.</summary>
    private const int PieceLength = 256;

    private readonly InstructionLedger _ledger = new(gateway.History);
    private readonly Throttle _answerWarnings = new(clock, TimeSpan.FromHours(1));

    public async Task RunAsync(IReadOnlyList<Instruction> instructions, CancellationToken cancellationToken)
    {
        foreach (var instruction in instructions)
        {
            // One that is not due yet stays queued on the server, which can still cancel it.
            if (_ledger.Recall(instruction.Id) || WireText.Time(instruction.GetParameter(ExecutionDate)) > clock.GetUtcNow())
                continue;
            cancellationToken.ThrowIfCancellationRequested();
            _ledger.Begin(instruction.Id);
            var verdict = await RunAsync(instruction, cancellationToken).ConfigureAwait(false);
            _ledger.End(instruction.Id, verdict);
            if (verdict.Message is null)
                logger.InstructionCompleted(instruction.Id, instruction.Topic);
            else
                logger.InstructionDeclined(instruction.Id, instruction.Topic, verdict.Message);
        }

        if (_ledger.Unanswered.Count > 0)
            await AnswerAsync(cancellationToken).ConfigureAwait(false);
    }

    private async Task<Verdict> RunAsync(Instruction instruction, CancellationToken cancellationToken)
    {
        if (instruction.ExpirationDate <= clock.GetUtcNow())
            return Verdict.Declined("The instruction has expired.");
        if (instruction.GetParameter(ExecutionDate) is { } date && WireText.Time(date) is null)
            return Verdict.Declined($"The {ExecutionDate} '{date}' is not a time.");
        return instruction.Topic switch
        {
            "SetControlParameter" => await SetControlsAsync(instruction, cancellationToken).ConfigureAwait(false),
            "RenewCertificate" => InstallCertificate(instruction.GetParameter("Certificate")),
            _ => Verdict.Declined($"The topic '{instruction.Topic}' is not supported."),
        };
    }

    /// <summary>Checks every control before it writes any.</summary>
    private async Task<Verdict> SetControlsAsync(Instruction instruction, CancellationToken cancellationToken)
    {
        var controls = instruction.Parameters.Where(parameter => parameter.Name != ExecutionDate)
            .GroupBy(parameter => parameter.Name, parameter => parameter.Value)
            .ToList();
        if (controls.Count == 0)
            return Verdict.Declined("The instruction names no control.");
        foreach (var control in controls)
        {
            // Joining "1" and "5" would write 15.
            if (control.SkipLast(1).Any(piece => piece.Length < PieceLength))
                return Verdict.Declined($"'{control.Key}' has more than one value.");
            if (gateway.CheckControl(control.Key, string.Concat(control)) is { } refusal)
                return Verdict.Declined(refusal);
        }

        for (var i = 0; i < controls.Count; i++)
        {
            var result = await gateway.SetControlAsync(controls[i].Key, string.Concat(controls[i]), cancellationToken)
                .ConfigureAwait(false);
            if (!result.IsDone)
                return Verdict.Declined($"'{controls[i].Key}': {result}{(i == 0 ? "" : " The controls before it were written.")}");
        }

        return Verdict.Completed;
    }

    private Verdict InstallCertificate(string? pem)
    {
        if (pem is null)
            return Verdict.Declined("The instruction has no Certificate parameter.");
        try
        {
            session.Install(pem);
            return Verdict.Completed;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException or CryptographicException)
        {
            return Verdict.Declined($"The certificate was not installed. {error.Message}");
        }
    }

    /// <summary>In a request of its own, so that a status and a datum cannot hold each other up.</summary>
    private async Task AnswerAsync(CancellationToken cancellationToken)
    {
        List<InstructionStatus> statuses = [];
        foreach (var (id, verdict) in _ledger.Unanswered)
        {
            statuses.Add(new(clock.GetUtcNow(), id, verdict.State));
            if (verdict.Message is not null)
                statuses[^1].ResultParameters["message"] = verdict.Message;
        }

        try
        {
            var result = await session.Client.UploadAsync(statuses, cancellationToken).ConfigureAwait(false);
            foreach (var status in result.Acknowledged.Cast<InstructionStatus>())
                _ledger.NoteAnswered(status.InstructionId);
        }
        catch (Exception error) when (NodeSession.IsFailedCall(error, cancellationToken))
        {
            if (_answerWarnings.Allows())
                logger.AnswerFailed(statuses.Count, GatewayLog.Explain(error));
        }
    }
}
