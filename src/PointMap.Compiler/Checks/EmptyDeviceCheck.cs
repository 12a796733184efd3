using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Checks;

/// <summary>Finds the device file whose point table has another name, and so compiles without its byte order and addressing.</summary>
internal static class EmptyDeviceCheck
{
    public static void Run(DeviceSymbol device)
    {
        if (device is { IsIncomplete: false, Modbus.Span: { } span, Template.Table: null } && !device.Points.Exists(point => point.IsPoint))
            device.Diagnostics.Report(span, Messages.SettingsWithoutPoints(TemplateFiles.StemOf(span.File.Path)));
    }
}
