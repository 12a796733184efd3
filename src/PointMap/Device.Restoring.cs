using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    /// <summary>A restored value may have been stored when its point had another source, and be more than the expressions are ready for.</summary>
    internal void DropImplausibleReadings()
    {
        foreach (var point in Info.PointArray)
        {
            if (!point.IsArray && !ValueConversion.IsPlausible(point, CurrentFrame.Read(point.Index)))
                CurrentFrame.SetQuality(point.Index, Quality.NoValue);
        }
    }

    /// <summary>Runs the expressions over a restored evaluation as if its samples had just come, and publishes nothing.</summary>
    internal void Recompute()
    {
        foreach (var point in Info.PointArray)
        {
            if (point.Origin != PointOrigin.Expression && CurrentFrame.HasSample(point.Index))
                CurrentFrame.Mark(point.Index, CurrentFrame.QualityOf(point.Index));
        }

        ComputePoints();
        CurrentFrame.EndCycle();
    }
}
