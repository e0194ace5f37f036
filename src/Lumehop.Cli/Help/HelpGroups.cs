namespace Lumehop.Cli.Help;

/// <summary>The headings under which the help lists commands and options, and their order.</summary>
internal static class HelpGroups
{
    /// <summary>The heading of whatever no group names, so that the help never loses it.</summary>
    public const string Other = "Other";

    public static readonly HelpGroup[] OfCommands =
    [
        new("Plan a network", "serve plan quote roadmap"),
        new("Use a plan", "report bom failures diff check qot"),
        new("Prepare inputs", "inspect convert equipment traffic"),
        new("Compare methods and objectives", "tradeoff study"),
    ];

    private static readonly HelpGroup Output = new("Output", "--out --option --report --work-order --gnpy-out "
        + "--nodes-out --traffic-out --json --quiet --verbose --help");

    private static readonly HelpGroup[] OfPlanning =
    [
        new("What to judge", "--path --plan --connection"),
        new("Network and equipment", "--network --nodes --equipment --columns --route-factor --link-km --join-km"),
        new("Traffic", "--traffic --traffic-unit --traffic-scale --demands --traffic-seed --duplex --one-way"),
        new("Spectrum and carriers", "--wavelengths --bands --max-fill --split --groom"),
        new("Protection", "--protect --unprotectable --protection-style"),
        new("Live network", "--existing --traffic-is --retire --reroute --avoid --may-move --keep-invalid"),
        new("Stock and purchases", "--stock --candidates --buy --price-decline"),
        new("Regenerators", "--regenerators --transceivers --spare-regenerators"),
        new("Signal quality", "--qot --reach-km --margin-db --load --worst-channel --nli-power --spread"),
        new("GNPy's further files", "--sim-params --extra-equipment --extra-config"),
        new("Objective and effort", "--minimize --steps --time-limit --iterations --seed --threads"),
        new("The paper's algorithms", "--algorithm --rwa --k"),
        Output,
    ];

    private static readonly HelpGroup[] OfQuote =
    [
        new("The request", "--from --to --gbps --protect --id"),
        new("Its route and carriers", "--max-latency-ms --via --avoid --mode --frequency --split --stock"),
        Output,
    ];

    private static readonly HelpGroup[] OfStudy = [new("Where it runs", "--on --jobs --partition --time --mem"), Output];

    /// <summary>Empty for a command with so few options that headings would not help.</summary>
    public static HelpGroup[] OfOptions(string command) => command switch
    {
        "plan" or "roadmap" or "tradeoff" or "qot" or "inspect" or "convert" => OfPlanning,
        "quote" => OfQuote,
        "study" => OfStudy,
        _ => [],
    };
}
