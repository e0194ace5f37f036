using Lumehop.Formats;
using Lumehop.Formats.Gnpy;
using Lumehop.Formats.Json;
using Lumehop.Formats.Tables;
using Lumehop.Model;

namespace Lumehop;

/// <summary>
/// The equipment file, in Lumehop's format or GNPy's, or else an earlier plan's equipment or the built-in. Nothing is read until it is
/// needed.
/// </summary>
internal sealed class EquipmentSource(
    ProblemInputs inputs, Network network, GnpyNetwork? gnpy, Diagnostics diagnostics, Equipment? stored = null)
{
    private Equipment _equipment = inputs.EquipmentFile is null && stored is not null ? stored : new();

    /// <summary>The library that lies beside a GNPy network, and is taken because no other is given.</summary>
    public string? FoundFile { get; } =
        gnpy is { File.Library: null } or { File: null } && inputs.EquipmentFile is null ? inputs.LibraryBesideNetwork : null;

    /// <summary>Whether the library is the one inside the network's file, which is a bundle of GNPy's API.</summary>
    public bool IsBundled => inputs.EquipmentFile is null && gnpy?.File?.Library is not null;

    public bool IsStatedAndGnpy => inputs.EquipmentFile is not null && Library.IsGnpy;

    public GnpyLibrary Library => field ??= ReadLibrary();

    public Equipment Read(QotModel qot)
    {
        if (qot != QotModel.Coherent)
        {
            if (!IsStatedAndGnpy)
                return _equipment;
            string cause = $"The {KebabCase.Of(qot)} model does not use GNPy's equipment.";
            throw new InputException(inputs.EquipmentFile!, line: null, cause, "Leave out --equipment, or use --qot coherent.");
        }

        CoherentEquipment coherent = new GnpyEquipment(Library, diagnostics).Build(gnpy);

        // A GNPy network's amplifiers and ROADMs are stored with the equipment, but belong to the network.
        bool hasNoElements = coherent is { Lines.IsEmpty: true, Nodes.IsEmpty: true };
        if (stored is not null && !inputs.HasOwnNetwork && hasNoElements && !stored.Coherent.Lines.IsEmpty)
        {
            coherent = coherent with
            {
                Lines = stored.Coherent.Lines,
                Nodes = stored.Coherent.Nodes,
                Amplifiers = [.. coherent.Amplifiers.UnionBy(stored.Coherent.Amplifiers, type => type.Name)],
                Fibres = [.. coherent.Fibres.UnionBy(stored.Coherent.Fibres, type => type.Name)],
            };
        }

        NliPower nliPower = inputs.NliPower ?? stored?.Coherent.NliPower ?? coherent.NliPower;
        bool hasGnpyBands = gnpy is not null && Library.IsGnpy && coherent.Bands.Length > 1;
        coherent = HybridAmplifiers.AddNamed(WithBands(coherent), network.Links.Select(link => link.Amplifier));
        coherent = coherent with { MarginDb = inputs.MarginDb ?? coherent.MarginDb, NliPower = nliPower };
        coherent = WithSimParams(coherent);
        if (hasGnpyBands && coherent is { RamanTransfer: null, HasPumps: false })
            coherent = WithoutRaman(coherent);
        ModelErrors.AttributeTo(inputs.EquipmentFile ?? inputs.NetworkFile, () => CoherentRules.Check(coherent, network));
        return _equipment with { Coherent = WithFibresInUse(coherent) };
    }

    /// <summary>Lights the stated bands; or else the equipment's, an earlier plan's, or those that the links name.</summary>
    private CoherentEquipment WithBands(CoherentEquipment coherent)
    {
        ModelErrors.AttributeTo(inputs.NetworkFile, () =>
        {
            CoherentRules.CheckBandNames(coherent, network);
            return network;
        });
        if (inputs.Bands is { } stated)
            return ModelErrors.AttributeTo("--bands", () => coherent.WithBands(BandNames.Parse(stated)));
        ImmutableArray<OpticalBand> bands = coherent.Bands.IsEmpty && stored is not null ? stored.Coherent.Bands : coherent.Bands;
        if (!bands.IsEmpty)
            return (coherent with { Bands = bands }).WithBands(bands.Select(band => band.Name));
        string[] named = [.. network.Links.SelectMany(link => link.Bands).Where(name => name != BandNames.None)];
        bool someNameNone = network.Links.Any(link => link.Bands.IsEmpty);
        return named.Length == 0 ? coherent : coherent.WithBands(someNameNone ? [.. named, BuiltInBands.C.Name] : named);
    }

    /// <summary>A name such as G.652 may stand for a built-in type that the file lacks, and a plan stores every figure.</summary>
    private CoherentEquipment WithFibresInUse(CoherentEquipment coherent)
    {
        IEnumerable<string?> ofLines = coherent.Lines.SelectMany(line => line.Elements).Select(element => element.Fibre?.Type);
        IEnumerable<string> names = network.Links.Select(link => link.FibreType).Concat(ofLines).OfType<string>().Distinct();
        return coherent with { Fibres = [.. coherent.Fibres.Union(names.Select(coherent.FindFibre).OfType<FibreType>())] };
    }

    /// <summary>The stated parameters, or a bundle's. With none, what the equipment leaves open is as in an earlier plan.</summary>
    private CoherentEquipment WithSimParams(CoherentEquipment coherent)
    {
        JsonItem? stated = inputs.SimParamsFile is { } file ? SimParamsJson.Open(inputs.InputFiles, file) : null;
        if ((stated ?? gnpy?.File?.SimParams ?? Library.SimParams) is { } parameters)
            return SimParamsJson.Apply(coherent, parameters, diagnostics);
        return coherent with
        {
            RamanTransfer = coherent.RamanTransfer ?? stored?.Coherent.RamanTransfer,
            NliForm = coherent.NliForm ?? stored?.Coherent.NliForm,
        };
    }

    /// <summary>To GNPy, no simulation parameters mean no Raman transfer, and its own files keep its meaning.</summary>
    private CoherentEquipment WithoutRaman(CoherentEquipment coherent)
    {
        const string Cause = "The network has several bands, and with no simulation parameters Raman transfer is left out, as in GNPy.";
        diagnostics.Warn(inputs.NetworkFile, line: null, Cause, "To count it, give --sim-params a file whose 'flag' is true.");
        return coherent with { RamanTransfer = RamanTransfer.Off, NliForm = coherent.NliForm ?? NliForm.Analytic };
    }

    private GnpyLibrary ReadLibrary()
    {
        if (IsBundled)
            return ModelErrors.AttributeTo(inputs.NetworkFile, () => ReadGnpy(gnpy!.File!));
        if ((inputs.EquipmentFile ?? FoundFile) is { } file)
            return ModelErrors.AttributeTo(file, () => ReadFile(file));
        RefuseExtras();
        bool isBareGnpyNetwork = gnpy is not null && stored is null;
        return new GnpyLibrary(isBareGnpyNetwork ? _equipment.Coherent with { FilterPenaltyDb = 0 } : _equipment.Coherent);
    }

    private GnpyLibrary ReadFile(string file)
    {
        byte[] bytes = inputs.InputFiles.ReadBytes(file);
        JsonItem? json = TableFile.IsWorkbook(bytes) ? null : JsonSource.Parse(file, bytes).Root;
        if (json is { } stated && GnpyFile.Recognise(stated) is { } library)
            return ReadGnpy(library);
        RefuseExtras();
        _equipment = json is { } root ? EquipmentJson.Read(root, network) : CatalogueWorkbook.Read(file, bytes);
        return new GnpyLibrary(_equipment.Coherent) { File = file };
    }

    private GnpyLibrary ReadGnpy(GnpyFile main)
    {
        static IEnumerable<JsonItem> LibrariesIn(GnpyFile file) => [file.Library ?? throw file.Lacks("equipment"), .. file.ExtraLibraries];

        GnpyFile[] files = [main, .. inputs.ExtraEquipmentFiles.Select(OpenExtra)];
        AmplifierConfigs configs = new(inputs.InputFiles);
        foreach (string config in inputs.ExtraConfigFiles)
            configs.AddFile(config);
        foreach (GnpyFile file in files)
            configs.AddBundle(file);
        JsonItem[] libraries = [.. files.SelectMany(LibrariesIn)];
        return LibraryJson.Read(libraries[0], libraries[1..], configs, diagnostics) with { SimParams = main.SimParams };
    }

    private GnpyFile OpenExtra(string file) => GnpyFile.Recognise(JsonSource.Open(inputs.InputFiles, file).Root)
        ?? throw new InputException(file, line: null, "The file is not a GNPy equipment library.", "Check that it is the right file.");

    private void RefuseExtras()
    {
        if (inputs.ExtraEquipmentFiles.Concat(inputs.ExtraConfigFiles).FirstOrDefault() is { } extra)
            throw new InputException(extra, line: null, "The file adds to a GNPy library, and there is none.", "Give one as --equipment.");
    }
}
