using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace LikeTypes.PackageTests.Support;

/// <summary><c>dotnet watch</c>, running one project until it is disposed.</summary>
internal sealed class Watcher : IDisposable
{
    // Only a watch that hangs takes this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly BlockingCollection<string> _lines = [];
    private readonly StringBuilder _log = new();

    public Watcher(string folder)
    {
        var start = Dotnet.StartInfo(Dotnet.Host, folder, "watch", "--non-interactive");
        start.RedirectStandardInput = true;

        // A container may have no file events left to give.
        start.Environment["DOTNET_USE_POLLING_FILE_WATCHER"] = "1";
        _process = Process.Start(start);
        _process.OutputDataReceived += Receive;
        _process.ErrorDataReceived += Receive;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>All that has been read so far.</summary>
    public string Log => _log.ToString();

    /// <summary>Reads on to the next line that has this text.</summary>
    public string ReadUntil(string text)
    {
        while (true)
        {
            Assert.True(_lines.TryTake(out var line, Patience), $"No line had '{text}'.\n{Log}");
            _log.AppendLine(line);
            if (line.Contains(text, StringComparison.Ordinal))
                return line;
        }
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
        _lines.Dispose();
    }

    private void Receive(object sender, DataReceivedEventArgs received)
    {
        if (received.Data is { } line)
            _lines.Add(line);
    }
}
