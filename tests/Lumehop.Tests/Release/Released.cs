namespace Lumehop.Tests.Release;

/// <summary>The files of release 0.1.0. README.md says how each was made.</summary>
internal static class Released
{
    public static string File(string name) => Repository.File($"tests/Lumehop.Tests/Release/0.1.0/{name}");

    public static string Plan(string name) => File($"{name}.plan.json");
}
