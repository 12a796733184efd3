namespace PointMap.Runtime;

/// <summary>What the runtime calls of a device's generated class.</summary>
internal interface IGeneratedCode
{
    /// <summary>Decodes one of <see cref="DeviceInfo.Blocks"/> into a frame.</summary>
    void DecodeBlock(int block, Frame frame, ReadOnlySpan<byte> data);

    /// <summary>Applies again the scale factors that a block reads together with their values.</summary>
    void RescaleBlock(int block, Frame frame);

    /// <summary>Evaluates the expressions on the current frame.</summary>
    void ComputePoints();
}
