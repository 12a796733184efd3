using System.ComponentModel;

namespace PointMap;

/// <summary>A writable point of one device. Pass it, with a value, to a Modbus client.</summary>
/// <typeparam name="T">The type of the point's value.</typeparam>
public readonly struct Control<T>
{
    private readonly Func<T, PointValue> _wrap;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Control(Device device, PointInfo point, Func<T, PointValue> wrap) => (Device, Point, _wrap) = (device, point, wrap);

    /// <summary>The device to write to.</summary>
    public Device Device { get; }

    /// <summary>The point to write.</summary>
    public PointInfo Point { get; }

    /// <summary>A write of a value, for <see cref="ModbusUnit.WriteAll"/>.</summary>
    public PointWrite To(T value) => new(Point, Wrap(value));

    internal PointValue Wrap(T value) => _wrap(value);
}

/// <summary>A writable array point of one device. Pass it, with values, to a Modbus client.</summary>
/// <typeparam name="T">The type of the point's elements.</typeparam>
public readonly struct ArrayControl<T>
{
    private readonly Control<T> _element;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ArrayControl(Device device, PointInfo point, Func<T, PointValue> wrap) => _element = new(device, point, wrap);

    /// <summary>The device to write to.</summary>
    public Device Device => _element.Device;

    /// <summary>The point to write.</summary>
    public PointInfo Point => _element.Point;

    internal PointValue Wrap(T value) => _element.Wrap(value);
}
