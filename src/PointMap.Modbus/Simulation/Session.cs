using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;
using PointMap.Polling;

namespace PointMap.Modbus.Simulation;

/// <summary>Serves one connection or serial port, a request at a time, on the calling thread.</summary>
internal abstract class Session(Link link)
{
    protected ReceiveBuffer Received { get; } = new();

    protected bool CarriesDatagrams => link.CarriesDatagrams;

    /// <summary>The silence after which <see cref="OnSilence"/> is called, if part of a request has come.</summary>
    protected virtual TimeSpan Patience => TimeSpan.FromMinutes(10);

    /// <summary>Returns when the link closes or the token is cancelled.</summary>
    public void Run(CancellationToken stop)
    {
        try
        {
            while (!stop.IsCancellationRequested)
            {
                var count = Blocking.Result(
                    link.ReceiveAsync(Received.Free, Received.Length > 0 ? Patience : TimeSpan.FromMinutes(10), blocking: true, stop));
                if (link.CarriesDatagrams)
                    Received.Replace(count);
                else
                    Received.Advance(count);
                if (count == 0)
                    OnSilence();
                while (ServeNext(stop))
                {
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException || Link.IsFault(error))
        {
            // The client left, or the simulator is stopping.
        }
    }

    /// <summary>Serves the first request in <see cref="Received"/>; false if none is complete.</summary>
    protected abstract bool ServeNext(CancellationToken stop);

    protected virtual void OnSilence()
    {
    }

    /// <summary>Sends a reply, or does what a fault says instead.</summary>
    protected void Reply(ReadOnlySpan<byte> frame, SimulatedFault fault, CancellationToken stop)
    {
        if (fault.Disconnects && link is SocketLink)
            link.Close();
        if (fault.IsUnanswered)
            return;
        Blocking.Wait(link.PauseUntilAsync(link.Now + link.FrameGap + fault.Lateness, blocking: true, stop));
        link.Send(frame);
    }
}
