using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    /// <summary>Runs the expressions over a restored evaluation as if its samples had just come, and publishes nothing.</summary>
    internal void Recompute()
    {
        foreach (var point in Info.PointArray)
        {
            // It was stored under a template in which the point had another type.
            if (!point.IsArray && !ValueConversion.IsPlausible(point, CurrentFrame.Read(point.Index)))
                CurrentFrame.SetQuality(point.Index, Quality.NoValue);
            if (point.Origin != PointOrigin.Expression && CurrentFrame.HasSample(point.Index))
                CurrentFrame.Mark(point.Index, CurrentFrame.QualityOf(point.Index));
        }

        ComputePoints();
        CurrentFrame.EndCycle();
    }
}
