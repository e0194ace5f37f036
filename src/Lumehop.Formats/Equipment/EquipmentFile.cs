using Lumehop.Formats.Json;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop.Formats;

/// <summary>
/// The JSON file of physical parameters and prices. Each key that it leaves out keeps its built-in value. A workbook of parts is
/// read too.
/// </summary>
public static class EquipmentFile
{
    /// <exception cref="InputException">The file cannot be read, or has an unknown key or a bad value.</exception>
    public static Equipment Read(string path) => Read(path, network: null);

    /// <summary>Also refuses, with its line, a link or node that the network lacks.</summary>
    /// <exception cref="InputException">The file cannot be read, or has an unknown key or a bad value.</exception>
    public static Equipment Read(string path, Network? network) => Parse(path, InputFile.ReadBytes(path), network);

    /// <summary>Reads the rest of a stream, which is left open.</summary>
    /// <param name="name">What errors call the stream, in place of a path.</param>
    /// <param name="network">If given, a link or node that it lacks is refused, with its line.</param>
    /// <exception cref="InputException">The stream cannot be read, or has an unknown key or a bad value.</exception>
    public static Equipment Read(Stream stream, string name, Network? network = null) =>
        Parse(name, InputFile.ReadBytes(stream, name), network);

    /// <summary>Writes every network-wide figure, and for a link or node those that differ.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Equipment equipment, string path) =>
        JsonLayout.WriteFile(path, json => EquipmentJson.WriteMembers(json, equipment));

    public static string ToJson(Equipment equipment) => JsonLayout.ToText(json => EquipmentJson.WriteMembers(json, equipment));

    private static Equipment Parse(string name, byte[] bytes, Network? network)
    {
        if (TableFile.IsWorkbook(bytes))
            return CatalogueWorkbook.Read(name, bytes);
        using JsonSource source = JsonSource.Parse(name, bytes);
        return EquipmentJson.Read(source.Root, network);
    }
}
