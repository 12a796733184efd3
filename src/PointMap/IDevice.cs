using System.Buffers;

namespace PointMap;

/// <summary>What every device offers, and what the interface of every model extends.</summary>
public interface IDevice
{
    /// <summary>What the template says about this kind of device.</summary>
    DeviceInfo Info { get; }

    /// <summary>The name of this instance in JSON and to other devices.</summary>
    string SourceId { get; }

    /// <summary>The time given to the latest <see cref="Evaluate"/>, in UTC.</summary>
    DateTimeOffset Time { get; }

    /// <summary>Computes every expression from the values that are loaded now.</summary>
    /// <remarks>It throws only what a handler of <see cref="Device.WindowClosed"/> threw, once all its work is done.</remarks>
    /// <param name="time">What every clock function reads.</param>
    void Evaluate(DateTimeOffset time);

    /// <summary>Writes <c>{"time":…,"source":…,"values":{…}}</c> with every published point, as UTF-8.</summary>
    void WriteJson(IBufferWriter<byte> destination);

    /// <summary>This instance, with all that a <see cref="Device"/> offers.</summary>
    Device AsDevice();
}
