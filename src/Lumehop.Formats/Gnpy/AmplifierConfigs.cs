using Lumehop.Formats.Json;

namespace Lumehop.Formats.Gnpy;

/// <summary>Finds the configuration that an amplifier type names: among those given, or beside its library, or built in.</summary>
internal sealed class AmplifierConfigs(InputFiles files)
{
    private const int MostMegabytes = 4;

    private readonly Dictionary<string, JsonItem> _given = [];

    /// <summary>Makes a file known by its name without the folder.</summary>
    public void AddFile(string path)
    {
        if (!_given.TryAdd(Path.GetFileName(path), Open(path)))
        {
            string cause = $"Two amplifier configurations are called '{Path.GetFileName(path)}'.";
            throw new InputException(path, line: null, cause, "Rename one, in its library too.");
        }
    }

    /// <summary>Adds those of a bundle, but for names that are taken.</summary>
    public void AddBundle(GnpyFile bundle)
    {
        foreach ((string name, JsonItem config) in bundle.Configs)
            _given.TryAdd(name, config);
    }

    /// <param name="name">The value that names it in a library.</param>
    /// <returns>Null if there is none of that name.</returns>
    public AmplifierConfig? Find(JsonItem name, GroupedWarnings warnings)
    {
        // Only the library's own folder is read, whatever path the name holds.
        string file = name.Id().Split('/', '\\')[^1];
        if (_given.TryGetValue(name.Id(), out JsonItem given) || _given.TryGetValue(file, out given))
            return AmplifierConfig.Read(given, file, warnings);
        string beside = Path.Combine(Path.GetDirectoryName(name.Source.Path) ?? "", file);
        return files.Exists(beside) ? AmplifierConfig.Read(Open(beside), file, warnings) : StockAmplifierConfigs.Find(file);
    }

    private JsonItem Open(string path) => GnpyFile.ConfigIn(JsonSource.Open(files, path, MostMegabytes).Root);
}
