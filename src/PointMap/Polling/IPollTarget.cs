namespace PointMap.Polling;

/// <summary>What a poll does to a device.</summary>
internal interface IPollTarget : IDevice
{
    bool IsConnected { set; }

    void LoadRegisters(RegisterTable table, int address, ReadOnlySpan<byte> registers);

    void LoadBits(RegisterTable table, int address, int count, ReadOnlySpan<byte> bits);

    void FailRequest(RegisterTable table, int address, int count);

    void FailPoll();

    void SetQuality(PointInfo point, Quality quality);
}
