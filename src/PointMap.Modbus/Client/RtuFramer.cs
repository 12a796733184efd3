using System.Runtime.CompilerServices;
using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;
using PointMap.Polling;

namespace PointMap.Modbus.Client;

/// <summary>
/// Modbus RTU. A reply names neither its request nor its address, so a late one looks like the answer to the next read.
/// A unit that may still owe a reply is therefore "in doubt": what it says is dropped until it has answered a diagnostic
/// echo, which no read's reply can be taken for. A device answers in order, so after that it owes nothing.
/// </summary>
internal sealed class RtuFramer(Link link, ModbusClientOptions options, bool echoes) : Framer(link, options)
{
    /// <summary>Bounds the wait for a line or a unit that never stops talking.</summary>
    private const int MostStrays = 16;

    /// <summary>A unit that answers reads but no longer probes has been replaced by another kind.</summary>
    private const int MostIgnoredProbes = 4;

    private readonly byte[] _frame = new byte[RtuFrame.MaxLength];
    private readonly Peer[] _peers = new Peer[byte.MaxValue + 1];
    private readonly bool _alwaysEchoes = echoes;
    private bool _echoes = echoes;
    private bool _awaitsEcho, _sawEcho;
    private int _frameLength;
    private ushort _probe;

    private ReadOnlySpan<byte> Sent => _frame.AsSpan(0, _frameLength);

    [AsyncMethodBuilder(typeof(PooledBuilder<>))]
    public override async ValueTask<RequestResult> ExchangeAsync(Exchange exchange)
    {
        // A read goes first, so that a dead unit costs one timeout. A write cannot be sent twice.
        if (!exchange.Request.IsWrite || !_peers[exchange.Unit.Id].IsInDoubt)
        {
            if (await AskAsync(exchange).ConfigureAwait(false) is { } result)
                return result;
        }

        return await ProbeAsync(exchange).ConfigureAwait(false) && await AskAsync(exchange).ConfigureAwait(false) is { } second
            ? second
            : new(exchange.Request.IsWrite ? RequestStatus.Unreachable : RequestStatus.Timeout);
    }

    /// <summary>Null if the unit is in doubt: then a read's reply was dropped, or a write was not sent.</summary>
    [AsyncMethodBuilder(typeof(PooledBuilder<>))]
    private async ValueTask<RequestResult?> AskAsync(Exchange exchange)
    {
        var (unit, request) = (exchange.Unit.Id, exchange.Request);
        await AwaitSilenceAsync(exchange).ConfigureAwait(false);
        var isTrusted = !_peers[unit].IsInDoubt;
        if (request.IsWrite && !isTrusted)
            return null;
        _peers[unit].IsInDoubt = true;
        Send(exchange, Pdu.WriteRequest(request, exchange.Data.Span, _frame.AsSpan(1)), Pdu.ReplyLength(request), request.IsWrite);

        var sawOtherReply = false;
        while (Accept(await ReceiveAsync(exchange).ConfigureAwait(false)))
        {
            while (TakeFrameFrom(unit, Pdu.ReplyLength(request)) is { IsEmpty: false } pdu)
            {
                var result = Pdu.ReadReply(request, Sent[1..], pdu, exchange.Data.Span);
                if (result.Status == RequestStatus.InvalidReply)
                {
                    sawOtherReply = true;
                    continue;
                }

                if (!request.IsWrite)
                    _echoes = _alwaysEchoes || _sawEcho || (_echoes && !isTrusted);
                if (!isTrusted || (sawOtherReply && !request.IsWrite))
                    return null;

                // After "acknowledge" the real reply may follow.
                _peers[unit].IsInDoubt = sawOtherReply || result.ExceptionCode == RequestResult.Acknowledge;
                return result;
            }
        }

        _echoes |= _sawEcho;
        if (sawOtherReply || Received.Length > 0)
            return new(RequestStatus.InvalidReply);

        // Nobody owes a reply to a broadcast.
        if (request.IsWrite && unit == RtuFrame.Broadcast)
            Trust(unit);
        return new(RequestStatus.Timeout);
    }

