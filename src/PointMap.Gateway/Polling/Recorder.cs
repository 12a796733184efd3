using PointMap.History;

namespace PointMap.Gateway;

/// <summary>Evaluates polled devices and stores the results. No fault of the disk or of the application's code stops the polling.</summary>
internal sealed class Recorder(HistoryStore history, Action<Device>? prepare, Surroundings surroundings)
{
    private readonly Throttle _lossErrors = new(surroundings.Clock, TimeSpan.FromMinutes(1));
    private readonly Throttle _handlerErrors = new(surroundings.Clock, TimeSpan.FromMinutes(1));
    private long _unstored;

    /// <summary>Reopens the windows that the last run left, and stores each one that closes from now on.</summary>
    public void Resume(Device device)
    {
        // The handler runs under the node's lock, and only queues.
        device.WindowClosed += window => Store(window, static (history, window) => history.Append(window));
        try
        {
            history.Resume(device);
        }
        catch (HistoryException error)
        {
            surroundings.Logger.ResumeFailed(device.SourceId, error.Message);
        }
    }

    public void Record(Station station, PollResult poll, DateTimeOffset time)
    {
        if (station.Unit is not null)
            NotePoll(station, poll);
        Prepare(station);
        try
        {
            station.Device.Evaluate(time);
        }
        catch (Exception error)
        {
            NoteHandlerFailure(station.Device, error);
        }

        // Appending an evaluation that missed its window reports the revision, so it too may run the handlers.
        var revisesWindows = station.Device.HasMissedWindow;
        try
        {
            Store(station.Device, static (history, device) => history.Append(device));
        }
        catch (Exception error) when (revisesWindows)
        {
            surroundings.Metrics.Stored.Add(1);
            NoteHandlerFailure(station.Device, error);
        }
    }

    public void CloseWindows(Device device, DateTimeOffset through)
    {
        try
        {
            device.CloseWindows(through);
        }
        catch (Exception error)
        {
            NoteHandlerFailure(device, error);
        }
    }

    /// <summary>A handler's exception comes only after all the work is done, so there is nothing to make up for.</summary>
    private void NoteHandlerFailure(Device device, Exception error)
    {
        if (_handlerErrors.Allows())
            surroundings.Logger.WindowHandlerFailed(device.SourceId, error);
    }

    private void Store<T>(T entry, Action<HistoryStore, T> append)
    {
        try
        {
            append(history, entry);
            surroundings.Metrics.Stored.Add(1);
        }
        catch (HistoryException error)
        {
            surroundings.Metrics.Unstored.Add(1);
            var total = Interlocked.Increment(ref _unstored);
            if (_lossErrors.Allows())
                surroundings.Logger.EntriesNotStored(total, error.Message);
        }
    }

    private void NotePoll(Station station, PollResult poll)
    {
        surroundings.Metrics.Polls.Add(1, GatewayMetrics.SourceTag(station.Device), GatewayMetrics.OutcomeTag(poll.IsOk ? "ok" : "failed"));
        var fault = poll.IsOk ? null : poll.ToString();
        if (fault is not null && station.Fault is null)
            surroundings.Logger.PollFailed(station.Device.SourceId, fault);
        else if (fault is null && station.Fault is not null)
            surroundings.Logger.PollRecovered(station.Device.SourceId);
        station.Fault = fault;
    }

    private void Prepare(Station station)
    {
        try
        {
            prepare?.Invoke(station.Device);
            station.IsUnprepared = false;
        }
        catch (Exception error)
        {
            if (!station.IsUnprepared)
                surroundings.Logger.PreparationFailed(station.Device.SourceId, error);
            station.IsUnprepared = true;

            // What the code would have set must not be stored as if it were fresh.
            foreach (var point in station.Device.Info.Points.Where(point => point.Origin == PointOrigin.Application))
                station.Device.SetQuality(point, Quality.Bad);
        }
    }
}
