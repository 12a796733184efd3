using System.Runtime.CompilerServices;
using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;
using PointMap.Polling;

namespace PointMap.Modbus.Client;

/// <summary>Modbus TCP. Transaction ids tell a late reply from the awaited one; any doubt about the framing closes the connection.</summary>
internal sealed class TcpFramer(Link link, ModbusClientOptions options) : Framer(link, options)
{
    private readonly byte[] _frame = new byte[TcpFrame.MaxLength];
    private ushort _transaction;

    [AsyncMethodBuilder(typeof(PooledBuilder<>))]
    public override async ValueTask<RequestResult> ExchangeAsync(Exchange exchange)
    {
        await PaceAsync(exchange).ConfigureAwait(false);
        if (exchange.Request.IsWrite)
        {
            // Noticing now that the device has closed the connection saves the write from an unknown outcome.
            StartTimer(TimeSpan.Zero);
            Accept(await ReceiveAsync(exchange).ConfigureAwait(false));
        }

        var length = TcpFrame.Wrap(_frame, ++_transaction, exchange.Unit.Id, Pdu.WriteRequest(exchange.Request, exchange.Data.Span, _frame.AsSpan(TcpFrame.HeaderLength)));
        Transmit(exchange, _frame.AsSpan(0, length), exchange.Request.IsWrite);
        StartTimer(exchange.Unit.Timeout);
        while (Accept(await ReceiveAsync(exchange).ConfigureAwait(false)))
        {
            if (TakeReply(exchange) is { } result)
                return result;
        }

        return Received.Length == 0 ? new(RequestStatus.Timeout) : Abandon();
    }

    private RequestResult? TakeReply(in Exchange exchange)
    {
        while (TcpFrame.Measure(Received.Span) is var length and not TcpFrame.Incomplete)
        {
            // Bytes after a frame that start no other frame show that its length was wrong.
            if (length == TcpFrame.Malformed || TcpFrame.Measure(Received.Span[length..]) == TcpFrame.Malformed)
                return Abandon();
            var frame = Received.Take(length);
            if (TcpFrame.TransactionOf(frame) != _transaction)
                continue;
            var result = TcpFrame.UnitOf(frame) == exchange.Unit.Id
                ? Pdu.ReadReply(exchange.Request, _frame.AsSpan(TcpFrame.HeaderLength), frame[TcpFrame.HeaderLength..], exchange.Data.Span)
                : new(RequestStatus.InvalidReply);
            return result.Status == RequestStatus.InvalidReply ? Abandon() : result;
        }

        return null;
    }

    private RequestResult Abandon()
    {
        Link.Close();
        return new(RequestStatus.InvalidReply);
    }
}
