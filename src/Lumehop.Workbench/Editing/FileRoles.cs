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
        role ??= inputs.OptionsNaming(name).FirstOrDefault() ?? Guess(inputs, name, bytes);
        if (role != None && inputs.Parser.Kinds.GetValueOrDefault(role) != OptionKind.File)
            throw new InputException("role", line: null, $"'{role}' is no option that takes a file.", "Give one such as network or traffic.");
        return inputs.Without(name).WithFile(FileNames.IsReserved(name) ? $"live-{name}" : name, bytes, role == None ? null : role);
    }

    private static string Guess(InputSet inputs, string name, byte[] bytes)
    {
        string? role;
        try
        {
            role = NetworkFormats.IsJson(name, bytes) ? OfJson(name, bytes)
                : NetworkFormats.IsTable(name, bytes) ? OfTable(name, bytes)
                : null;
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
            : Network;
    }

    private static string? OfTable(string name, byte[] bytes)
    {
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
