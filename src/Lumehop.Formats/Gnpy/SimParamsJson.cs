using Lumehop.Formats.Json;
using Lumehop.Model;

namespace Lumehop.Formats.Gnpy;

/// <summary>Reads GNPy's simulation parameters. The settings of its numerical solvers have no effect, as Lumehop has its own.</summary>
internal static class SimParamsJson
{
    private static readonly string[] RamanKeys = ["flag", "method", "order", "solver_spatial_resolution", "result_spatial_resolution"];

    private static readonly string[] NliKeys =
        ["method", "dispersion_tolerance", "phase_shift_tolerance", "computed_channels", "computed_number_of_channels"];

    /// <summary>Opens a file of them, or a bundle that has them.</summary>
    public static JsonItem Open(InputFiles files, string path)
    {
        JsonItem root = JsonSource.Open(files, path).Root;
        return GnpyFile.Recognise(root) is { } file ? file.SimParams ?? throw file.Lacks("simulation parameters") : root;
    }

    public static CoherentEquipment Apply(CoherentEquipment equipment, JsonItem root, Diagnostics diagnostics)
    {
        JsonFields file = root.Fields().AllowOnly("raman_params", "nli_params");
        JsonFields? raman = file.Optional("raman_params")?.Fields().AllowOnly(RamanKeys);
        JsonFields? nli = file.Optional("nli_params")?.Fields().AllowOnly(NliKeys);
        bool hasRaman = raman?.Optional("flag")?.LooseFlag() ?? false;
        if (!hasRaman && equipment.Lines.SelectMany(line => line.Elements).Any(element => element.Fibre is { Pumps.IsEmpty: false }))
        {
            const string Cause = "The network has Raman pumps, so Raman transfer is on, although 'flag' is not true.";
            diagnostics.Warn(root.Source.Path, root.Line, Cause, "Set it to true, as GNPy needs too.");
            hasRaman = true;
        }

        return equipment with
        {
            RamanTransfer = hasRaman ? RamanTransfer.On : RamanTransfer.Off,
            NliForm = nli?.Optional("method") is { } method ? FormOf(method) : NliForm.Analytic,
        };
    }

    private static NliForm FormOf(JsonItem method) => method.Identity().ToLowerInvariant() switch
    {
        "gn_model_analytic" => NliForm.Analytic,
        "ggn_spectrally_separated" or "ggn_approx" => NliForm.Profile,
        _ => throw method.Error($"'method' cannot be '{method.Id()}'.", "Use gn_model_analytic, ggn_spectrally_separated or ggn_approx."),
    };
}
