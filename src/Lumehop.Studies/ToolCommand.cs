namespace Lumehop.Studies;

internal static class ToolCommand
{
    private const string Name = "lumehop";

    /// <summary>The program and arguments that start this same tool.</summary>
    public static IReadOnlyList<string> Arguments
    {
        get
        {
            string? process = Environment.ProcessPath;
            string? name = Path.GetFileNameWithoutExtension(process);
            if (name == Name)
                return [process!];
            string host = name == "dotnet" ? process! : "dotnet";
            return [host, Path.Combine(AppContext.BaseDirectory, $"{Name}.dll")];
        }
    }
}
