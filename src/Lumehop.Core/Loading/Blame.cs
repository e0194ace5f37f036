using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

internal static class Blame
{
    /// <summary>Names a file in the error for what the model refuses of its content as a whole.</summary>
    public static T File<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ModelException fault)
        {
            throw new InputException(file, line: null, fault.Message, "");
        }
    }
}
