using System.Text;
using Lumehop.Formats;

namespace Lumehop.Cli.Output;

/// <summary>Passes text on, and names standard output when that fails. The system's own error names no file.</summary>
internal sealed class StandardOutput(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Guard(() => inner.Write(value));

    public override void Write(char[] buffer, int index, int count) => Guard(() => inner.Write(buffer, index, count));

    public override void Write(string? value) => Guard(() => inner.Write(value));

    public override void WriteLine(string? value) => Guard(() => inner.WriteLine(value));

    public override void Flush() => Guard(inner.Flush);

    private static void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string? full = FullDisk.CauseOf(fault);
            string cure = full is null ? "Send it to a file or a terminal." : FullDisk.Cure;
            throw new InputException("standard output", line: null, $"It cannot be written. {full ?? fault.Message}", cure);
        }
    }
}
