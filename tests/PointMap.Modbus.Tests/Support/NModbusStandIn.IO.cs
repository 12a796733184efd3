namespace NModbus.IO;

public interface IStreamResource : IDisposable
{
    int ReadTimeout { get; set; }

    int WriteTimeout { get; set; }

    void DiscardInBuffer();

    int Read(byte[] buffer, int offset, int count);

    void Write(byte[] buffer, int offset, int count);
}
