using System.Net;

namespace GeoWeb.Tests.Support;

/// <summary>A body that sends some of its bytes, waits for something to happen, and then drops the connection.</summary>
internal sealed class BrokenContent(byte[] bytes, int sent, Func<Task> meanwhile) : HttpContent
{
    protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
    {
        await stream.WriteAsync(bytes.AsMemory(0, sent));
        await stream.FlushAsync();
        await meanwhile();
        throw new IOException("The connection dropped.");
    }

    protected override bool TryComputeLength(out long length)
    {
        length = bytes.Length;
        return true;
    }
}