    /// <summary>Ends the doubt about a unit, if it can.</summary>
    private async ValueTask<bool> ProbeAsync(Exchange exchange)
    {
        var unit = exchange.Unit.Id;
        await AwaitSilenceAsync(exchange).ConfigureAwait(false);
        _peers[unit].ProbesOwed++;
        Send(exchange, Pdu.WriteEchoRequest(++_probe, _frame.AsSpan(1)), Pdu.ShortLength, isWrite: false);

        var (strays, owedBefore) = (0, _peers[unit].ProbesOwed);
        while (Accept(await ReceiveAsync(exchange).ConfigureAwait(false)))
        {
            while (TakeFrameFrom(unit, Pdu.ShortLength) is { IsEmpty: false } pdu)
            {
                // "Function not supported" serves as well as the echo, once earlier probes are accounted for.
                if (pdu.SequenceEqual(Sent[1..^2]) || (pdu[0] == (Pdu.Diagnostics | Pdu.ExceptionFlag) && _peers[unit].ProbesOwed == 0))
                    return Trust(unit);
                if (++strays > MostStrays)
                    return false;
                StartTimer(exchange.Unit.Timeout + (Link.CharacterTime * RtuFrame.MaxLength));
            }
        }

        // A whole timeout of silence has to do for a unit that ignores probes, or that lost an earlier one.
        ref var peer = ref _peers[unit];
        if (!exchange.Request.IsWrite && ++peer.ProbesIgnored > MostIgnoredProbes)
            peer.AnswersProbes = false;
        return (!peer.AnswersProbes || (!peer.EchoesProbes && peer.ProbesOwed < owedBefore)) && Trust(unit);
    }

    private bool Trust(byte unit)
    {
        (_peers[unit].IsInDoubt, _peers[unit].ProbesOwed) = (false, 0);
        return true;
    }

    private void Send(in Exchange exchange, int pduLength, int replyLength, bool isWrite)
    {
        _frameLength = RtuFrame.Wrap(_frame, exchange.Unit.Id, pduLength);

        // A copy of the request is an echo, unless the reply can look the same and echoes are not known to come.
        (_awaitsEcho, _sawEcho) = (_echoes || (!isWrite && replyLength != pduLength), false);
        Transmit(exchange, Sent, isWrite);
        StartTimer(exchange.Unit.Timeout + (Link.CharacterTime * (_frameLength + replyLength + RtuFrame.Overhead)));
    }

    /// <summary>Waits for the gap between frames, and takes note of what came unasked.</summary>
    [AsyncMethodBuilder(typeof(PooledBuilder))]
    private async ValueTask AwaitSilenceAsync(Exchange exchange)
    {
        var giveUpAt = Link.Now + exchange.Unit.Timeout + (Link.CharacterTime * RtuFrame.MaxLength);
        bool heard;
        do
        {
            await PaceAsync(exchange).ConfigureAwait(false);
            StartTimer(TimeSpan.Zero);
            heard = Accept(await ReceiveAsync(exchange).ConfigureAwait(false));
            while (RtuFrame.FindReply(Received.Span, awaited: []) is var (start, length))
                Note(Received.Take(start + length)[start..]);
        }
        while (heard && Link.Now < giveUpAt);

        Received.Clear();
    }

    /// <summary>The PDU of the unit's next intact frame, or nothing if none has come yet.</summary>
    private ReadOnlySpan<byte> TakeFrameFrom(byte unit, int replyLength)
    {
        if (_awaitsEcho && Received.Span.IndexOf(Sent) is var at and >= 0)
        {
            Received.Take(at + _frameLength);
            (_awaitsEcho, _sawEcho) = (false, true);
        }

        // The start of an echo must not be read as a frame.
        if (_awaitsEcho && Sent.StartsWith(Received.Span))
            return [];
        ReadOnlySpan<byte> awaited = [unit, _frame[1], (byte)(replyLength - 2)];
        while (RtuFrame.FindReply(Received.Span, awaited) is var (start, length))
        {
            var frame = Received.Span.Slice(start, length);
            Received.Take(start + length);
            Note(frame);
            if (frame[0] == unit)
                return frame[1..^2];
        }

        return [];
    }

    private void Note(ReadOnlySpan<byte> frame)
    {
        ref var peer = ref _peers[frame[0]];
        peer.IsInDoubt = true;
        if ((frame[1] & ~Pdu.ExceptionFlag) != Pdu.Diagnostics)
            return;
        (peer.AnswersProbes, peer.EchoesProbes) = (true, frame[1] == Pdu.Diagnostics);
        (peer.ProbesOwed, peer.ProbesIgnored) = (Math.Max(peer.ProbesOwed - 1, 0), 0);
    }

    private struct Peer
    {
        public bool IsInDoubt;
        public bool AnswersProbes;
        public bool EchoesProbes;
        public int ProbesOwed;
        public int ProbesIgnored;
    }
}
