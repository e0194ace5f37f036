using System.Text.Json;
using Lumehop.Formats.Gnpy;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;
using Lumehop.Formats.Tables;
using Lumehop.Workbench.Scenarios;

namespace Lumehop.Workbench.Editing;

/// <summary>Gives a dropped file to the option that its content suggests. The user sees the choice, and can change it.</summary>
internal static class FileRoles
{
    /// <summary>The role of a file that no option names.</summary>
    public const string None = "none";

    private const string Network = "network", Traffic = "traffic", Equipment = "equipment";

    /// <param name="role">An option of 'plan' that takes a file, or <see cref="None"/>. Null goes by the content.</param>
    public static InputSet Add(InputSet inputs, string name, byte[] bytes, string? role)
    {
        name = FileNames.IsReserved(name) ? $"live-{name}" : name;
        string earlier = EarlierVersion(inputs, name);
        role ??= inputs.OptionsNaming(earlier).FirstOrDefault() ?? Guess(inputs, name, bytes);
        if (role is not (None or "retire") && inputs.Parser.Kinds.GetValueOrDefault(role) != OptionKind.File)
            throw new InputException("role", line: null, $"'{role}' is no option that takes a file.", "Give one such as traffic.");
        return inputs.Without(earlier).WithFile(name, bytes, role == None ? null : role);
    }

    /// <summary>A file that has been replaced before is in use under a numbered name, since undo needs the first.</summary>
    private static string EarlierVersion(InputSet inputs, string name)
    {
        if (inputs.Inputs.Files.Contains(name) || !FileNames.IsPlain(name) || !inputs.Folder.IsTaken(name))
            return name;
        return inputs.Inputs.Options.Values.FirstOrDefault(file => FileNames.IsVersion(file, name)) ?? name;
    }

    private static string Guess(InputSet inputs, string name, byte[] bytes)
    {
        string? role;
        try
        {
            role = NetworkFormats.IsJson(name, bytes) ? OfJson(name, bytes)
                : NetworkFormats.IsTable(name, bytes) ? OfTable(name, bytes)
                : OfDraft(name, bytes);
        }
        catch (InputException)
        {
            // Its reader will say what is wrong with it.
            role = null;
        }

        return role ?? Array.Find([Network, Traffic], option => inputs[option] is null) ?? None;
    }

    private static string OfJson(string name, byte[] bytes)
    {
        using JsonSource source = JsonSource.Parse(name, bytes);
        if (GnpyFile.Recognise(source.Root) is { } gnpy)
        {
            return gnpy switch
            {
                { Network: not null } => Network,
                { Library: not null } => Equipment,
                { Services: not null } => Traffic,
                { SimParams: not null } => "sim-params",
                _ => None,
            };
        }

        bool Has(params string[] keys) =>
            source.Root.Kind == JsonValueKind.Object && Array.Exists(keys, key => source.Root.Fields().Optional(key) is not null);

        return Has("problem") ? InputSet.Existing
            : Has("coherent", "ook", "prices") ? Equipment
            : Has("nf_ripple", "gain_ripple", "dgt") ? None
            : OfDraft(name, bytes) ?? Network;
    }

    /// <summary>Several formats keep a network's traffic in a file of the same kind, which has no links.</summary>
    private static string? OfDraft(string name, byte[] bytes) => NetworkFormats.TryRead(name, bytes, new Diagnostics()) switch
    {
        { Links.Count: > 0 } => Network,
        { Demands.Count: > 0 } => Traffic,
        { Format: NetworkFormat.Map, Nodes.Count: > 0 } => "nodes",
        _ => null,
    };

    private static string? OfTable(string name, byte[] bytes)
    {
        if (ServiceSheet.TryRead(name, bytes, new Diagnostics()) is not null)
            return GnpySheet.Find(TableFile.SheetsOf(name, bytes), "Links") is null ? Traffic : Network;
        if (TableFile.IsWorkbook(bytes) && TableFile.SheetsOf(name, bytes) is { Count: > 1 } sheets)
            return CatalogueWorkbook.Fits(sheets) ? Equipment : Network;
        CellGrid grid = TableFile.Read(name, bytes, TableKind.Links);
        return SheetChoice.KindOf(new Sheet(Path.GetFileNameWithoutExtension(name), grid)) switch
        {
            null => null,
            TableKind.Links => Network,
            TableKind.Circuits => InputSet.Existing,
            TableKind kind => KebabCase.Of(kind),
        };
    }
}
