using Lumehop.Formats;
using Lumehop.Model;

namespace Lumehop;

internal static class ModelErrors
{
    /// <summary>Turns a <see cref="ModelException"/> from building something into an input error that names its source.</summary>
    public static T AttributeTo<T>(string source, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ModelException fault)
        {
            throw new InputException(source, line: null, fault.Message, "");
        }
    }
}
