using System.Text.Json;
using Lumehop.Formats.Json;
using Lumehop.Formats.Networks;

namespace Lumehop.Formats.Gnpy;

/// <summary>
/// The parts of one of GNPy's JSON files, found by their keys. A legacy or YANG file has one, and an API bundle has several. The
/// document is never disposed, because an element's settings are read later, once its library is known.
/// </summary>
internal sealed class GnpyFile
{
    private const string BundleKey = "gnpy-api:api", NetworkKey = "gnpy-network-topology:topology";
    private const string LibraryKey = "gnpy-eqpt-config:equipment", ServicesKey = "gnpy-path-computation:services";
    private const string SimParamsKey = "gnpy-sim-params:sim-params", ConfigKey = "gnpy-edfa-config:edfa-config";
    private const string SpectrumKey = "gnpy-spectrum:spectrum", ResponsesKey = "gnpy-path-computation:responses";

    private static readonly string[] LibraryKeys = ["SI", "Span", "Edfa", "Fiber", "RamanFiber", "Roadm", "Transceiver"];

    private GnpyFile(JsonItem root) => Root = root;

    public JsonItem Root { get; }

    public bool IsYang { get; private init; }

    public JsonItem? Network { get; private init; }

    public JsonItem? Library { get; private init; }

    public JsonItem? Services { get; private init; }

    public JsonItem? SimParams { get; private init; }

    /// <summary>The channels for GNPy's transmission example. Its path requests make no use of them, and nor does a plan.</summary>
    public JsonItem? Spectrum { get; private init; }

    public JsonItem? Responses { get; private init; }

    public ImmutableArray<JsonItem> ExtraLibraries { get; private init; } = [];

    /// <summary>A bundle's amplifier configurations, by the name that its libraries use.</summary>
    public ImmutableArray<(string Name, JsonItem Config)> Configs { get; private init; } = [];

    /// <summary>What it is, for a message about a file that lacks the part that is wanted.</summary>
    private string Description => this switch
    {
        { Network: not null } => "a GNPy network",
        { Library: not null } => "a GNPy equipment library",
        { Services: not null } => "a list of GNPy requests",
        { SimParams: not null } => "GNPy's simulation parameters",
        { Spectrum: not null } => "a spectrum for GNPy's transmission example",
        { Responses: not null } => "a list of GNPy's path results",
        _ => "in GNPy's YANG form",
    };

    /// <returns>Null if the file is not GNPy's JSON.</returns>
    public static GnpyFile? TryParse(string path, byte[] bytes)
    {
        if (!NetworkFormats.IsJson(path, bytes))
            return null;
        JsonSource source = JsonSource.Parse(path, bytes);
        if (Recognise(source.Root) is { } file)
            return file;
        source.Dispose();
        return null;
    }

    /// <returns>Null if the document is not GNPy's.</returns>
    public static GnpyFile? Recognise(JsonItem root)
    {
        if (root.Kind != JsonValueKind.Object)
            return null;
        JsonFields fields = root.Fields();
        bool isYang = fields.All.Any(pair => pair.Key.StartsWith("gnpy-", StringComparison.Ordinal));
        root.Source.HasYangValues = true;
        GnpyFile? file = isYang ? FromYang(root, fields) : FromLegacy(root, fields);
        root.Source.HasYangValues = file is not null;
        return file;
    }

    /// <summary>The figures in a file of amplifier configuration, of either form.</summary>
    public static JsonItem ConfigIn(JsonItem root)
    {
        root.Source.HasYangValues = true;
        return root.Fields().Optional(ConfigKey) ?? root;
    }

    /// <summary>The error for a file that was given in the place of another.</summary>
    /// <param name="wanted">Such as "equipment".</param>
    public InputException Lacks(string wanted)
    {
        string cure = this switch
        {
            { Network: not null } => "Give it as --network.",
            { Library: not null } => "Give it as --equipment.",
            { Services: not null } => "Give it as --traffic.",
            { SimParams: not null } => "Give it as --sim-params.",
            _ => "Check that it is the right file.",
        };
        return Root.Error($"The file is {Description}, not {wanted}.", cure);
    }

    private static GnpyFile? FromLegacy(JsonItem root, JsonFields fields)
    {
        bool Has(params string[] keys) => Array.Exists(keys, key => fields.Optional(key) is not null);

        if (Has("nodes"))
            return null;
        return fields switch
        {
            _ when fields.Optional("elements") is { Kind: JsonValueKind.Array } => new(root) { Network = root },
            _ when Has("path-request") => new(root) { Services = root },
            _ when Has(LibraryKeys) => new(root) { Library = root },
            _ when Has("raman_params", "nli_params") => new(root) { SimParams = root },
            _ => null,
        };
    }

    /// <summary>GNPy's converter writes a bundle's parts at the top level, without the key that wraps them.</summary>
    private static GnpyFile FromYang(JsonItem root, JsonFields top)
    {
        JsonFields parts = top.Optional(BundleKey) is { } bundle ? bundle.Fields() : top;
        if (parts != top)
            top.AllowOnly(BundleKey);
        parts.AllowOnly(
            NetworkKey, LibraryKey, ServicesKey, SimParamsKey, ConfigKey, SpectrumKey, ResponsesKey, "extra-eqpts", "extra-configs");
        return new GnpyFile(root)
        {
            IsYang = true,
            Network = parts.Optional(NetworkKey),
            Library = parts.Optional(LibraryKey),
            Services = parts.Optional(ServicesKey),
            SimParams = parts.Optional(SimParamsKey),
            Spectrum = parts.Optional(SpectrumKey),
            Responses = parts.Optional(ResponsesKey),
            ExtraLibraries = [.. parts.Entries("extra-eqpts").Select(entry => entry.Fields().Required(LibraryKey))],
            Configs = [.. parts.Entries("extra-configs").Select(entry => entry.Fields())
                .Select(entry => (entry.Required("name").Id(), entry.Required(ConfigKey)))],
        };
    }
}
